package io.github.rdf4jepp.internal.cli.console;

/** Ends a command with exit code 1. The message is printed as it is, so it names the cause and, if known, the fix. */
public final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public CommandFailure(String message) {
        super(message);
    }

    public CommandFailure(String message, Throwable cause) {
        super(message, cause);
    }
}
