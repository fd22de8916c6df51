package io.github.rdf4jepp.internal.cli.output;

import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The values of {@code --format}. */
public enum Format {
    TABLE,
    CSV,
    TSV,
    JSON,
    XML,
    TURTLE;

    /** Reads the name in any letter case, and lists the choices as users write them. */
    public static final class Converter implements ITypeConverter<Format> {
        @Override
        public Format convert(String name) {
            try {
                return valueOf(name.toUpperCase(Locale.ROOT));
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("'" + name + "' is not one of table, csv, tsv, json, xml, turtle");
            }
        }
    }
}
