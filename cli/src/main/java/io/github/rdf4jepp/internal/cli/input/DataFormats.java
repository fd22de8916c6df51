package io.github.rdf4jepp.internal.cli.input;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;

/**
 * Tells a file's format. The content tells XML, JSON and the Turtle family apart, since {@code .owl}, {@code .rdf}
 * and {@code .txt} are used for all of them. Within a family the extension decides, or else the content again.
 */
final class DataFormats {
    private static final List<RDFFormat> TURTLE_FAMILY = List.of(
            RDFFormat.TURTLE,
            RDFFormat.TRIG,
            RDFFormat.NTRIPLES,
            RDFFormat.NQUADS,
            RDFFormat.N3,
            RDFFormat.TURTLESTAR,
            RDFFormat.TRIGSTAR);

    private static final Set<String> RDF_EXTENSIONS =
            Set.of("ttl trig ttls trigs nt nq n3 rdf rdfs owl trix jsonld ndjsonld rj brf".split(" "));

    private static final String SPACE = "[\\s\\h]*+";
    private static final Pattern XML =
            Pattern.compile(SPACE + "<(\\?xml|!|[\\w:.-]++[\\s\\h]++[\\w:.-]++\\s*=|(?i:html|trix)>)");
    private static final Pattern JSON = Pattern.compile(SPACE + "(\\{~(\"|}~$)|\\[~(\\{|]~$))".replace("~", SPACE));
    private static final Pattern JSON_LINES = Pattern.compile(SPACE + "\\{.*}\\h*+\\R" + SPACE + "\\{");
    private static final Pattern JSON_LD_KEYWORD = Pattern.compile("\"@(context|id|graph|type)\"");
    private static final Pattern RDF_JSON_TERM =
            Pattern.compile("\"type\"~:~\"(uri|literal|bnode)\"".replace("~", SPACE));
    private static final Pattern TRIX = Pattern.compile("<(\\w+:)?(?i:trix)[\\s>]");
    private static final Pattern HTML = Pattern.compile("(?i)<html[\\s>]");
    private static final Pattern OWL_XML =
            Pattern.compile("<Ontology\\s[^>]*ontologyIRI|<Prefix\\s+name=|<Declaration>");

    private static final String NODE = "(<[^<>\\s]*+>|_:[^\\s\\h]++)\\h*+";
    private static final String LITERAL = "\"([^\"\\\\\\n]++|\\\\.)*+\"(@[\\w-]++|\\^\\^<[^>]*+>)?\\h*+";
    private static final Pattern QUAD =
            Pattern.compile("(?m)^\\h*+" + NODE + NODE + "(" + NODE + "|" + LITERAL + ")" + NODE + "\\.");

    private DataFormats() {}

    static boolean isRdfExtension(String extension) {
        return RDF_EXTENSIONS.contains(extension);
    }

    /** Whether the content itself shows that it is RDF. Any text and any JSON get some format from {@link #of}. */
    static boolean startsAs(RDFFormat format, InputBytes source) {
        if (format.equals(RDFFormat.JSONLD) || format.equals(RDFFormat.NDJSONLD)) {
            return JSON_LD_KEYWORD.matcher(source.opening()).find();
        }
        if (!TURTLE_FAMILY.contains(format)) {
            return true;
        }
        List<Statement> statements = new ArrayList<>();
        try {
            Parsers.of(format, null)
                    .setRDFHandler(new StatementCollector(statements))
                    .parse(new StringReader(source.opening()), "file:///");
        } catch (IOException | RuntimeException cutOrMalformed) {
            return !statements.isEmpty();
        }
        return !statements.isEmpty();
    }

    static RDFFormat of(String extension, InputBytes source) {
        if (source.startsWith("BRDF")) {
            return RDFFormat.BINARY;
        }
        String opening = source.opening();
        if (XML.matcher(opening).lookingAt()) {
            return ofXml(opening);
        }
        if (JSON.matcher(opening).lookingAt()) {
            return ofJson(opening, extension);
        }
        return TURTLE_FAMILY.stream()
                .filter(format -> format.getDefaultFileExtension().equals(extension))
                .findFirst()
                .orElseGet(() -> ofTurtleFamily(opening));
    }

    /** TriG includes Turtle, which includes N-Triples. So a brace that is only in a string does no harm. */
    private static RDFFormat ofTurtleFamily(String opening) {
        if (QUAD.matcher(opening).find()) {
            return RDFFormat.NQUADS;
        }
        return opening.contains("{") ? RDFFormat.TRIG : RDFFormat.TURTLE;
    }

    static boolean isXml(RDFFormat format) {
        return format.equals(RDFFormat.RDFXML) || format.equals(RDFFormat.TRIX);
    }

    /** Rio would read most other XML as RDF/XML, and make nonsense statements of it. */
    private static RDFFormat ofXml(String opening) {
        if (TRIX.matcher(opening).find()) {
            return RDFFormat.TRIX;
        }
        if (opening.contains(":RDF") || opening.contains("<RDF")) {
            return RDFFormat.RDFXML;
        }
        if (HTML.matcher(opening).find()) {
            throw new BadInput("the file is a web page (HTML), not RDF.");
        }
        if (OWL_XML.matcher(opening).find()) {
            throw new BadInput("the file is OWL/XML, which is not RDF. Save it as RDF/XML or Turtle.");
        }
        if (!opening.contains(RDF.NAMESPACE)) {
            throw new BadInput("the file is XML, but neither RDF/XML nor TriX.");
        }
        return RDFFormat.RDFXML;
    }

    private static RDFFormat ofJson(String opening, String extension) {
        if (RDFFormat.NDJSONLD.hasFileExtension(extension)
                || JSON_LINES.matcher(opening).lookingAt()) {
            return RDFFormat.NDJSONLD;
        }
        boolean looksLikeRdfJson = RDF_JSON_TERM.matcher(opening).find()
                && !JSON_LD_KEYWORD.matcher(opening).find();
        return looksLikeRdfJson || RDFFormat.RDFJSON.hasFileExtension(extension) ? RDFFormat.RDFJSON : RDFFormat.JSONLD;
    }
}
