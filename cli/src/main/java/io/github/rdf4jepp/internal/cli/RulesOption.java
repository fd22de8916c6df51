package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code --rules} and {@code --shacl-rules}, as a mixin. */
final class RulesOption {
    @Option(
            names = "--rules",
            paramLabel = "RULES",
            converter = Converter.class,
            description = "What reasoning concludes: rho-df (subclasses, sub-properties, domains and ranges; the"
                    + " default), rdfs, owl or owl-rl.")
    private @Nullable Rules rules;

    @Option(names = "--shacl-rules", description = "Also apply each sh:rule in the data.")
    private boolean shaclRules;

    /** The settings that these options choose, as text, by key. */
    Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        given().ifPresent(chosen -> texts.put(Settings.RULES.key(), chosen.toString()));
        if (shaclRules) {
            texts.put(Settings.SHACL_RULES.key(), "true");
        }
        return texts;
    }

    Optional<Rules> given() {
        return Optional.ofNullable(rules);
    }

    static final class Converter implements ITypeConverter<Rules> {
        @Override
        public Rules convert(String text) {
            try {
                return Settings.RULES.parse(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
