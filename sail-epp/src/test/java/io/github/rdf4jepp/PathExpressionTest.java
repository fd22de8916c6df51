package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.iepp.PathExpression;
import io.github.rdf4jepp.iepp.TripleGraph;
import io.github.rdf4jepp.iepp.Walk;
import io.github.rdf4jepp.iepp.WalkOptions;
import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.Feature;
import io.github.rdf4jepp.naive.RandomData;
import io.github.rdf4jepp.naive.RandomData.Schema;
import io.github.rdf4jepp.naive.RandomQuestions;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.junit.jupiter.api.Test;

/** The iEPPs API, which runs paths on a graph without a repository. */
class PathExpressionTest {
    private static final int ROUNDS = 300;

    private final TripleGraph graph =
            TripleGraph.of(Terms.model(":a :p :b . :b :p :c . :a :q :c . :b :size 2 . :c :size 9 ."));

    @Test
    void everyWayOfAskingGivesTheDistinctRowsOfTheQuery() {
        try (EppRepository repository = EppRepository.holding("")) {
            for (long seed : Seeds.forRounds(ROUNDS)) {
                Dice dice = new Dice(seed);
                RandomData data = new RandomData(dice, 5, Schema.NONE, false);
                String text = new RandomQuestions(dice, data, Set.of(Feature.EXTENDED, Feature.AXES), 3).pathText();
                Model model = data.model();
                compare(repository.load(model), TripleGraph.of(model), text, data.constant(), data.constant());
            }
        }
    }

    @Test
    void aGraphOfTheUsersOwnMayBeEndless() {
        TripleGraph numbers = (subject, predicate, object) -> {
            int number = Integer.parseInt(((IRI) subject).getLocalName().substring(1));
            return List.of(Statements.statement(subject, iri("p"), Graphs.node(number + 1), null));
        };
        try (Stream<Value> reached = parse(":p{2,}").nodesFrom(numbers, Graphs.node(0))) {
            assertThat(reached.limit(2)).containsExactly(Graphs.node(2), Graphs.node(3));
        }
    }

    @Test
    void aTestReadsTheValueThatWasBound() {
        PathExpression path = parse("(:p && TP(_o, :size && T(_o < ?most)))+");
        assertThat(path.bind("most", Values.literal(5)).nodesFrom(graph, iri("a")))
                .containsExactly(iri("b"));
    }

    @Test
    void definitionsMayComeBeforeThePath() {
        assertThat(parse("PATH @back AS (^:p / @back?) @back").nodesFrom(graph, iri("c")))
                .containsExactlyInAnyOrder(iri("a"), iri("b"));
    }

    @Test
    void walksComeWithTheirEndsStatementsAndCost() {
        PathExpression path = parse("(:p|:q)+");
        Walk direct = new Walk(iri("a"), iri("c"), List.copyOf(Terms.model(":a :q :c .")), null);
        Walk round = new Walk(iri("a"), iri("c"), List.copyOf(Terms.model(":a :p :b . :b :p :c .")), null);
        assertThat(path.walks(graph, iri("a"), iri("c"), WalkOptions.shortest(5)))
                .containsExactly(direct, round);
        assertThat(path.walks(graph, iri("a"), iri("c"), WalkOptions.allShortest()))
                .containsExactly(direct);
        assertThat(path.walksFrom(graph, iri("a"), WalkOptions.all().acyclic()))
                .hasSize(3)
                .contains(direct, round);
        assertThat(path.walksTo(graph, iri("c"), WalkOptions.all().max(1)).map(Walk::start))
                .containsExactlyInAnyOrder(iri("a"), iri("b"));
        assertThat(parse(":p*")
                        .walks(graph, iri("a"), iri("a"), WalkOptions.all().trail()))
                .containsExactly(new Walk(iri("a"), iri("a"), List.of(), null));

        WalkOptions cheapest = WalkOptions.shortest(2)
                .simple()
                .costBy("?v { _o :size ?size BIND(IF(_p = :q, ?size * ?toll, ?size) AS ?v) }");
        assertThat(path.bind("toll", Values.literal(3))
                        .walks(graph, iri("a"), iri("c"), cheapest)
                        .map(walk -> walk.length() + " for " + walk.cost().getLabel()))
                .containsExactly("2 for 11", "1 for 27");
    }

    @Test
    void walksComeLazilyFromAnEndlessGraph() {
        TripleGraph tree = (subject, predicate, object) -> Stream.of("l", "r")
                .map(side -> Statements.statement(subject, iri("p"), Values.iri(subject + side), null))
                .toList();
        for (WalkOptions options : List.of(
                WalkOptions.shortest(1),
                WalkOptions.allShortest(),
                WalkOptions.all().acyclic())) {
            try (Stream<Walk> walks = parse(":p+").walksFrom(tree, iri("n"), options)) {
                assertThat(walks.limit(3).map(Walk::end).distinct())
                        .as("%s", options)
                        .hasSize(3);
            }
        }
    }

    @Test
    void badOptionsForWalksAreRefusedWithTheirFix() {
        assertThatThrownBy(() -> WalkOptions.shortest(0)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> WalkOptions.all().max(-1)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> parse(":p+").walksFrom(graph, iri("a"), WalkOptions.all()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("max(n)");
        assertThatThrownBy(() -> parse(":p+")
                        .walksFrom(graph, iri("a"), WalkOptions.allShortest().costBy("?v { _o :size ?v } MAX 1")))
                .isInstanceOf(MalformedQueryException.class)
                .hasMessageContaining("the end of the cost");
    }

    @Test
    void theShortestWalkIsItsStatementsInOrder() {
        assertThat(parse("(^:p)+").shortestWalk(graph, iri("c"), iri("a")))
                .contains(List.copyOf(Terms.model(":b :p :c . :a :p :b .")));
        assertThat(parse(":p+").shortestWalk(graph, iri("c"), iri("a"))).isEmpty();
    }

    private static void compare(EppRepository repository, TripleGraph triples, String text, Value start, Value end) {
        PathExpression path = parse(text);
        Function<String, List<List<String>>> query = pattern ->
                repository.select("SELECT DISTINCT " + pattern.formatted(text, Terms.print(start), Terms.print(end)));
        assertThat(print(path.pairs(triples).map(pair -> List.of(pair.start(), pair.end()))))
                .as(text)
                .isEqualTo(query.apply("?x ?y { ?x %1$s ?y }"));
        assertThat(print(path.nodesFrom(triples, start).map(List::of)))
                .as(text)
                .isEqualTo(query.apply("?y { %2$s %1$s ?y }"));
        assertThat(print(path.nodesTo(triples, end).map(List::of)))
                .as(text)
                .isEqualTo(query.apply("?x { ?x %1$s %3$s }"));
        assertThat(path.connects(triples, start, end))
                .as(text)
                .isNotEqualTo(query.apply("?none { %2$s %1$s %3$s }").isEmpty());
    }

    private static List<List<String>> print(Stream<List<Value>> rows) {
        return Rows.sorted(
                rows.map(row -> row.stream().map(Terms::print).toList()).toList());
    }

    private static PathExpression parse(String text) {
        return PathExpression.parse(text, Terms.NAMESPACES);
    }
}
