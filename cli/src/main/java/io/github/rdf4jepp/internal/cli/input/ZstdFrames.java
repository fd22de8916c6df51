package io.github.rdf4jepp.internal.cli.input;

import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Decompresses zstd. The library's own stream ends quietly if a cut frame shares its buffer with a whole one. */
final class ZstdFrames extends InputStream {
    private static final int BLOCK = 1 << 16;

    private final InputStream in;
    private final ZstdDecompressCtx decoder = new ZstdDecompressCtx();
    private final ByteBuffer packed = ByteBuffer.allocateDirect(BLOCK).flip();
    private final ByteBuffer unpacked = ByteBuffer.allocateDirect(BLOCK).flip();
    private boolean isBetweenFrames = true;

    ZstdFrames(InputStream in) {
        this.in = in;
    }

    @Override
    public int read() throws IOException {
        return fill() ? Byte.toUnsignedInt(unpacked.get()) : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, unpacked.remaining());
        unpacked.get(target, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        decoder.close();
        in.close();
    }

    private boolean fill() throws IOException {
        while (!unpacked.hasRemaining()) {
            if (!packed.hasRemaining()) {
                packed.clear().put(in.readNBytes(BLOCK)).flip();
            }
            boolean ended = !packed.hasRemaining();
            if (ended && isBetweenFrames) {
                return false;
            }
            try {
                isBetweenFrames = decoder.decompressDirectByteBufferStream(unpacked.clear(), packed);
            } catch (ZstdException e) {
                throw new IOException(e.getMessage(), e);
            } finally {
                unpacked.flip();
            }
            if (ended && !isBetweenFrames && !unpacked.hasRemaining()) {
                throw new EOFException();
            }
        }
        return true;
    }
}
