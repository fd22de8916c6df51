package io.github.rdf4jepp.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.Feature;
import io.github.rdf4jepp.naive.RandomData;
import io.github.rdf4jepp.naive.RandomJoins;
import io.github.rdf4jepp.naive.RandomQuestions;
import io.github.rdf4jepp.testing.Terms;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.junit.jupiter.api.Test;

/** On a generated web, a pattern that is accepted as safe gives the rows of one local graph of each document's own triples. */
class WebPropertyTest extends WebQueries {
    private static final int WEBS = Integer.getInteger("web.seeds", 20);
    private static final int QUERIES = 50;
    private static final List<String> NODES = List.of(":a", ":b", ":c", ":d", ":e");

    private final Model graph = new LinkedHashModel();
    private Dice dice = new Dice(0);
    private int safe;
    private int withRows;

    @Test
    void aSafePathGivesTheRowsThatItGivesInTheStore() {
        forEachQuery(data -> {
            var features = EnumSet.of(Feature.EXTENDED, Feature.AXES, Feature.VARIABLES);
            String pattern = lonePath(new RandomQuestions(dice, data, features, 2));
            check(
                    "SELECT ?x ?y ?z ?v ?w { WEB { " + pattern + " } }",
                    () -> Optional.of(select("SELECT ?x ?y ?z ?v ?w { " + pattern + " }")));
        });
    }

    /** The store has the same triples as the Web, so any part of a pattern may be left to it. */
    @Test
    void aSafeJoinGivesTheRowsOfTheNaiveEvaluator() {
        forEachQuery(data -> {
            boolean mixed = dice.oneIn(2);
            RandomJoins joins =
                    new RandomJoins(dice, data, path -> mixed && !dice.oneIn(4) ? "WEB { " + path + " }" : path);
            String where = mixed ? joins.text() : "WEB { " + joins.text() + " }";
            if (where.contains("WEB")) {
                check("SELECT ?x ?y ?z { " + where + " }", () -> joins.expected(graph));
            }
        });
    }

    private void forEachQuery(Consumer<RandomData> property) {
        for (int seed = 0; seed < WEBS; seed++) {
            dice = new Dice(seed);
            RandomData data = new RandomData(dice, NODES.size(), RandomData.Schema.NONE, false);
            publish(data.model(), data.model());
            for (int query = 0; query < QUERIES; query++) {
                property.accept(data);
            }
        }
        assertThat(safe).as("safe patterns").isGreaterThan(WEBS * QUERIES / 10);
        assertThat(withRows).as("safe patterns with rows").isGreaterThan(safe / 5);
    }

    private void check(String query, Supplier<Optional<List<List<String>>>> expected) {
        onTheWeb(query)
                .ifPresent(found -> expected.get().ifPresent(rows -> {
                    assertThat(found).as(() -> query + " on " + graph).isEqualTo(rows);
                    safe++;
                    withRows += rows.isEmpty() ? 0 : 1;
                }));
    }

    private Optional<List<List<String>>> onTheWeb(String query) {
        try {
            return Optional.of(select(query));
        } catch (MalformedQueryException e) {
            assertThat(e).as(query).hasMessageContaining("not Web-safe");
            return Optional.empty();
        } catch (RuntimeException e) {
            throw new AssertionError(query, e);
        }
    }

    /** Each subject's document has its true triples, and rumours about the others. The store gets only the first. */
    private void publish(Model facts, Model rumours) {
        web.clear();
        connection.clear();
        graph.clear();
        Map<String, String> documents = new HashMap<>();
        // Locally a walk of no steps needs its start to be in the graph, which the Web cannot know.
        Stream.concat(NODES.stream(), Stream.of(":p", ":q", ":r", ":is"))
                .forEach(node -> documents.put(node, node + " :is 1 . "));
        for (Statement fact : facts) {
            documents.computeIfPresent(Terms.print(fact.getSubject()), (subject, text) -> text + turtle(fact));
        }
        documents.forEach((subject, text) -> {
            store(text);
            graph.addAll(Terms.model(text));
            String others = rumours.stream()
                    .filter(rumour -> !Terms.print(rumour.getSubject()).equals(subject))
                    .map(WebPropertyTest::turtle)
                    .collect(Collectors.joining());
            String name = subject.substring(1);
            if (dice.oneIn(3)) {
                web.page(name, 303, "", "Location", "data/" + name);
                web.turtle("data/" + name, text + others);
            } else {
                web.turtle(name, text + others);
            }
        });
    }

    /** Blank objects are left out, since their labels could not be compared. */
    private static String turtle(Statement triple) {
        return triple.getObject().isBNode()
                ? ""
                : Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject())
                        .map(Terms::print)
                        .collect(Collectors.joining(" ", "", " . "));
    }

    private String lonePath(RandomQuestions paths) {
        String definition = dice.oneIn(4) ? "PATH @S AS (" + steps(2, true) + ") " : "";
        String path = definition.isEmpty() && dice.oneIn(2) ? paths.pathText() : steps(3, !definition.isEmpty());
        String ends = dice.oneOf(":a %s ?y", "?x %s :b", ":a %s :b", "?x %s ?y", "?x %s ?x");
        String pattern = ends.formatted(path);
        String values =
                ends.equals("?x %s ?y") || ends.endsWith("?x") ? "VALUES ?x { :a :b :c } VALUES ?y { :a :b :d } " : "";
        return definition + values + (dice.oneIn(6) ? "SHORTEST { " + pattern + " } LENGTH ?z" : pattern);
    }

    /** Paths that go both ways, which are the hard ones to keep safe. */
    private String steps(int depth, boolean named) {
        if (depth == 0 || dice.oneIn(6)) {
            return (dice.oneIn(3) ? "^" : "") + (named && dice.oneIn(3) ? "@S" : dice.oneOf(":p", ":q", "!:r", "!:is"));
        }
        String left = steps(depth - 1, named);
        return switch (dice.below(8)) {
            case 0 -> "(" + left + ")" + dice.oneOf("*", "+", "?", "{2}", "{{0,1}}", "{{1,2}}");
            case 1 -> "(" + left + " ~ " + steps(depth - 1, false) + ")";
            case 2 -> "(!:is && TP(_o, " + left + "))";
            default -> "(" + left + dice.oneOf("/", "/", "|", " & ") + steps(depth - 1, named) + ")";
        };
    }
}
