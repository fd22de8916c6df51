package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.config.EppSailConfig;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.io.StringWriter;
import java.util.List;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.config.RepositoryConfig;
import org.eclipse.rdf4j.repository.sail.config.SailRepositoryConfig;
import org.eclipse.rdf4j.repository.sail.config.SailRepositoryFactory;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.sail.config.SailConfigException;
import org.eclipse.rdf4j.sail.memory.config.MemoryStoreConfig;
import org.eclipse.rdf4j.sail.nativerdf.config.NativeStoreConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Repository configurations, as a server reads and writes them. */
class ConfigurationTest {
    @Test
    void everyChosenSettingSurvivesExportTurtleAndParse() {
        EppSailConfig written = new EppSailConfig(new NativeStoreConfig("spoc,opsc"))
                .set(Settings.REASONING, false)
                .set(Settings.SCHEMA_GRAPHS, List.of(iri("g1"), iri("g2")))
                .set(Settings.CACHE_MEMORY, ByteSize.parse("3m"))
                .set(Settings.QUERY_MEMORY, new ByteSize(12_345))
                .set(Settings.ADJACENCY, AdjacencyPolicy.NEVER);
        Model model = new LinkedHashModel();
        new RepositoryConfig("paths", new SailRepositoryConfig(written)).export(model, iri("repository"));
        StringWriter turtle = new StringWriter();
        Rio.write(model, turtle, RDFFormat.TURTLE);

        EppSailConfig read = (EppSailConfig) repositoryIn(turtle.toString()).getSailImplConfig();

        assertThat(read.getType()).isEqualTo("epp:EppSail");
        assertThat(read.getSettings()).isEqualTo(written.getSettings());
        assertThat(((NativeStoreConfig) read.getDelegate()).getTripleIndexes()).isEqualTo("spoc,opsc");
    }

    @Test
    void defaultsAreNotExportedBecauseSomeFollowTheMachine() {
        Model model = new LinkedHashModel();
        new EppSailConfig(new MemoryStoreConfig()).export(model);
        assertThat(model.predicates())
                .noneMatch(property -> property.stringValue().startsWith("urn:rdf4j-epp:"));
    }

    @Test
    void aRepositoryMadeFromTurtleHasPathsAndItsSchemaGraphs() {
        Repository repository = new SailRepositoryFactory().getRepository(repositoryWith("epp:schemaGraphs :g1, :g2"));
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.add(Terms.model("""
                    :rex a :A . :g1 { :A rdfs:subClassOf :B } :g2 { :B rdfs:subClassOf :C } :g3 { :C rdfs:subClassOf :D }
                    """));
            assertThat(Rows.select(connection, "SELECT ?c { :rex a{1} ?c }")).isEqualTo(rows(":A", ":B", ":C"));
        } finally {
            repository.shutDown();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "epp:reasoning 'perhaps'   | reasoning",
                "epp:reasoning true, false | reasoning",
                "epp:cacheMemory '-1'      | cacheMemory",
                "epp:queryMemory 'lots'    | queryMemory",
                "epp:adjacency 'sometimes' | adjacency",
                "epp:schemaGraphs 'g1'     | schemaGraphs",
                "epp:reasonning true       | reasonning"
            })
    void aBadSettingIsRefusedByName(String setting, String name) {
        assertThatThrownBy(() -> repositoryWith(setting)).hasMessageContaining(name);
    }

    @Test
    void aConfigurationWithoutAStoreIsInvalid() {
        assertThatThrownBy(new EppSailConfig()::validate).isInstanceOf(SailConfigException.class);
    }

    private static SailRepositoryConfig repositoryWith(String setting) {
        return repositoryIn("""
                PREFIX config: <tag:rdf4j.org,2023:config/> PREFIX epp: <urn:rdf4j-epp:config:>
                :repository config:rep.id "paths" ; config:rep.impl [
                    config:rep.type "openrdf:SailRepository" ;
                    config:sail.impl [
                        config:sail.type "epp:EppSail" ; %s ;
                        config:delegate [ config:sail.type "openrdf:MemoryStore" ] ] ] .
                """.formatted(setting));
    }

    private static SailRepositoryConfig repositoryIn(String turtle) {
        RepositoryConfig config = RepositoryConfig.create(Terms.model(turtle), iri("repository"));
        config.validate();
        return (SailRepositoryConfig) config.getRepositoryImplConfig();
    }
}
