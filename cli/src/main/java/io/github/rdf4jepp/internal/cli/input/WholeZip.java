package io.github.rdf4jepp.internal.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipShort;

/**
 * Opens a zip archive whose index covers the whole file. Commons Compress takes the last index that it finds, which in
 * a cut or joined file may be that of another archive within it.
 */
final class WholeZip {
    private static final String END_SIGNATURE = "PK\5\6";
    private static final int END_BYTES = 22;
    private static final int LONGEST_COMMENT = 0xFFFF;

    private WholeZip() {}

    static ZipFile open(Path file) throws IOException {
        if (!endsWithItsIndex(file)) {
            throw notWhole();
        }
        ZipFile zip;
        try {
            zip = ZipFile.builder().setPath(file).get();
        } catch (IOException e) {
            throw notWhole();
        }
        if (zip.getFirstLocalFileHeaderOffset() > 0) {
            zip.close();
            throw new BadInput("the zip archive's index leaves out its start. It may not have been copied whole, or it"
                    + " is several archives joined.");
        }
        return zip;
    }

    private static boolean endsWithItsIndex(Path file) throws IOException {
        byte[] tail;
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - END_BYTES - LONGEST_COMMENT));
            tail = in.readAllBytes();
        }
        String text = new String(tail, ISO_8859_1);
        int record = text.lastIndexOf(END_SIGNATURE, tail.length - END_BYTES);
        if (record < 0) {
            return false;
        }
        // The record's last field is the length of the comment that follows it.
        int end = record + END_BYTES + ZipShort.getValue(tail, record + END_BYTES - Short.BYTES);
        // Downloads may have padding or a page's text after the index, but not the start of another archive.
        return end <= tail.length && !text.substring(end).matches("(?s)\\x00*+P(K.*)?");
    }

    private static BadInput notWhole() {
        return new BadInput("the zip archive has no valid index at its end. It may not have been copied whole.");
    }
}
