package io.github.rdf4jepp.internal.cli.input;

import java.io.InputStream;
import java.util.function.IntConsumer;
import org.apache.commons.io.input.ProxyInputStream;

/** Counts the bytes of one file and those that are unpacked from it, and refuses a file that expands too far. */
final class Expansion {
    /** Small files of like lines pack far better than any dump, and do no harm. */
    private static final long FREE_BYTES = 64 << 20;

    private final int mostTimes;
    private final long size;
    private long read;
    private long unpacked;

    /** The size of a pipe is 0. */
    Expansion(int mostTimes, long size) {
        this.mostTimes = mostTimes;
        this.size = size;
    }

    InputStream countRead(InputStream file) {
        return counted(file, bytes -> read += bytes);
    }

    InputStream countUnpacked(InputStream content) {
        return counted(content, bytes -> {
            unpacked += bytes;
            if (unpacked > FREE_BYTES && unpacked / mostTimes > Math.max(size, read)) {
                throw new BadInput("the file expands to more than " + mostTimes
                        + " times its size. If you trust it, raise the limit with --max-expansion.");
            }
        });
    }

    /** How far reading has come, such as {@code " 40%"}, or nothing for a pipe. */
    String progress() {
        return size == 0 ? "" : " " + Math.min(100, 100 * read / size) + "%";
    }

    /** A zip file is not read from start to end. */
    void readTo(long position) {
        read = Math.max(read, Math.min(position, size));
    }

    private static InputStream counted(InputStream in, IntConsumer counter) {
        return new ProxyInputStream(in) {
            @Override
            protected void afterRead(int bytes) {
                counter.accept(Math.max(bytes, 0));
            }
        };
    }
}
