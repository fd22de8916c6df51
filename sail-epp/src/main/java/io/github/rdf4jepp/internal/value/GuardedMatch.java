package io.github.rdf4jepp.internal.value;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;

/** Runs Java's matcher so that it can be stopped, and so that a long text does not overflow the caller's stack. */
final class GuardedMatch {
    /** A check costs about as much as a few reads, and so many reads take some microseconds. */
    private static final int READS_PER_CHECK = 4096;

    /** Java recurses for each repetition of a group such as {@code (a|b)*}. This holds about 100,000 of them. */
    private static final long LARGE_STACK_BYTES = 128L << 20;

    private static final int MILLIS_PER_CHECK = 10;

    private GuardedMatch() {}

    static <T> T run(Pattern pattern, String text, Runnable check, Function<Matcher, T> work) {
        try {
            return work.apply(matcher(pattern, text, check));
        } catch (StackOverflowError tooDeep) {
            return runOnLargeStack(pattern, text, check, work);
        }
    }

    /** With transparent bounds, a look-ahead asks for the text's length. */
    private static Matcher matcher(Pattern pattern, String text, Runnable check) {
        return pattern.matcher(new CheckedText(text, check)).useTransparentBounds(true);
    }

    /** The caller's check may belong to its thread, so the caller goes on calling it while it waits. */
    private static <T> T runOnLargeStack(Pattern pattern, String text, Runnable check, Function<Matcher, T> work) {
        FutureTask<T> match =
                new FutureTask<>(() -> work.apply(matcher(pattern, text, GuardedMatch::stopIfInterrupted)));
        Thread thread = new Thread(null, match, "epp-regex", LARGE_STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        try {
            while (true) {
                try {
                    return match.get(MILLIS_PER_CHECK, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    check.run();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new QueryInterruptedException("The query was interrupted", e);
        } catch (ExecutionException e) {
            // As the error of one expression, this would silently drop a row that may well match.
            throw new QueryEvaluationException(
                    "A regular expression repeats a group too often for a text of " + text.length()
                            + " characters. Repeat a character class instead: [ab]* for (a|b)*.",
                    e);
        } finally {
            match.cancel(true);
        }
    }

    private static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    /** A text that calls the check while it is read. */
    private static final class CheckedText implements CharSequence {
        private final String text;
        private final Runnable check;
        private int readsLeft = READS_PER_CHECK;

        CheckedText(String text, Runnable check) {
            this.text = text;
            this.check = check;
        }

        @Override
        public char charAt(int index) {
            count();
            return text.charAt(index);
        }

        @Override
        public int length() {
            count();
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.substring(start, end);
        }

        @Override
        public String toString() {
            return text;
        }

        private void count() {
            if (--readsLeft == 0) {
                readsLeft = READS_PER_CHECK;
                check.run();
            }
        }
    }
}
