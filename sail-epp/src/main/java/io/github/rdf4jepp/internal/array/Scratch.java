package io.github.rdf4jepp.internal.array;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.IdentityHashMap;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** Gives short arrays from the heap, and long ones from temporary files. None of those may be read once it is closed. */
public final class Scratch implements Allocator, AutoCloseable {
    /** Left free on the disk, which the store may share. */
    public static final long RESERVE_BYTES = 256L << 20;

    private static final int BYTES_PER_WRITE = 1 << 20;

    private final Folder folder;
    private final long mostOnHeap;
    private final Map<Ints, FileChannel> files = new IdentityHashMap<>();
    private boolean isUsed;

    /** Where the files go. */
    public interface Folder {
        /** The folder, which exists from now on. */
        Path create() throws IOException;
    }

    /** One that gives all arrays from the heap. */
    public static Scratch none() {
        return new Scratch(() -> Path.of(""), Long.MAX_VALUE);
    }

    /** It keeps arrays of more than so many integers in the folder. */
    public Scratch(Folder folder, long mostOnHeap) {
        this.folder = folder;
        this.mostOnHeap = mostOnHeap;
    }

    /** Whether it has given any array from a file. */
    public boolean isUsed() {
        return isUsed;
    }

    /**
     * {@inheritDoc}
     *
     * @throws UncheckedIOException if the disk has no room for them
     */
    @Override
    public Ints allocate(int length) {
        if (length <= mostOnHeap) {
            return HEAP.allocate(length);
        }
        isUsed = true;
        try {
            return map((long) Integer.BYTES * length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void free(Ints array) {
        FileChannel file = files.remove(array);
        if (file != null) {
            discard(file);
        }
    }

    @Override
    public void close() {
        files.values().forEach(Scratch::discard);
        files.clear();
    }

    /** Writes zeros to claim the disk's space now. A mapped page that finds none would fail with an Error. */
    public static IntBuffer claim(FileChannel file, long start, long bytes) throws IOException {
        ByteBuffer zeros = ByteBuffer.allocate((int) Math.min(bytes, BYTES_PER_WRITE));
        for (long at = 0; at < bytes; at += file.write(zeros, start + at)) {
            zeros.clear().limit((int) Math.min(zeros.capacity(), bytes - at));
        }
        return file.map(FileChannel.MapMode.READ_WRITE, start, bytes)
                .order(ByteOrder.nativeOrder())
                .asIntBuffer();
    }

    /** A new file in the folder, for its owner only, that is deleted when it is closed or when the process ends. */
    public static FileChannel temporaryFile(Path folder) throws IOException {
        return FileChannel.open(
                Files.createTempFile(folder, "rdf4j-epp-", ".spill"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Closes such a file. */
    public static void discard(FileChannel file) {
        try (file) {
            // A mapping lasts until it is collected, and would hold the disk's space until then.
            file.truncate(0);
        } catch (IOException stillMapped) {
            LoggerFactory.getLogger(Scratch.class).debug("A temporary file stays until it is unmapped", stillMapped);
        }
    }

    private Ints map(long bytes) throws IOException {
        if (bytes > Integer.MAX_VALUE) {
            throw new IOException("one file cannot hold more than " + Ints.MOST_MAPPED + " triples");
        } else if (folder.create().toFile().getUsableSpace() < bytes + RESERVE_BYTES) {
            throw new IOException("the disk is nearly full");
        }
        FileChannel file = temporaryFile(folder.create());
        try {
            Ints array = new Ints(claim(file, 0, bytes));
            files.put(array, file);
            return array;
        } catch (IOException e) {
            discard(file);
            throw e;
        }
    }
}
