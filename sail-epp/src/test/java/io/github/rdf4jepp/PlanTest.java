package io.github.rdf4jepp;

import static io.github.rdf4jepp.Plans.executed;
import static io.github.rdf4jepp.Plans.mostRows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the plans of whole queries read, by the counts of rows that {@code explain} gives. */
class PlanTest {
    private static final int INSTANCES = 3000;
    private static final int CLASSES = 30;
    private static final int LINKS = 400;
    private static final List<EppRepository> REPOSITORIES = new ArrayList<>();

    @BeforeAll
    static void open() {
        Model data = Graphs.chain(LINKS, iri("link"));
        for (int i = 1; i < CLASSES; i++) {
            data.add(iri("c" + i), iri("sub"), iri("c" + (i - 1) / 2));
        }
        for (int i = 0; i < INSTANCES; i++) {
            data.add(iri("i" + i), iri("type"), iri("c" + i % CLASSES));
            data.add(iri("i" + i), iri("citizen"), iri(i < 4 ? "Small" : "Large"));
        }
        data.add(iri("i1"), iri("claims"), iri("c0"));
        for (AdjacencyPolicy policy : List.of(AdjacencyPolicy.NEVER, AdjacencyPolicy.ALWAYS)) {
            REPOSITORIES.add(new EppRepository(new MemoryStore(), policy).load(data));
        }
    }

    @AfterAll
    static void close() {
        REPOSITORIES.forEach(EppRepository::close);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "?x :type/:sub* :c0 . ?x :citizen :Small; 4",
                "?x :type/:sub* :c0 VALUES ?x { :i0 :i1 }; 2",
                "?x :type/:sub* ?c . ?x :claims ?c; 1",
                "?x :type/:sub* :c0 FILTER(?x = :i7); 1",
                "?s :link+ ?t FILTER(?s IN (:n397, :n398)); 5",
                "?s :link+ ?t FILTER(?t = :n1 || ?t = :n2); 3",
                "VALUES ?s { :n397 :n398 } { ?s :link+ ?t }; 5",
                "VALUES ?s { :n397 :n398 } { SELECT DISTINCT ?s ?t { ?s :link+ ?t } }; 5",
                "VALUES ?s { :n397 :n398 } { SELECT ?s (COUNT(*) AS ?n) { ?s :link+ ?t } GROUP BY ?s }; 2",
                "?x :citizen :Small OPTIONAL { ?x :type/:sub* :c1 }; 4",
                "?x :citizen :Small MINUS { ?x :type/:sub* :c1 }; 2"
            })
    void aSelectivePartOfTheQueryNarrowsThePath(String pattern, long rows) {
        for (EppRepository repository : REPOSITORIES) {
            GenericPlanNode plan = executed(repository, "SELECT * { " + pattern + " }");
            assertThat(plan.getResultSizeActual()).as("%s", plan).isEqualTo(rows);
            assertThat(mostRows(plan)).as("%s", plan).isLessThan(CLASSES);
        }
    }

    @Test
    void distinctEndsComeFromOneSearchForAllStarts() {
        for (EppRepository repository : REPOSITORIES) {
            GenericPlanNode plan = executed(repository, "SELECT DISTINCT ?t { ?s :link [] ; :link* ?t }");
            assertThat(plan.getResultSizeActual()).isEqualTo(LINKS + 1);
            assertThat(mostRows(plan)).as("%s", plan).isLessThan(3 * LINKS);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "?s :link+ ?t FILTER NOT EXISTS { ?t :link [] }",
                "?s :link+ ?t MINUS { [] :link ?s }",
                "?s :link+ ?t FILTER(STRENDS(STR(?s), '/n0'))"
            })
    void aTestOfOneEndRunsBeforeTheSearchFromThatEnd(String pattern) {
        for (EppRepository repository : REPOSITORIES) {
            GenericPlanNode plan = executed(repository, "SELECT * { " + pattern + " }");
            assertThat(plan.getResultSizeActual()).isEqualTo(LINKS);
            assertThat(mostRows(plan)).as("%s", plan).isEqualTo(LINKS);
        }
    }

    @Test
    void anExistsThatManyRowsAskIsListedOnce() {
        GenericPlanNode plan = executed(
                REPOSITORIES.get(1), "SELECT ?x { ?x :citizen :Large FILTER EXISTS { ?x :type ?c . ?c :sub+ :c13 } }");
        assertThat(plan.getResultSizeActual()).isEqualTo(2 * INSTANCES / CLASSES);
        assertThat(plan.toString()).contains("Listing");
    }

    @Test
    void eachPatternHasItsEstimateAndItsCount() {
        String plan = executed(REPOSITORIES.get(1), "SELECT ?c { ?x :type/:sub* ?c ; :citizen :Small }")
                .toString();
        assertThat(plan.lines().filter(line -> line.contains("StatementPattern") || line.contains("EALP")))
                .hasSize(3)
                .allMatch(line -> line.contains("resultSizeEstimate=") && line.contains("resultSizeActual="))
                .satisfies(lines -> assertThat(lines.get(0)).contains("?x :citizen :Small", "resultSizeEstimate=4"));
    }
}
