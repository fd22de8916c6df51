package io.github.rdf4jepp.internal.cli.console;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;

/** Puts an exception into words for a user. */
public final class Reasons {
    private Reasons() {}

    /** The outermost message that says something, without the class names that wrapping adds. */
    public static String of(Throwable failure) {
        if (find(failure, OutOfMemoryError.class).isPresent()) {
            return "out of memory. Give Java more, as in JAVA_OPTS=-Xmx8g, or keep the data on disk with --store DIR.";
        }
        if (failure instanceof StackOverflowError) {
            return "the input is nested too deeply. Give Java a larger stack, as in JAVA_OPTS=-Xss64m.";
        }
        if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file";
        }
        if (failure instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        }
        String message = failure.getMessage();
        Throwable cause = failure.getCause();
        if (cause != null && (message == null || message.equals(cause.toString()))) {
            return of(cause);
        }
        return message == null ? failure.toString() : message.stripTrailing();
    }

    /** The failure or the first of its causes that has the type. */
    public static <T extends Throwable> Optional<T> find(Throwable failure, Class<T> type) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (type.isInstance(cause)) {
                return Optional.of(type.cast(cause));
            }
        }
        return Optional.empty();
    }
}
