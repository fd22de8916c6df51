package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.internal.plan.QueryPlan;
import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.Feature;
import io.github.rdf4jepp.naive.Question;
import io.github.rdf4jepp.naive.RandomData;
import io.github.rdf4jepp.naive.RandomQuestions;
import io.github.rdf4jepp.naive.RandomWholeQueries;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.ConvertingIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailConnectionWrapper;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailWrapper;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** While the data stays, the pages of a query add up to its answer, whatever happens to the cache between them. */
class PagesTest {
    private static final int ROUNDS = 16;
    private static final int QUERIES_A_ROUND = 10;

    /** Only so many of a query's first rows are paged through. */
    private static final int MOST_ROWS = 400;

    private static final int PAGES = 4;

    /** Each %s is a predicate. */
    private static final List<String> QUERIES = List.of(
            "SELECT * { ?s ?p ?o }",
            "SELECT * { GRAPH ?g { ?s %s ?o OPTIONAL { ?o %s ?z } } }",
            "SELECT * { GRAPH ?g { ?s %s* ?o } }",
            "SELECT * { ?s %s ?o . ?o %s ?z . ?s %s ?y }",
            "SELECT * { ?s %s :a ; ?p ?o FILTER NOT EXISTS { ?o %s/%s ?s } }",
            "SELECT * { ?s a ?type }",
            "SELECT * { ?s a :A ; %s ?o }",
            "SELECT * { ?c rdfs:subClassOf* ?d . ?s a ?c }",
            "SELECT * { ?s <http://www.openrdf.org/schema/sesame#directType> ?type }",
            "SELECT * { :a (%s|^%s)+ ?o }",
            "SELECT * { ?s %s+ ?o }",
            "SELECT * { ?s %s ?o { SELECT ?o (COUNT(*) AS ?n) { ?o %s ?z } GROUP BY ?o } }",
            "SELECT * { { ?s %s ?o } UNION { ?o %s ?s } MINUS { ?s %s :a } }",
            "SELECT DISTINCT ?o { ?s %s/%s ?o }",
            "SELECT ?s ?o { ?s %s ?o } ORDER BY ?o",
            "SELECT ?s { ?s %s ?o ; %s ?z } ORDER BY DESC(isIRI(?o))",
            "SELECT DISTINCT ?s { ?s %s ?o } ORDER BY isIRI(?o)",
            "SELECT ?o (COUNT(*) AS ?n) (SUM(?z) AS ?sum) { ?s %s ?o ; %s ?z } GROUP BY ?o",
            "SELECT ?o (COUNT(*) AS ?n) { ?s %s+ ?o } GROUP BY ?o ORDER BY DESC(?n)",
            "SELECT * { PATH @up AS (%s/@up?/^%s) ?s @up ?o }");

    /** The standard leaves the rows of these open, so only their pages must agree. */
    private static final List<String> OPEN_QUERIES = List.of(
            "SELECT REDUCED ?o { ?s %s ?o }",
            "SELECT ?s (SAMPLE(?o) AS ?one) (MIN(?o) AS ?least) { ?s ?p ?o } GROUP BY ?s ORDER BY ?one",
            "SELECT ?s (GROUP_CONCAT(?o) AS ?all) { ?s %s ?o FILTER(!isBlank(?o)) } GROUP BY ?s ORDER BY ?all",
            "SELECT ?o (SUM(1e0 / STRLEN(STR(?s)) + ?z) AS ?sum) { ?s %s ?o ; ?p ?z FILTER(isIRI(?s) && isNumeric(?z)) } GROUP BY ?o",
            "SELECT * { { SELECT ?s { ?s %s ?o } LIMIT 20 } ?s ?p ?z }",
            "SELECT * { SHORTEST { :a (%s|%s|^%s)+ ?o } STEPS (?i ?from ?p ?to) } ORDER BY ?to",
            "SELECT * { SHORTEST { :a (%s|^%s)+ ?o } COST ?all BY ?one { BIND(IF(_p = :p, 2, 1) AS ?one) } LENGTH ?n } ORDER BY ?n",
            "SELECT * { SHORTEST 3 { ?s (%s|%s)+ :a } WALK ?w NODES (?i ?node) }",
            "SELECT * { ALL SHORTEST { :a (%s|^%s)+ ?o } WALK ?w NODES (?i ?node) }");

    @TempDir
    Path folder;

    private EppRepository repository;
    private Supplier<EppRepository> opener;
    private int paged;

    @AfterEach
    void close() {
        repository.close();
    }

    @Test
    void thePagesOfRandomQueriesAddUp() {
        repository = EppRepository.holding("");
        for (long seed : Seeds.forRounds(ROUNDS)) {
            round(seed);
        }
        System.out.println(paged + " queries had more than one page");
        assertThat(paged).isGreaterThan(Seeds.rounds(ROUNDS) * QUERIES_A_ROUND / 3);
    }

    @ParameterizedTest
    @EnumSource(Store.class)
    void anExportInPagesLosesNoTripleWhileAdjacencyIsBuilt(Store store) {
        Model model = new LinkedHashModel();
        for (int i = 0; i < 6000; i++) {
            model.add(Graphs.node(i * 7919 % 1500), Terms.iri("p" + i % 7), Values.literal(i));
        }
        repository = new EppRepository(store, AdjacencyPolicy.AUTO, folder).load(model);
        List<List<String>> rows = new ArrayList<>();
        for (int offset = 0; offset < model.size(); offset += 500) {
            rows.addAll(inOrder("SELECT * { ?s ?p ?o } LIMIT 500 OFFSET " + offset));
            repository.select("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }");
        }
        assertThat(Rows.sorted(rows)).isEqualTo(repository.select("SELECT * { ?s ?p ?o }"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"SELECT * { ?s ?p ?o }", "CONSTRUCT WHERE { ?s :link ?o }", "DESCRIBE ?o { :n1 :link ?o }"})
    void aWholeResultKeepsItsOrderForACallerWhoCutsPagesOutOfIt(String text) {
        Model model = Terms.model(":p0 rdfs:subPropertyOf :link . :p1 rdfs:subPropertyOf :link .");
        for (int i = 0; i < 600; i++) {
            model.add(Graphs.node(i * 7919 % 23), Terms.iri("p" + i % 3), Graphs.node(i * 31 % 19));
        }
        repository = EppRepository.holding("").load(model);
        Set<List<?>> orders = new HashSet<>();
        for (AdjacencyPolicy policy : AdjacencyPolicy.values()) {
            repository.sail().set(Settings.ADJACENCY, policy);
            try (RepositoryConnection connection = repository.getConnection()) {
                Query query = connection.prepareQuery(Terms.PREFIXES + text);
                query.setBinding(QueryPlan.PAGED, Values.literal(true));
                orders.add(
                        query instanceof TupleQuery select
                                ? QueryResults.asList(select.evaluate())
                                : QueryResults.asList(((GraphQuery) query).evaluate()));
            }
        }
        assertThat(orders).singleElement().matches(rows -> rows.size() > 100);
    }

    @Test
    void aPageMayBeCutOutOfMoreRowsThanCanBeCounted() {
        repository = EppRepository.holding(":a :p :a .");
        String pattern = "{ :a (:p|:p){{100}} ?y }";
        assertThat(inOrder("SELECT ?y " + pattern + " LIMIT 3 OFFSET 1000"))
                .hasSize(3)
                .containsOnly(List.of(":a"));
        for (String counted : List.of(pattern, "{ SELECT ?y " + pattern + " OFFSET 1 }")) {
            assertThatThrownBy(() -> repository.select("SELECT (COUNT(?y) AS ?n) " + counted))
                    .hasMessageContaining("solutions, which cannot be counted");
        }
    }

    @Test
    void aCommitEndsTheOrderThatWasKept() {
        repository = new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS).load(Graphs.chain(100));
        assertThat(inOrder("SELECT ?s { ?s :p ?o } LIMIT 1000")).hasSize(100);
        repository.update("DELETE DATA { :n0 :p :n1 } ; INSERT DATA { :x :p :y, :z }");
        assertThat(inOrder("SELECT ?s { ?s :p ?o } LIMIT 1000")).hasSize(101).doesNotContain(List.of(":n0"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "* { ?s ?p ?o }",
                "* { ?s :p ?o . ?o :p ?z }",
                "* { ?s :link ?o }",
                "* { ?s a :Stop ; :p ?o }",
                "DISTINCT ?o { ?s :p ?o }",
                "* { :n0 :link+ ?o }",
                "* { ?s :p+ ?o }",
                "* { PATH @on AS (:p|@on/:p) :n0 @on ?o }"
            })
    void aFirstPageReadsFewTriples(String query) {
        Model model = Graphs.chain(5000);
        model.addAll(Terms.model(":p rdfs:subPropertyOf :link . :Station rdfs:subClassOf :Stop ."));
        IntStream.range(0, 5000).forEach(i -> model.add(Graphs.node(i), RDF.TYPE, Terms.iri("Station")));
        CountingSail counting = new CountingSail();
        repository = new EppRepository(counting, AdjacencyPolicy.AUTO).load(model);
        counting.read = 0;

        assertThat(inOrder("SELECT " + query + " LIMIT 10")).hasSize(10);
        assertThat(counting.read).isBetween(1, 500);
    }

    @Test
    void datesOfAllTypesHaveOneOrder() {
        Dice dice = new Dice(Seeds.FIRST);
        StringBuilder data = new StringBuilder();
        for (int i = 0; i < 300; i++) {
            String date = dice.oneOf(
                            "'%d%4$s'^^xsd:gYear", "'%d-0%d-1%d%s'^^xsd:date", "'%d-0%d-1%dT00:00:00%s'^^xsd:dateTime")
                    .formatted(2000 + dice.below(3), 1 + dice.below(2), dice.below(2), dice.oneOf("", "Z", "+05:00"));
            data.append(":n%d :at %s .%n".formatted(i, date));
        }
        repository = EppRepository.holding(data.toString());
        String query = "SELECT ?t ?s { ?s :at ?t } ORDER BY ?t";
        List<List<String>> rows = new ArrayList<>();
        for (int offset = 0; offset < 300; offset += 20) {
            rows.addAll(inOrder(query + " LIMIT 20 OFFSET " + offset));
        }
        assertThat(rows).isEqualTo(inOrder(query)).doesNotHaveDuplicates().hasSize(300);
        assertThat(rows.stream().map(row -> row.get(0).substring(1, 5)).toList())
                .isSorted();
    }

    private void round(long seed) {
        Dice dice = new Dice(seed);
        Store store = dice.oneOf(Store.MEMORY, Store.MEMORY, Store.NATIVE, Store.LMDB);
        Rules rules = dice.oneOf(Rules.RHO_DF, Rules.RHO_DF, Rules.RDFS, Rules.OWL);
        boolean reasoning = dice.oneIn(2);
        boolean isLarge = !dice.oneIn(3);
        RandomData data = new RandomData(
                dice,
                isLarge ? 50 + dice.below(40) : 3 + dice.below(5),
                dice.oneOf(RandomData.Schema.ORDINARY, RandomData.Schema.ORDINARY, RandomData.Schema.REFLECTIVE),
                dice.oneIn(2),
                true);
        Model model = isLarge ? withHubs(data, dice) : data.model();
        repository.close();
        opener = () -> {
            EppRepository opened = new EppRepository(store, AdjacencyPolicy.AUTO, folder.resolve("seed" + seed));
            opened.sail().setReasoning(reasoning);
            opened.sail().set(Settings.RULES, rules);
            return opened;
        };
        repository = opener.get().load(model);
        for (int i = 0; i < QUERIES_A_ROUND; i++) {
            boolean isOpen = dice.oneIn(4);
            String query =
                    isLarge ? fromList(isOpen ? OPEN_QUERIES : QUERIES, data, dice) : nested(data, model, dice, isOpen);
            String context = "seed %d, %s, %s: %s".formatted(seed, store, reasoning ? rules : "no reasoning", query);
            compare(query, isOpen, () -> disturb(dice, data, store != Store.MEMORY), dice, context);
        }
    }

    private void compare(String query, boolean isOpen, Runnable disturbance, Dice dice, String context) {
        disturbance.run();
        List<List<String>> first = inOrder(query + " LIMIT " + MOST_ROWS);
        if (!isOpen && first.size() < MOST_ROWS) {
            assertThat(Rows.sorted(first)).as(context).isEqualTo(repository.select(query));
        }
        int size = first.size() / PAGES + 1;
        List<List<String>> pages = new ArrayList<>();
        while (pages.size() < first.size()) {
            disturbance.run();
            int limit = Math.min(first.size() - pages.size(), pages.isEmpty() && dice.oneIn(3) ? 1 : size);
            List<List<String>> page = inOrder(query + " LIMIT " + limit + " OFFSET " + pages.size());
            assertThat(page).as(context).isEqualTo(first.subList(pages.size(), pages.size() + limit));
            pages.addAll(page);
        }
        paged += first.size() > 1 ? 1 : 0;
    }

    /** Evicts or restarts, changes the policy and the threads, and gives terms their ids in another order. */
    private void disturb(Dice dice, RandomData data, boolean isOnDisk) {
        if (isOnDisk && dice.oneIn(12)) {
            repository.close();
            repository = opener.get();
        }
        EppSail sail = repository.sail();
        if (dice.oneIn(2)) {
            sail.set(Settings.CACHE_MEMORY, ByteSize.parse(dice.oneOf("8k", "63m", "64m", "65m")));
        }
        sail.set(Settings.ADJACENCY, dice.oneOf(AdjacencyPolicy.values()));
        if (dice.oneIn(2)) {
            Internals.forceThreads(sail);
        } else {
            sail.set(Settings.THREADS, 1);
        }
        String constants =
                Stream.generate(() -> Terms.print(data.constant())).limit(30).collect(Collectors.joining(" "));
        repository.select("SELECT (COUNT(*) AS ?n) { VALUES ?x { " + constants + " } ?y "
                + Terms.print(data.predicate()) + " ?z }");
    }

    /** Some look-ups get more matches than are sorted. */
    private static Model withHubs(RandomData data, Dice dice) {
        Model model = data.model();
        for (int i = 0; i < 150; i++) {
            Statement quad = data.statement();
            switch (dice.below(3)) {
                case 0 -> model.add(quad.getSubject(), Terms.iri("p"), Terms.iri("a"), quad.getContext());
                case 1 -> model.add(Terms.iri("a"), Terms.iri("q"), quad.getObject(), quad.getContext());
                default ->
                    model.add(quad.getSubject(), RDF.TYPE, Terms.iri(dice.oneOf("A", "A", "B")), quad.getContext());
            }
        }
        model.addAll(Terms.model(dice.oneOf("", ":q a <%sTransitiveProperty> .", ":r <%sinverseOf> :p .")
                .formatted(OWL.NAMESPACE)));
        return model;
    }

    private static String fromList(List<String> queries, RandomData data, Dice dice) {
        return dice.pick(queries)
                .formatted(Stream.generate(() -> Terms.print(data.predicate()))
                        .limit(3)
                        .toArray());
    }

    /** A random nested query or path, or with {@code walks} one of the ways to choose walks. */
    private static String nested(RandomData data, Model model, Dice dice, boolean walks) {
        while (true) {
            RandomQuestions paths = new RandomQuestions(
                    dice,
                    data,
                    Set.of(dice.oneOf(Feature.EXTENDED, Feature.NAMED, Feature.VARIABLES, Feature.AXES)),
                    2);
            Question question = walks
                    ? paths.walks(false)
                    : dice.oneIn(2) ? paths.query() : new RandomWholeQueries(dice, data, model).query();
            String text = question.toString();
            if (text.matches("SELECT(?!.* (LIMIT|OFFSET|VALUES|STEPS|with setBinding) ).*")
                    || (walks && text.matches("SELECT[^}]*\\{.*}"))) {
                // A cost may be refused.
                if (!text.contains(" COST ") && question.expected(model).isPresent()) {
                    return text;
                }
            }
        }
    }

    private List<List<String>> inOrder(String query) {
        try (RepositoryConnection connection = repository.getConnection();
                TupleQueryResult result =
                        connection.prepareTupleQuery(Terms.PREFIXES + query).evaluate()) {
            List<String> columns = result.getBindingNames();
            return result.stream()
                    .map(row -> columns.stream()
                            .map(row::getValue)
                            .map(Terms::print)
                            .toList())
                    .toList();
        }
    }

    /** Counts the statements that are read through it. */
    private static final class CountingSail extends NotifyingSailWrapper {
        private int read;

        CountingSail() {
            super(new MemoryStore());
        }

        @Override
        public NotifyingSailConnection getConnection() {
            return new NotifyingSailConnectionWrapper(super.getConnection()) {
                @Override
                public CloseableIteration<? extends Statement> getStatements(
                        Resource subject, IRI predicate, Value object, boolean inferred, Resource... contexts) {
                    return new ConvertingIteration<Statement, Statement>(
                            super.getStatements(subject, predicate, object, inferred, contexts)) {
                        @Override
                        protected Statement convert(Statement statement) {
                            read++;
                            return statement;
                        }
                    };
                }
            };
        }
    }
}
