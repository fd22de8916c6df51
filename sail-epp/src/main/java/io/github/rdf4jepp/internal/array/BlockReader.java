package io.github.rdf4jepp.internal.array;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/** Reads the blocks of a {@link BlockWriter}. One that is cut or altered gives an {@link IOException}. */
public final class BlockReader implements Closeable {
    /** A shorter array is not worth a mapping, of which a process can have only so many. */
    private static final int LEAST_MAPPED_BYTES = 1 << 12;

    private final String name;
    private final RandomAccessFile file;
    private final boolean maps;
    private final ByteBuffer chunk =
            ByteBuffer.allocate(BlockWriter.CHUNK_BYTES).order(BlockWriter.ORDER);
    private CRC32C checksum = new CRC32C();
    private long position;

    /** Opens a file. If it maps, the arrays of {@link #ints} stay in the file, and remain valid after it is closed or deleted. */
    public BlockReader(Path path, boolean maps) throws IOException {
        this.name = String.valueOf(path.getFileName());
        this.file = new RandomAccessFile(path.toFile(), "r");
        this.maps = maps;
    }

    /** Moves to a block, by its {@link BlockWriter#position}. */
    public void seek(long target) throws IOException {
        file.seek(target);
        position = target;
    }

    /** Reads a block of bytes. */
    public byte[] bytes() throws IOException {
        int length = begin();
        byte[] bytes = new byte[BlockWriter.padded(length)];
        fill(bytes, bytes.length);
        end();
        return length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
    }

    /** Reads a block of integers onto the heap. */
    public int[] array() throws IOException {
        return array(begin() / Integer.BYTES);
    }

    /** Reads or maps a block of integers. */
    public Ints ints() throws IOException {
        int length = begin();
        if (!maps || length < LEAST_MAPPED_BYTES) {
            return new Ints(array(length / Integer.BYTES));
        }
        long start = position;
        if (start + length > file.length()) {
            throw damaged();
        }
        ByteBuffer mapped = file.getChannel().map(FileChannel.MapMode.READ_ONLY, start, length);
        checksum.update(mapped.duplicate());
        seek(start + length);
        end();
        return new Ints(mapped.order(BlockWriter.ORDER).asIntBuffer());
    }

    /** Reads a block of longs. */
    public long[] longs() throws IOException {
        long[] values = new long[begin() / Long.BYTES];
        for (int from = 0; from < values.length; from += chunk.capacity() / Long.BYTES) {
            int count = Math.min(values.length - from, chunk.capacity() / Long.BYTES);
            fill(chunk.array(), count * Long.BYTES);
            chunk.asLongBuffer().get(values, from, count);
        }
        end();
        return values;
    }

    /** Reads texts. */
    public List<String> texts() throws IOException {
        int[] lengths = array();
        int[] characters = array();
        List<String> texts = new ArrayList<>(lengths.length);
        int from = 0;
        for (int length : lengths) {
            texts.add(new String(characters, from, length));
            from += length;
        }
        return texts;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private int[] array(int length) throws IOException {
        int[] values = new int[length];
        for (int from = 0; from < length; from += chunk.capacity() / Integer.BYTES) {
            int count = Math.min(length - from, chunk.capacity() / Integer.BYTES);
            fill(chunk.array(), count * Integer.BYTES);
            chunk.asIntBuffer().get(values, from, count);
        }
        end();
        return values;
    }

    private int begin() throws IOException {
        checksum = BlockWriter.checksumAt(name, position);
        read(chunk.array(), BlockWriter.HEADER_BYTES);
        int length = chunk.getInt(0);
        if (length < 0 || length != ~chunk.getInt(Integer.BYTES)) {
            throw damaged();
        }
        return length;
    }

    private void fill(byte[] bytes, int length) throws IOException {
        read(bytes, length);
        checksum.update(bytes, 0, length);
    }

    private void end() throws IOException {
        read(chunk.array(), Integer.BYTES);
        if (chunk.getInt(0) != (int) checksum.getValue()) {
            throw damaged();
        }
    }

    private void read(byte[] bytes, int length) throws IOException {
        file.readFully(bytes, 0, length);
        position += length;
    }

    private IOException damaged() {
        return new IOException(name + " is damaged");
    }
}
