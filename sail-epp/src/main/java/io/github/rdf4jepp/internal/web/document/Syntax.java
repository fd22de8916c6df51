package io.github.rdf4jepp.internal.web.document;

import io.github.rdf4jepp.internal.host.TripleTerms;
import io.github.rdf4jepp.internal.web.http.Url;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParserRegistry;

/**
 * The format to read a response in.
 *
 * @param certain whether the response claims to be RDF. If not, failing to parse only shows that it is something else.
 */
record Syntax(RDFFormat format, boolean certain) {
    /**
     * In order of preference. The list is closed because each parser must be known to load nothing by itself, and to
     * allocate nothing on the word of a length field.
     */
    private static final List<RDFFormat> FORMATS = Stream.concat(
                    Stream.of(
                            RDFFormat.TURTLE,
                            RDFFormat.NTRIPLES,
                            RDFFormat.RDFXML,
                            RDFFormat.JSONLD,
                            RDFFormat.NQUADS,
                            RDFFormat.TRIG,
                            RDFFormat.N3,
                            RDFFormat.TRIX,
                            RDFFormat.RDFJSON),
                    TripleTerms.FORMATS.stream())
            .toList();

    /** The types that plain file servers give to RDF and to much else. */
    private static final Set<String> VAGUE_TYPES =
            Set.of("", "text/plain", "application/octet-stream", "application/xml", "text/xml", "application/json");

    private static final Map<String, RDFFormat> GUESSES = Map.of(
            "", RDFFormat.TURTLE,
            "text/plain", RDFFormat.TURTLE,
            "application/json", RDFFormat.JSONLD,
            "application/xml", RDFFormat.RDFXML,
            "text/xml", RDFFormat.RDFXML);

    /** Empty if the response is not RDF. */
    static Optional<Syntax> of(String mediaType, Url url) {
        if (!VAGUE_TYPES.contains(mediaType)) {
            return FORMATS.stream()
                    .filter(format -> format.getMIMETypes().contains(mediaType))
                    .findFirst()
                    .map(format -> new Syntax(format, true));
        }
        String path = url.target().split("\\?", 2)[0];
        String extension = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        return FORMATS.stream()
                .filter(format ->
                        !extension.equals("xml") && format.getFileExtensions().contains(extension))
                .findFirst()
                .map(format -> new Syntax(format, true))
                .or(() -> Optional.ofNullable(GUESSES.get(mediaType)).map(format -> new Syntax(format, false)));
    }

    /** An {@code Accept} header for the formats whose parsers are on the class path. */
    static String accept() {
        return FORMATS.stream()
                .filter(RDFParserRegistry.getInstance()::has)
                .map(format -> format.getDefaultMIMEType() + quality(FORMATS.indexOf(format)))
                .collect(Collectors.joining(", ", "", ", */*;q=0.1"));
    }

    private static String quality(int rank) {
        return rank == 0 ? "" : ";q=0." + Math.max(10 - rank, 5);
    }
}
