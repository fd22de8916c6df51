package io.github.rdf4jepp.internal.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** The bytes of a file or a pipe, unzipped if need be, with a look at how they start. It is read only once. */
final class InputBytes implements Closeable {
    private static final int HEAD_BYTES = 1 << 16;

    private final Counter counter;
    private final InputStream bytes;
    private final byte[] head;

    InputBytes(InputStream raw) throws IOException {
        counter = new Counter(raw);
        InputStream in = new BufferedInputStream(counter);
        byte[] magic = peek(in, 2);
        if (magic.length == 2 && magic[0] == 0x1F && magic[1] == (byte) 0x8B) {
            in = new BufferedInputStream(new GZIPInputStream(in, HEAD_BYTES));
        }
        bytes = in;
        head = peek(in, HEAD_BYTES);
    }

    /** Opens a file, or fails with a message that names it. */
    static InputStream open(Path file) throws IOException {
        requireReadable(file);
        // Unlike a channel's stream, this one also works on a named pipe.
        return new FileInputStream(file.toFile());
    }

    static void requireReadable(Path file) {
        if (Files.isDirectory(file)) {
            throw new CommandFailure(file + ": this is a folder, not a file");
        }
        if (!Files.isReadable(file)) {
            throw new CommandFailure(file + (Files.notExists(file) ? ": no such file" : ": permission denied"));
        }
    }

    boolean startsWith(String signature) {
        return head.length >= signature.length()
                && new String(head, 0, signature.length(), ISO_8859_1).equals(signature);
    }

    /** The start of the text, to tell its format by. */
    String opening() {
        return new String(head, Encodings.of(head)).replace("\uFEFF", "");
    }

    InputStream bytes() {
        return bytes;
    }

    TextReader text(Consumer<CharBuffer> cleaner) {
        return new TextReader(bytes, Encodings.of(head), cleaner);
    }

    /** How far into the file reading has come, before unzipping. */
    long bytesRead() {
        return counter.count;
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }

    private static byte[] peek(InputStream in, int length) throws IOException {
        in.mark(length);
        byte[] start = in.readNBytes(length);
        in.reset();
        return start;
    }

    private static final class Counter extends FilterInputStream {
        private long count;
        private boolean ended;

        Counter(InputStream in) {
            super(in);
        }

        /** The buffer above reads only blocks. A terminal gives its end once, so the end is remembered. */
        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int read = ended ? -1 : in.read(target, offset, length);
            ended = read < 0;
            count += Math.max(read, 0);
            return read;
        }

        /** GZIPInputStream silently drops the later parts of a joined file if a pipe has nothing ready. */
        @Override
        public int available() {
            return ended ? 0 : 1;
        }
    }
}
