package io.github.rdf4jepp.internal.benchmarks.measure;

import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/** Acts when an operation ignores its time limit. */
final class WorkerWatch {
    private static final long GRACE_MILLIS = 1000;

    private final Timer timer = new Timer("watchdog", true);
    private final Runnable overrun;
    private @Nullable TimerTask armed;

    WorkerWatch(Runnable overrun) {
        this.overrun = overrun;
    }

    void arm(int limitSeconds) {
        armed = new TimerTask() {
            @Override
            public void run() {
                overrun.run();
            }
        };
        timer.schedule(armed, limitSeconds * 1000L + GRACE_MILLIS);
    }

    void disarm() {
        if (armed != null) {
            armed.cancel();
        }
    }
}
