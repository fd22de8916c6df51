package io.github.rdf4jepp.internal.spill;

import io.github.rdf4jepp.internal.array.Scratch;
import io.github.rdf4jepp.internal.graph.Guard;
import java.io.File;
import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import org.eclipse.rdf4j.query.QueryEvaluationException;

/** A temporary file of integers, mapped into memory. It is deleted when it is closed, or when the process ends. */
final class SpillFile implements AutoCloseable {
    private static final int SEGMENT_SHIFT = 20;
    private static final int SEGMENT_INTS = 1 << SEGMENT_SHIFT;
    private static final long SEGMENT_BYTES = (long) SEGMENT_INTS * Integer.BYTES;
    private final Guard guard;
    private final File folder = new File(System.getProperty("java.io.tmpdir"));
    private final FileChannel channel;
    private IntBuffer[] segments = {};

    SpillFile(Guard guard) {
        this.guard = guard;
        try {
            channel = Scratch.temporaryFile(folder.toPath());
        } catch (IOException e) {
            throw failure(e.toString());
        }
    }

    int get(int index) {
        return segments[index >>> SEGMENT_SHIFT].get(index & (SEGMENT_INTS - 1));
    }

    void set(int index, int value) {
        segments[index >>> SEGMENT_SHIFT].put(index & (SEGMENT_INTS - 1), value);
    }

    /** Makes room for so many integers, all zero, and tells how many fit now. */
    int reserve(int count) {
        try {
            while ((long) segments.length * SEGMENT_INTS < count) {
                addSegment();
            }
        } catch (IOException e) {
            guard.check();
            throw failure(e.toString());
        }
        return (int) Math.min(Integer.MAX_VALUE, (long) segments.length * SEGMENT_INTS);
    }

    @Override
    public void close() {
        segments = new IntBuffer[0];
        Scratch.discard(channel);
    }

    private void addSegment() throws IOException {
        guard.check();
        if (folder.getUsableSpace() < Scratch.RESERVE_BYTES) {
            throw failure("the disk is nearly full");
        }
        IntBuffer segment = Scratch.claim(channel, segments.length * SEGMENT_BYTES, SEGMENT_BYTES);
        segments = Arrays.copyOf(segments, segments.length + 1);
        segments[segments.length - 1] = segment;
    }

    private QueryEvaluationException failure(String cause) {
        return guard.exceeded(", and cannot go on in a temporary file in " + folder + " (" + cause + ")");
    }
}
