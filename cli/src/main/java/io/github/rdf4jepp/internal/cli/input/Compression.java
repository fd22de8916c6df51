package io.github.rdf4jepp.internal.cli.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.input.ProxyInputStream;

/** The kinds of compression that are read. Each reads all the streams of a joined file, as parallel packers write. */
enum Compression {
    // The JDK's stream takes a later member whose header is cut or damaged for the end of the file.
    GZIP(
            "gzip",
            "\\x1F\\x8B",
            in -> GzipCompressorInputStream.builder()
                    .setInputStream(in)
                    .setDecompressConcatenated(true)
                    .setOnMemberEnd(member -> Padding.skip(in))
                    .get()),
    BZIP2("bzip2", "BZh[1-9]", in -> new BZip2CompressorInputStream(in, true)),
    XZ(
            "xz",
            "\\xFD7zXZ\\x00",
            in -> XZCompressorInputStream.builder()
                    .setInputStream(in)
                    .setDecompressConcatenated(true)
                    .get()),
    // pzstd starts with a frame that is to be skipped.
    ZSTD("zstd", "\\(\\xB5/\\xFD|[P-_]\\*M\\x18", ZstdFrames::new);

    /** How many bytes tell the kind. */
    static final int SIGNATURE_BYTES = 6;

    private final String label;
    private final Pattern signature;
    private final IOFunction<InputStream, InputStream> decoder;

    Compression(String label, String signature, IOFunction<InputStream, InputStream> decoder) {
        this.label = label;
        this.signature = Pattern.compile(signature);
        this.decoder = decoder;
    }

    /** The kind of data that starts with these bytes, given as Latin-1. */
    static Optional<Compression> of(String start) {
        return Stream.of(values())
                .filter(kind -> kind.signature.matcher(start).lookingAt())
                .findFirst();
    }

    /** What went wrong while packed data was read. It is unchecked, so that no parser takes it for the text's end. */
    static BadInput damage(String kind, IOException cause) {
        String message = String.valueOf(cause.getMessage());
        return cause instanceof EOFException || message.matches("(?i).*(truncated|unexpected end).*")
                ? new BadInput("the file ends too early. It may not have been copied whole.")
                : new BadInput("the " + kind + " data is damaged: " + message);
    }

    /** The stream, with each failure reported as {@link #damage}. */
    static InputStream reportingDamage(String kind, InputStream unpacked) {
        return new ProxyInputStream(unpacked) {
            @Override
            protected void handleIOException(IOException failure) {
                throw damage(kind, failure);
            }
        };
    }

    /** The stream must support marks. */
    InputStream unpack(InputStream packed) {
        try {
            return reportingDamage(label, decoder.apply(packed));
        } catch (IOException e) {
            throw damage(label, e);
        }
    }
}
