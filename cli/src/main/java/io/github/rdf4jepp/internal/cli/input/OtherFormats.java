package io.github.rdf4jepp.internal.cli.input;

import java.util.Map;

/** The kinds of file that are mistaken for ones that can be read, with what to do about each. */
final class OtherFormats {
    private static final Map<String, String> BY_SIGNATURE = Map.of(
            "PK\3\4", "a zip archive. Unpack it first.",
            "7z\u00BC\u00AF", "a 7z archive. Unpack it first.",
            "Rar!\u001A", "a RAR archive. Unpack it first.",
            "$HDT", "in HDT, which this program does not read. Convert it to N-Triples.",
            "{\\rtf", "rich text (RTF). Save it as plain text.");

    private OtherFormats() {}

    static void refuse(InputBytes source) {
        BY_SIGNATURE.forEach((signature, what) -> {
            if (source.startsWith(signature)) {
                throw new BadInput("the file is " + what);
            }
        });
    }
}
