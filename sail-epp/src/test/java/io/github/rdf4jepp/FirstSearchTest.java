package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import java.util.List;
import java.util.Random;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A first search begins on the store's indexes, and ends on the arrays that its look-ups have paid for. */
class FirstSearchTest {
    private static final int NODES = 4000;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT ?y { :n0 :p+ ?y }",
                "SELECT ?y { ?y :p* :n0 }",
                "SELECT (COUNT(*) AS ?n) { :n0 :p+ ?y }",
                "SELECT (COUNT(*) AS ?n) { :n0 (:p|^:p)* ?y }",
                "SELECT ?y ?n { SHORTEST { :n0 :p+ ?y } LENGTH ?n }"
            })
    void givesEachEndOnce(String query) {
        for (int seed = 0; seed < 3; seed++) {
            Model data = randomGraph(new Random(seed));
            try (EppRepository first = new EppRepository(new MemoryStore(), AdjacencyPolicy.AUTO).load(data);
                    EppRepository plain = new EppRepository(new MemoryStore(), AdjacencyPolicy.NEVER).load(data)) {
                List<List<String>> rows = first.select(query);

                assertThat(first.sail().getCacheStatistics().builds()).isPositive();
                assertThat(sorted(rows)).isNotEmpty().isEqualTo(sorted(plain.select(query)));
            }
        }
    }

    private static List<String> sorted(List<List<String>> rows) {
        return rows.stream().map(List::toString).sorted().toList();
    }

    private static Model randomGraph(Random random) {
        Model data = new LinkedHashModel();
        for (int edge = 0; edge < 3 * NODES; edge++) {
            data.add(Graphs.node(edge % NODES), iri("p"), Graphs.node(random.nextInt(NODES)));
        }
        data.add(Graphs.node(1), iri("p"), Graphs.node(0));
        return data;
    }
}
