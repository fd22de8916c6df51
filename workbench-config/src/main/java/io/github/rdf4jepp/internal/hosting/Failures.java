package io.github.rdf4jepp.internal.hosting;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.QueryInterruptedException;

/** Says in a user's words why something failed in Workbench, in RDF4J's client or in the Server. */
public final class Failures {
    private static final Pattern WRAPPING = Pattern.compile(
            "^((Query evaluation|Repository update|Repository|Transaction handling) error: |([\\w$]+\\.)+[\\w$]+Exception(: |$))+");

    private Failures() {}

    /** The first message among the causes that says more than a class's name. */
    public static String reason(Throwable failure) {
        return causes(failure)
                .map(cause -> reason(Objects.requireNonNullElse(cause.getMessage(), "")))
                .filter(reason -> !reason.isEmpty())
                .findFirst()
                .orElseGet(() -> find(failure, QueryInterruptedException.class).isPresent()
                        ? "The Server stopped the query: it took too long, or the server is busy."
                        : failure.toString());
    }

    /** The first among a failure and its causes that is of a type. */
    public static <T> Optional<T> find(Throwable failure, Class<T> type) {
        return causes(failure).filter(type::isInstance).map(type::cast).findFirst();
    }

    /** A message of the Server without what was wrapped around it. */
    public static String reason(String message) {
        return message.contains("<!doctype html>")
                ? "The Server failed. Its log says why."
                : WRAPPING.matcher(message.strip()).replaceFirst("");
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }
}
