package io.github.rdf4jepp.internal.array;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * Writes a file as blocks. Each has its length, that length inverted, its bytes up to a multiple of four, and a checksum.
 * The checksum also covers the file's name and the block's place, so a block is only valid where it was written.
 */
public final class BlockWriter implements Closeable {
    static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;
    static final int HEADER_BYTES = 2 * Integer.BYTES;
    static final int CHUNK_BYTES = 1 << 16;

    private final String name;
    private final long mostBytes;
    private final String refusal;
    private final OutputStream out;
    private final ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES).order(ORDER);
    private CRC32C checksum = new CRC32C();
    private long position;

    /**
     * Writes a file that will be read under the given name. A stream, unlike a channel, outlives an interrupt.
     *
     * @param refusal the message of the exception for a block that would pass {@code mostBytes}
     */
    public BlockWriter(Path file, String name, long mostBytes, String refusal) throws IOException {
        this.mostBytes = mostBytes;
        this.refusal = refusal;
        this.name = name;
        this.out = new BufferedOutputStream(new FileOutputStream(file.toFile()), CHUNK_BYTES);
    }

    /** Where the next block begins. */
    public long position() {
        return position;
    }

    /** Writes a block of bytes. */
    public void write(byte[] bytes) throws IOException {
        int padded = begin(bytes.length);
        append(Arrays.copyOf(bytes, padded), padded);
        end();
    }

    /** Writes a block of integers. */
    public void write(int... values) throws IOException {
        write(new Ints(values));
    }

    /** The same. */
    public void write(Ints values) throws IOException {
        if (values.length() > Ints.MOST_MAPPED) {
            throw new IOException("an array is too long for one mapping");
        }
        begin(values.length() * Integer.BYTES);
        for (int from = 0; from < values.length(); from += CHUNK_BYTES / Integer.BYTES) {
            int count = Math.min(values.length() - from, CHUNK_BYTES / Integer.BYTES);
            chunk.asIntBuffer().put(0, values.buffer(), from, count);
            append(chunk.array(), count * Integer.BYTES);
        }
        end();
    }

    /** Writes a block of longs. */
    public void write(long[] values) throws IOException {
        begin(Math.multiplyExact(values.length, Long.BYTES));
        for (int from = 0; from < values.length; from += CHUNK_BYTES / Long.BYTES) {
            int count = Math.min(values.length - from, CHUNK_BYTES / Long.BYTES);
            chunk.asLongBuffer().put(0, values, from, count);
            append(chunk.array(), count * Long.BYTES);
        }
        end();
    }

    /** Writes texts, as two blocks. Any sequence of characters comes back as it is. */
    public void write(List<String> texts) throws IOException {
        write(texts.stream().mapToInt(String::length).toArray());
        write(String.join("", texts).chars().toArray());
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    static CRC32C checksumAt(String name, long position) {
        CRC32C checksum = new CRC32C();
        checksum.update(name.getBytes(StandardCharsets.UTF_8));
        checksum.update(ByteBuffer.allocate(Long.BYTES).putLong(position).array());
        return checksum;
    }

    static int padded(int length) {
        return (length + Integer.BYTES - 1) & -Integer.BYTES;
    }

    private int begin(int length) throws IOException {
        if (position + HEADER_BYTES + padded(length) + Integer.BYTES > mostBytes) {
            throw new IOException(refusal);
        }
        checksum = checksumAt(name, position);
        out.write(chunk.putInt(0, length).putInt(Integer.BYTES, ~length).array(), 0, HEADER_BYTES);
        position += HEADER_BYTES;
        return padded(length);
    }

    private void append(byte[] bytes, int length) throws IOException {
        checksum.update(bytes, 0, length);
        out.write(bytes, 0, length);
        position += length;
    }

    private void end() throws IOException {
        out.write(chunk.putInt(0, (int) checksum.getValue()).array(), 0, Integer.BYTES);
        position += Integer.BYTES;
    }
}
