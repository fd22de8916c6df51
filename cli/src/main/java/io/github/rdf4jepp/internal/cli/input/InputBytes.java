package io.github.rdf4jepp.internal.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or a pipe, decompressed if need be, with a look at how they start. It is read only once. */
final class InputBytes implements Closeable {
    private static final int HEAD_BYTES = 1 << 16;
    private static final int MOST_COMPRESSIONS = 4;

    private final InputStream bytes;
    private final byte[] head;
    private int compressions;

    InputBytes(InputStream raw, Expansion expansion) throws IOException {
        InputStream in = new BufferedInputStream(new UntilEnd(raw), HEAD_BYTES);
        // A download is sometimes compressed once more on its way.
        for (Optional<Compression> kind = compressionOf(in); kind.isPresent(); kind = compressionOf(in)) {
            if (++compressions > MOST_COMPRESSIONS) {
                throw new BadInput("the file is compressed more than " + MOST_COMPRESSIONS + " times over");
            }
            in = new BufferedInputStream(
                    new UntilEnd(expansion.countUnpacked(kind.get().unpack(in))), HEAD_BYTES);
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
        return new String(head, encoding()).replace("\uFEFF", "");
    }

    InputStream bytes() {
        return bytes;
    }

    byte[] head() {
        return head;
    }

    boolean isCompressed() {
        return compressions > 0;
    }

    TextReader text(Consumer<CharBuffer> cleaner, @Nullable FaultListener faults) throws IOException {
        InputStream unmarked = BOMInputStream.builder()
                .setInputStream(bytes)
                .setByteOrderMarks(UTF_8, UTF_16BE, UTF_16LE, UTF_32BE, UTF_32LE)
                .get();
        return new TextReader(unmarked, encoding(), cleaner, faults);
    }

    /** Compressed data has its checksum at its end, which a parser need not reach. */
    void skipRest() throws IOException {
        IOUtils.consume(bytes);
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }

    private Charset encoding() {
        OtherFormats.refuse(this);
        return Encodings.of(head);
    }

    private static Optional<Compression> compressionOf(InputStream in) throws IOException {
        return Compression.of(new String(peek(in, Compression.SIGNATURE_BYTES), ISO_8859_1));
    }

    private static byte[] peek(InputStream in, int length) throws IOException {
        in.mark(length);
        byte[] start = in.readNBytes(length);
        in.reset();
        return start;
    }

    private static final class UntilEnd extends FilterInputStream {
        private boolean ended;

        UntilEnd(InputStream in) {
            super(in);
        }

        /** The buffer above reads only blocks. A terminal gives its end once, so the end is remembered. */
        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int read = ended ? -1 : in.read(target, offset, length);
            ended = read < 0;
            return read;
        }

        /** The buffer above would ask a decoder or a named pipe, and not all of those can tell. */
        @Override
        public int available() {
            return ended ? 0 : 1;
        }
    }
}
