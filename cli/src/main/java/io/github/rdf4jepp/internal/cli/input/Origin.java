package io.github.rdf4jepp.internal.cli.input;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Where some bytes come from.
 *
 * @param name what messages call them
 * @param baseIri what their relative IRIs resolve against
 */
record Origin(String name, String baseIri) {
    private static final Pattern PACKED = Pattern.compile("(\\.(gz|gzip|bz2|bzip2|xz|zst|zstd))+$");

    static Origin of(Path file) {
        return new Origin(
                Wording.visible(file.toString()),
                file.toAbsolutePath().normalize().toUri().toString());
    }

    static Origin ofStandardInput() {
        return new Origin("standard input", of(Path.of("")).baseIri);
    }

    /** A file of this archive. Its base is what it would be if the archive were unpacked where it lies. */
    Origin member(String entry) {
        String path = entry.replaceFirst("^(\\.?/)+", "");
        try {
            String escaped = new URI(null, null, "/" + path, null).toASCIIString();
            return new Origin(
                    name + "/" + Wording.visible(path), baseIri.substring(0, baseIri.lastIndexOf('/')) + escaped);
        } catch (URISyntaxException e) {
            throw new IllegalStateException("this constructor escapes what a path cannot hold", e);
        }
    }

    String fileName() {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** The extension before those of compression, in lower case, or nothing. */
    String extension() {
        String plain = PACKED.matcher(fileName().toLowerCase(Locale.ROOT)).replaceFirst("");
        return plain.contains(".") ? plain.substring(plain.lastIndexOf('.') + 1) : "";
    }
}
