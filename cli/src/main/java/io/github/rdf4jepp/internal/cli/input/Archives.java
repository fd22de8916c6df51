package io.github.rdf4jepp.internal.cli.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.InputStreamStatistics;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/** Hands over each file of a zip or tar archive, with its name. No name is ever used as a path. */
final class Archives {
    private Archives() {}

    static boolean isArchive(InputBytes source) {
        return isZip(source) || TarArchiveInputStream.matches(source.head(), source.head().length);
    }

    /** The file, if given, holds the source's bytes as they are. */
    static void read(
            InputBytes source, @Nullable Path file, Expansion expansion, IOBiConsumer<String, InputStream> reader)
            throws IOException {
        if (!isZip(source)) {
            readTar(source, expansion, reader);
        } else if (file != null) {
            readZip(file, expansion, reader);
        } else {
            // Only the index at a zip's end tells what it holds, and whether it is whole.
            Path copy = Files.createTempFile("epp", ".zip");
            copy.toFile().deleteOnExit();
            try {
                try (var out = Files.newOutputStream(copy)) {
                    source.bytes().transferTo(out);
                }
                readZip(copy, expansion, reader);
            } finally {
                Files.delete(copy);
            }
        }
    }

    private static boolean isZip(InputBytes source) {
        return source.startsWith("PK\3\4") || source.startsWith("PK\5\6");
    }

    private static void readZip(Path file, Expansion expansion, IOBiConsumer<String, InputStream> reader)
            throws IOException {
        try (ZipFile zip = WholeZip.open(file)) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
                if (entry.isDirectory() || entry.isUnixSymlink()) {
                    continue;
                }
                if (!zip.canReadEntryData(entry)) {
                    throw new BadInput("the zip archive is encrypted, or packed by a rare method. Unpack it first.");
                }
                CRC32 checksum = new CRC32();
                try (InputStream content = expansion.countUnpacked(Compression.reportingDamage(
                        "zip", new CheckedInputStream(open(zip, entry, expansion), checksum)))) {
                    reader.accept(entry.getName(), CloseShieldInputStream.wrap(content));
                    IOUtils.consume(content);
                }
                if (checksum.getValue() != entry.getCrc()) {
                    throw new BadInput("the zip data is damaged: a file in it has a wrong checksum");
                }
            }
        }
    }

    private static InputStream open(ZipFile zip, ZipArchiveEntry entry, Expansion expansion) throws IOException {
        return new ProxyInputStream(zip.getInputStream(entry)) {
            @Override
            protected void afterRead(int bytes) {
                if (in instanceof InputStreamStatistics statistics) {
                    expansion.readTo(entry.getDataOffset() + statistics.getCompressedCount());
                }
            }
        };
    }

    private static void readTar(InputBytes source, Expansion expansion, IOBiConsumer<String, InputStream> reader)
            throws IOException {
        // Archives that were joined with cat follow each other's end marks.
        do {
            WholeTar tar = new WholeTar(source.bytes());
            for (TarArchiveEntry entry = tar.next(); entry != null; entry = tar.next()) {
                if (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink()) {
                    InputStream content = Compression.reportingDamage("tar", CloseShieldInputStream.wrap(tar));
                    reader.accept(entry.getName(), entry.isSparse() ? expansion.countUnpacked(content) : content);
                }
            }
        } while (Padding.skip(source.bytes()));
    }

    /** Commons Compress takes an archive that stops between two files for a whole one. */
    private static final class WholeTar extends TarArchiveInputStream {
        private boolean hasEndMark;

        WholeTar(InputStream in) {
            // With larger blocks, it would skip the start of whatever follows the end mark.
            super(in, TarConstants.DEFAULT_RCDSIZE, "UTF-8");
        }

        @Override
        protected boolean isEOFRecord(byte @Nullable [] block) {
            boolean isEnd = super.isEOFRecord(block);
            hasEndMark |= isEnd && block != null;
            return isEnd;
        }

        @Nullable
        TarArchiveEntry next() {
            try {
                TarArchiveEntry entry = getNextEntry();
                if (entry == null && !hasEndMark) {
                    throw new EOFException();
                }
                return entry;
            } catch (IOException e) {
                throw Compression.damage("tar", e);
            }
        }
    }
}
