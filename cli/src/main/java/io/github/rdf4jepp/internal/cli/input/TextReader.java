package io.github.rdf4jepp.internal.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts lines while the JDK's decoder reads a text, to name the line and the value of a byte that it rejects. The
 * JDK's readers either replace such a byte silently or do not say where it is.
 */
final class TextReader extends Reader {
    private static final int BLOCK = 1 << 16;

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final Consumer<CharBuffer> cleaner;
    private final @Nullable FaultListener faults;
    private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK).flip();
    private final CharBuffer chars = CharBuffer.allocate(BLOCK).flip();
    private boolean ended;
    private long lineBreaks;
    private char last;

    /** The cleaner may change each decoded block in place. With a listener, a bad byte becomes U+FFFD. */
    TextReader(InputStream in, Charset charset, Consumer<CharBuffer> cleaner, @Nullable FaultListener faults) {
        this.in = in;
        this.decoder = charset.newDecoder();
        this.cleaner = cleaner;
        this.faults = faults;
    }

    /** The last line decoded so far. */
    long lastLine() {
        return last == '\n' || last == '\r' ? lineBreaks : lineBreaks + 1;
    }

    @Override
    public int read() throws IOException {
        return fill() ? chars.get() : -1;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    /** The bytes belong to whoever opened them. */
    @Override
    public void close() {}

    private boolean fill() throws IOException {
        while (!chars.hasRemaining() && !ended) {
            decodeBlock();
        }
        return chars.hasRemaining();
    }

    private void decodeBlock() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
        CoderResult result = decoder.decode(bytes, chars.clear(), ended);
        int counted = 0;
        while (result.isError()) {
            counted = countLines(counted);
            replaceBadBytes(result.length());
            result = decoder.decode(bytes, chars, ended);
        }
        countLines(counted);
        chars.flip();
        cleaner.accept(chars);
    }

    private void replaceBadBytes(int count) {
        String fault = "the byte 0x%02X is not valid %s here".formatted(bytes.get(bytes.position()), decoder.charset());
        if (faults == null) {
            throw new BadInput(lineBreaks + 1, fault + ". Save the file as UTF-8.");
        }
        last = '\uFFFD';
        faults.kept(lineBreaks + 1, fault + ", and becomes U+FFFD");
        bytes.position(bytes.position() + count);
        chars.put(last);
    }

    /** Counts from an index to the end of what is decoded, and returns that end. */
    private int countLines(int from) {
        char[] block = chars.array();
        char previous = last;
        for (int i = from; i < chars.position(); i++) {
            char current = block[i];
            if (current == '\r' || (current == '\n' && previous != '\r')) {
                lineBreaks++;
            }
            previous = current;
        }
        last = previous;
        return chars.position();
    }
}
