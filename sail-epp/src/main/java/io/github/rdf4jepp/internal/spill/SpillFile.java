package io.github.rdf4jepp.internal.spill;

import io.github.rdf4jepp.internal.graph.Guard;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.slf4j.LoggerFactory;

/** A temporary file of integers, mapped into memory. It is deleted when it is closed, or when the process ends. */
final class SpillFile implements AutoCloseable {
    private static final int SEGMENT_SHIFT = 20;
    private static final int SEGMENT_INTS = 1 << SEGMENT_SHIFT;
    private static final long SEGMENT_BYTES = (long) SEGMENT_INTS * Integer.BYTES;
    /** Left free on the disk, which the store may share. */
    private static final long RESERVE_BYTES = 256L << 20;

    private final Guard guard;
    private final File folder = new File(System.getProperty("java.io.tmpdir"));
    private final FileChannel channel;
    private IntBuffer[] segments = {};

    SpillFile(Guard guard) {
        this.guard = guard;
        try {
            channel = FileChannel.open(
                    Files.createTempFile(folder.toPath(), "rdf4j-epp-", ".spill"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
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
        try (channel) {
            // A mapping lasts until it is collected, and would hold the disk space until then.
            channel.truncate(0);
        } catch (IOException stillMapped) {
            LoggerFactory.getLogger(SpillFile.class).debug("A temporary file stays until it is unmapped", stillMapped);
        }
    }

    private void addSegment() throws IOException {
        guard.check();
        if (folder.getUsableSpace() < RESERVE_BYTES) {
            throw failure("the disk is nearly full");
        }
        long start = segments.length * SEGMENT_BYTES;
        // Writing claims the disk space now. A mapped page that finds none would fail with an Error.
        ByteBuffer zeros = ByteBuffer.allocate(1 << 16);
        for (long at = start; at < start + SEGMENT_BYTES; at += channel.write(zeros, at)) {
            zeros.clear();
        }
        segments = Arrays.copyOf(segments, segments.length + 1);
        segments[segments.length - 1] = channel.map(FileChannel.MapMode.READ_WRITE, start, SEGMENT_BYTES)
                .order(ByteOrder.nativeOrder())
                .asIntBuffer();
    }

    private QueryEvaluationException failure(String cause) {
        return guard.exceeded(", and cannot go on in a temporary file in " + folder + " (" + cause + ")");
    }
}
