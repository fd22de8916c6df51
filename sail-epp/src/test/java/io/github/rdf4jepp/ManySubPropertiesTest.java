package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.naive.Closure;
import io.github.rdf4jepp.naive.OwlClosure;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A property with so many sub-properties that their triples are read together. */
class ManySubPropertiesTest {
    private static final int EDGES = 3000;
    private static final int PROPERTIES = 300;

    static Stream<Arguments> rulesAndPatterns() {
        return Stream.of(Rules.values())
                .flatMap(rules -> Stream.of(":n0 :top+ ?y", "?x :top+ :n" + EDGES, "?x :top ?y")
                        .map(pattern -> Arguments.of(rules, pattern)));
    }

    @ParameterizedTest
    @MethodSource("rulesAndPatterns")
    void aChainCostsAFewReadsForEachEdgeAtFirstAndNoneLater(Rules rules, String pattern) {
        for (AdjacencyPolicy policy : List.of(AdjacencyPolicy.AUTO, AdjacencyPolicy.NEVER)) {
            CountingStore store = new CountingStore();
            try (EppRepository repository = new EppRepository(store, policy).load(chain())) {
                repository.sail().set(Settings.RULES, rules);
                Runnable count = () -> assertThat(repository.select("SELECT (COUNT(*) AS ?n) { " + pattern + " }"))
                        .isEqualTo(rows(Integer.toString(EDGES)));

                assertThat(store.readsOf(count)).as("%s", policy).isBetween((long) EDGES, 8L * EDGES);
                if (policy == AdjacencyPolicy.AUTO) {
                    count.run();
                    repository.update("INSERT DATA { :n1 :unrelated :n2 }");
                    assertThat(store.readsOf(count)).isLessThan(10);
                }
            }
        }
    }

    @Test
    void aHubOfOtherPredicatesCostsNoMoreThanALookUpForEachSubProperty() {
        Model data = chain();
        for (int i = 0; i < 20_000; i++) {
            data.add(iri("x" + i), iri("other"), iri("n1"));
        }
        CountingStore store = new CountingStore();
        try (EppRepository repository = new EppRepository(store, AdjacencyPolicy.NEVER).load(data)) {
            Runnable ask = () ->
                    assertThat(repository.select("SELECT ?x { ?x :top :n1 }")).isEqualTo(rows(":n0"));
            ask.run();
            assertThat(store.readsOf(ask)).isLessThan(8L * PROPERTIES);
        }
    }

    @ParameterizedTest
    @EnumSource(Store.class)
    void answersAreThoseOfTheClosureBetweenCommits(Store store, @TempDir Path folder) {
        List<String> patterns = List.of(
                "?x :top ?y",
                ":n1 :top+ ?y",
                "?x :top+ :n2",
                "?x :p0/:top ?y",
                "?x a :C",
                "GRAPH ?g { ?x :top ?y }",
                "?x :inverse ?y");
        for (AdjacencyPolicy policy : List.of(AdjacencyPolicy.AUTO, AdjacencyPolicy.ALWAYS)) {
            Random random = new Random(Seeds.FIRST);
            try (EppRepository repository = new EppRepository(store, policy, folder);
                    EppRepository closed = EppRepository.holding("")) {
                closed.sail().setReasoning(false);
                Model data = randomSchema(random);
                for (int round = 0; round < Seeds.rounds(6); round++) {
                    Rules rules = round < 3 ? Rules.RHO_DF : Rules.OWL;
                    repository.sail().set(Settings.RULES, rules);
                    change(data, random);
                    repository.load(data);
                    closed.load(
                            rules == Rules.OWL
                                    ? OwlClosure.of(data, List.of(), List.of())
                                    : Closure.of(data, List.of()));
                    for (String pattern : patterns) {
                        String query = "SELECT DISTINCT ?g ?x ?y { " + pattern + " }";
                        assertThat(repository.select(query))
                                .as("%s in round %d on %s", pattern, round, repository)
                                .isEqualTo(closed.select(query));
                    }
                }
            }
        }
    }

    /** The OWL axiom makes that rule set take its own way. */
    private static Model chain() {
        Model data = new LinkedHashModel();
        data.add(iri("parent"), OWL.INVERSEOF, iri("child"));
        for (int edge = 0; edge < EDGES; edge++) {
            data.add(iri("p" + edge % PROPERTIES), RDFS.SUBPROPERTYOF, iri("top"));
            data.add(iri("n" + edge), iri("p" + edge % PROPERTIES), iri("n" + (edge + 1)));
        }
        return data;
    }

    private static Model randomSchema(Random random) {
        Model schema = new LinkedHashModel();
        schema.add(iri("top"), RDFS.DOMAIN, iri("C"));
        schema.add(iri("inverse"), OWL.INVERSEOF, iri("top"));
        for (int property = 0; property < 20; property++) {
            String parent = property < 10 ? "top" : "p" + random.nextInt(3);
            schema.add(iri("p" + property), RDFS.SUBPROPERTYOF, iri(parent));
        }
        return schema;
    }

    /** Some of the new triples have a predicate that is not below {@code :top}. */
    private static void change(Model data, Random random) {
        data.remove(iri("n" + random.nextInt(12)), null, null);
        for (int i = 0; i < 8; i++) {
            data.add(
                    iri("n" + random.nextInt(12)),
                    i == 0 ? iri("top") : iri("p" + random.nextInt(26)),
                    iri("n" + random.nextInt(12)),
                    iri("g" + random.nextInt(2)));
        }
    }
}
