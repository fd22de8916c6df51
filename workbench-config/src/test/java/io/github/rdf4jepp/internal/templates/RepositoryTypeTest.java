package io.github.rdf4jepp.internal.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.config.EppSailConfig;
import io.github.rdf4jepp.settings.Setting;
import io.github.rdf4jepp.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.repository.config.ConfigTemplate;
import org.eclipse.rdf4j.repository.config.RepositoryConfig;
import org.eclipse.rdf4j.repository.manager.LocalRepositoryManager;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.config.SailRepositoryConfig;
import org.eclipse.rdf4j.sail.nativerdf.config.NativeStoreConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RepositoryTypeTest {
    private static final RepositoryType NATIVE =
            RepositoryType.find("epp-native").orElseThrow();

    static List<RepositoryType> types() {
        return RepositoryType.all();
    }

    static Stream<Arguments> storesInEachVocabulary() {
        return Map.of("epp-memory", "MemoryStore", "epp-native", "NativeStore", "epp-lmdb", "LmdbStore")
                .entrySet()
                .stream()
                .flatMap(store -> Stream.of(Vocabulary.values())
                        .map(vocabulary -> Arguments.of(
                                RepositoryType.find(store.getKey()).orElseThrow(), vocabulary, store.getValue())));
    }

    @ParameterizedTest
    @MethodSource("storesInEachVocabulary")
    void everySettingHasAFieldWhoseValueSurvivesARestart(
            RepositoryType type, Vocabulary vocabulary, String store, @TempDir Path folder) {
        Map<String, String> form = Settings.all().stream().collect(Collectors.toMap(Setting::key, this::otherValue));
        LocalRepositoryManager before = new LocalRepositoryManager(folder.toFile());
        before.addRepositoryConfig(type.configure(vocabulary, form));
        before.shutDown();

        LocalRepositoryManager after = new LocalRepositoryManager(folder.toFile());
        try {
            EppSail sail = (EppSail) ((SailRepository) after.getRepository(type.id())).getSail();
            assertThat(sail.getBaseSail().getClass().getSimpleName()).isEqualTo(store);
            for (Setting<?> setting : Settings.all()) {
                assertThat(sail.getSettings().isChosen(setting))
                        .as(setting.key())
                        .isTrue();
                assertThat(sail.getSettings().get(setting)).isEqualTo(setting.parse(form.get(setting.key())));
            }
        } finally {
            after.shutDown();
        }
    }

    @ParameterizedTest
    @MethodSource("types")
    void everyFieldIsExplainedInFieldsProperties(RepositoryType type) {
        assertThat(type.fields())
                .allSatisfy(field ->
                        assertThat(field.help()).as(field.name() + ".help").isNotBlank());
    }

    @ParameterizedTest
    @MethodSource("types")
    void bothVocabulariesHaveTheSameVariables(RepositoryType type) {
        assertThat(new ConfigTemplate(type.template(Vocabulary.RDF4J_5)).getVariableMap())
                .isEqualTo(new ConfigTemplate(type.template(Vocabulary.RDF4J_4)).getVariableMap());
    }

    @ParameterizedTest
    @MethodSource("storesInEachVocabulary")
    void bothVocabulariesGiveTheSameConfiguration(RepositoryType type, Vocabulary vocabulary) {
        Map<String, String> form = Map.of("Triple indexes", "spoc,opsc", "Force sync", "true");
        assertThat(Models.isomorphic(
                        exported(type.configure(vocabulary, form)), exported(type.configure(Vocabulary.RDF4J_4, form))))
                .isTrue();
    }

    @Test
    void theStoreGetsItsOwnFields() {
        NativeStoreConfig store = (NativeStoreConfig) sailOf(NATIVE.configure(
                        Vocabulary.RDF4J_4, Map.of("Triple indexes", "spoc,opsc", "Force sync", "true")))
                .getDelegate();
        assertThat(store.getTripleIndexes()).isEqualTo("spoc,opsc");
        assertThat(store.getForceSync()).isTrue();
    }

    @Test
    void anEmptyFormLeavesTheMemoryLimitsToTheServersMachine() {
        Settings settings = sailOf(NATIVE.configure(Vocabulary.RDF4J_4, Map.of("cacheMemory", " ")))
                .getSettings();
        assertThat(settings.isChosen(Settings.CACHE_MEMORY)).isFalse();
        assertThat(settings.isChosen(Settings.QUERY_MEMORY)).isFalse();
    }

    @Test
    void aTitleWithQuotesAndLineBreaksStaysText() {
        String title = "a \"b\" ; \\n \\\n {%Repository ID%} $1 é";
        assertThat(NATIVE.configure(Vocabulary.RDF4J_5, Map.of(RepositoryType.TITLE, title))
                        .getTitle())
                .isEqualTo(title);
    }

    @ParameterizedTest
    @CsvSource({
        "cacheMemory, lots",
        "reasoning, maybe",
        "schemaGraphs, relative",
        "Repository ID, ../up",
        "Repository ID, ..",
        "Triple indexes, spoo",
        "Triple indexes, spo"
    })
    void anInvalidValueIsRefusedByName(String field, String value) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NATIVE.configure(Vocabulary.RDF4J_4, Map.of(field, value)))
                .withMessageContainingAll(field, value);
    }

    /** A valid value that is not the default. */
    private String otherValue(Setting<?> setting) {
        for (String candidate : List.of("false", "true", "never", "owl", "3072", "http://example.org/a", "a.example")) {
            try {
                if (!setting.parse(candidate).equals(setting.defaultValue())) {
                    return candidate;
                }
            } catch (IllegalArgumentException e) {
                assertThat(e).hasMessageContaining(setting.key());
            }
        }
        throw new AssertionError("add a value for " + setting + " to this test");
    }

    private static EppSailConfig sailOf(RepositoryConfig config) {
        return (EppSailConfig) ((SailRepositoryConfig) config.getRepositoryImplConfig()).getSailImplConfig();
    }

    private static Model exported(RepositoryConfig config) {
        Model model = new LinkedHashModel();
        config.export(model, Values.bnode());
        return model;
    }
}
