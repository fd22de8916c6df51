package io.github.rdf4jepp.internal.cli.output;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.Query;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The values of {@code --format}. */
public enum Format {
    TABLE,
    CSV,
    TSV,
    JSON,
    XML,
    TURTLE,
    NTRIPLES,
    NQUADS,
    DOT;

    /** Whether the result of this kind of query can be printed so. */
    public boolean suits(Query query) {
        return switch (this) {
            case TURTLE, NTRIPLES, DOT -> query instanceof GraphQuery;
            case NQUADS -> !(query instanceof BooleanQuery);
            default -> true;
        };
    }

    /** The message for a query that it does not suit. */
    public String need() {
        return "--format " + this + " needs a graph, so a CONSTRUCT or DESCRIBE query"
                + (this == NQUADS ? ", or a SELECT of four columns: subject, predicate, object and graph" : "");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Reads the name in any letter case, and lists the choices as users write them. */
    public static final class Converter implements ITypeConverter<Format> {
        @Override
        public Format convert(String name) {
            try {
                return valueOf(name.toUpperCase(Locale.ROOT));
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("'" + name + "' is not one of "
                        + Stream.of(values()).map(Format::toString).collect(Collectors.joining(", ")));
            }
        }
    }
}
