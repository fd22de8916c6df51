package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.sail.inferencer.fc.SchemaCachingRDFSInferencer;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code COPY}, {@code MOVE} and {@code ADD} store no inference. */
class GraphTransferTest {
    private static final String SCHEMA = ":s { :Dog rdfs:subClassOf :Pet . :p rdfs:subPropertyOf :q } ";
    private static final String REX = "{ :rex a :Dog ; :p 1 } ";
    private static final String TOM = "{ :tom a :Dog } ";
    private static final Map<String, String> OUTCOMES = Map.of(
            "COPY :g TO :h", ":g" + REX + ":h" + REX + TOM,
            "MOVE :g TO :h", ":h" + REX + TOM,
            "ADD :g TO DEFAULT", ":g" + REX + REX + TOM,
            "MOVE DEFAULT TO :g", ":g" + TOM,
            "ADD DEFAULT TO :g ; COPY :g TO :h", ":g" + REX + ":g" + TOM + ":h" + REX + ":h" + TOM + TOM);

    @ParameterizedTest
    @EnumSource
    void onlyStatedTriplesAreTaken(Store store, @TempDir Path folder) {
        try (EppRepository repository = new EppRepository(store, AdjacencyPolicy.AUTO, folder)) {
            assertOutcomes(repository);
        }
    }

    @Test
    void theInferencesOfAnInferencerBelowAreNotTakenEither() {
        try (EppRepository repository =
                new EppRepository(new SchemaCachingRDFSInferencer(new MemoryStore()), AdjacencyPolicy.AUTO)) {
            assertOutcomes(repository);
        }
    }

    @Test
    void theNextOperationOfTheUpdateSeesInferencesAgain() {
        try (EppRepository repository = EppRepository.holding(SCHEMA + ":g" + REX)) {
            repository.update("MOVE :g TO :h ; INSERT { ?x :fed 1 } WHERE { GRAPH :h { ?x a :Pet } }");

            assertThat(repository.select("SELECT ?x { ?x :fed 1 }")).isEqualTo(rows(":rex"));
        }
    }

    private static void assertOutcomes(EppRepository repository) {
        OUTCOMES.forEach((update, outcome) -> {
            repository.load(Terms.model(SCHEMA + ":g" + REX + TOM)).update(update);
            Model expected = Terms.model(SCHEMA + outcome);
            assertThat(repository.stored().stream().toList()).as(update).hasSameElementsAs(expected);
        });
    }
}
