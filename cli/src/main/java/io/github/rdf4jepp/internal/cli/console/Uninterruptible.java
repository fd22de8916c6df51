package io.github.rdf4jepp.internal.cli.console;

import java.util.concurrent.CompletableFuture;

/** Makes Ctrl-C and SIGTERM wait for a write. A NativeStore stopped in a large commit may never open again. */
public final class Uninterruptible {
    private Uninterruptible() {}

    /** Runs the write to its end, or does not start it if the process is already stopping. */
    public static void run(Streams streams, Runnable write) {
        CompletableFuture<Boolean> finished = new CompletableFuture<>();
        Thread hook = new Thread(() -> {
            if (!finished.isDone()) {
                streams.err()
                        .println((streams.errIsTerminal() ? "\n" : "")
                                + "epp: finishing a write first, so that the store stays whole");
                finished.join();
            }
        });
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            throw new CommandFailure("interrupted", stopping);
        }
        // The hook stays, as it does nothing from here on and a process makes only a few writes.
        try {
            write.run();
        } finally {
            finished.complete(true);
        }
    }
}
