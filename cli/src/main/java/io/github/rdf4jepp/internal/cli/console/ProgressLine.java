package io.github.rdf4jepp.internal.cli.console;

import java.io.PrintStream;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;

/** One line on a terminal's standard error that tells how slow work is going. Quick work and pipes get none. */
public final class ProgressLine implements AutoCloseable {
    private static final long QUIET_MILLIS = 1000;
    private static final long REDRAW_MILLIS = 200;
    private static final String ERASE = "\r\033[K";
    // A line that wrapped could not be erased, so a narrow terminal cuts it instead.
    private static final String WRAP_OFF = "\033[?7l";
    private static final String WRAP_ON = "\033[?7h";

    private final PrintStream err;
    private final Timer timer = new Timer("epp-progress", true);
    private final long start = System.nanoTime();
    private volatile String text = "";
    private boolean drawn;
    private boolean closed;

    public ProgressLine(Streams streams) {
        err = streams.err();
        if (streams.errIsTerminal()) {
            TimerTask redraw = new TimerTask() {
                @Override
                public void run() {
                    draw();
                }
            };
            timer.schedule(redraw, QUIET_MILLIS, REDRAW_MILLIS);
        }
    }

    /** Sets what the line says from its next redraw on. */
    public void show(String text) {
        this.text = text;
    }

    /** Prints a warning that stays, on a terminal or not. */
    public synchronized void warn(String warning) {
        erase();
        err.println("epp: warning: " + warning);
    }

    @Override
    public synchronized void close() {
        closed = true;
        timer.cancel();
        erase();
    }

    private synchronized void draw() {
        if (!closed) {
            long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
            err.print(ERASE + WRAP_OFF + text + " (" + seconds + " s)" + WRAP_ON);
            err.flush();
            drawn = true;
        }
    }

    private void erase() {
        if (drawn) {
            err.print(ERASE);
            err.flush();
            drawn = false;
        }
    }
}
