package io.github.rdf4jepp.internal.parser;

import io.github.rdf4jepp.internal.syntax.Rewrite;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.MalformedQueryException;

/** Makes each way in which the host's parser fails a {@link MalformedQueryException}. */
final class HostErrors {
    private HostErrors() {}

    /** Parses a rewritten text. An error then refers to what the user wrote. */
    static <T> T restated(Rewrite rewrite, Function<String, T> hostParser) {
        try {
            return guard(() -> hostParser.apply(rewrite.text()));
        } catch (MalformedQueryException e) {
            throw rewrite.restate(e);
        }
    }

    static <T> T guard(Supplier<T> parse) {
        try {
            return parse.get();
        } catch (MalformedQueryException e) {
            throw e;
        } catch (StackOverflowError e) {
            throw new MalformedQueryException("the query is nested too deeply, or one group has too many parts");
        } catch (RuntimeException | AssertionError e) {
            throw new MalformedQueryException(
                    "the query is malformed: " + Objects.requireNonNullElse(e.getMessage(), e), e);
        } catch (Error e) {
            // The host's character stream throws a bare Error for a broken escape.
            if (e.getClass() != Error.class) {
                throw e;
            }
            throw new MalformedQueryException(e.getMessage(), e);
        }
    }
}
