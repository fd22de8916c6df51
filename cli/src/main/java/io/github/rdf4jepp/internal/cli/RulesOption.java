package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code --rules}, as a mixin. */
final class RulesOption {
    @Option(
            names = "--rules",
            paramLabel = "RULES",
            converter = Converter.class,
            description = "What reasoning concludes: rho-df (subclasses, sub-properties, domains and ranges; the"
                    + " default), rdfs or owl.")
    private @Nullable Rules rules;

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
