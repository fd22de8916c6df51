package io.github.rdf4jepp.internal.cli.output;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Writes terms as in Turtle, on one line, such that each reads back as the same term. */
public final class TermFormatter {
    private static final Map<IRI, Pattern> BARE_FORMS = Map.of(
            XSD.INTEGER, Pattern.compile("[+-]?\\d+"),
            XSD.DECIMAL, Pattern.compile("[+-]?\\d*\\.\\d+"),
            XSD.DOUBLE, Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)[eE][+-]?\\d+"),
            XSD.BOOLEAN, Pattern.compile("true|false"));
    private static final Pattern LOCAL_NAME = Pattern.compile("([\\p{L}\\d_]([\\p{L}\\d_.-]*[\\p{L}\\d_-])?)?");

    private final Map<String, String> prefixByNamespace = new HashMap<>();

    /** Shortens IRIs with the prefixes; the first for a namespace wins. */
    public TermFormatter(Map<String, String> prefixes) {
        prefixes.forEach((prefix, namespace) -> prefixByNamespace.putIfAbsent(namespace, prefix));
    }

    /** Whether the literal needs no quotes. RDF4J's writers would instead normalize it into another term. */
    static boolean isBare(Literal literal) {
        Pattern form = BARE_FORMS.get(literal.getDatatype());
        return form != null && form.matcher(literal.getLabel()).matches();
    }

    /** Whether the literal is written with {@code ^^}. */
    static boolean showsDatatype(Literal literal) {
        return literal.getLanguage().isEmpty() && !literal.getDatatype().equals(XSD.STRING) && !isBare(literal);
    }

    public void append(Value term, StringBuilder out) {
        if (term instanceof IRI iri) {
            appendIri(iri, out);
        } else if (term instanceof Literal literal) {
            appendLiteral(literal, out);
        } else if (term instanceof Triple triple) {
            append(triple.getSubject(), out.append("<<"));
            append(triple.getPredicate(), out.append(' '));
            append(triple.getObject(), out.append(' '));
            out.append(">>");
        } else {
            out.append("_:").append(term.stringValue());
        }
    }

    private void appendIri(IRI iri, StringBuilder out) {
        String prefix = prefixByNamespace.isEmpty() ? null : prefixByNamespace.get(iri.getNamespace());
        if (prefix != null && LOCAL_NAME.matcher(iri.getLocalName()).matches()) {
            out.append(prefix).append(':').append(iri.getLocalName());
            return;
        }
        String text = iri.stringValue();
        out.append('<');
        int plainFrom = 0;
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if (Character.isISOControl(character) || character == '>') {
                appendCode(character, out.append(text, plainFrom, i));
                plainFrom = i + 1;
            }
        }
        out.append(plainFrom == 0 ? text : text.substring(plainFrom)).append('>');
    }

    private void appendLiteral(Literal literal, StringBuilder out) {
        String label = literal.getLabel();
        if (isBare(literal)) {
            out.append(label);
            return;
        }
        out.append('"');
        for (int i = 0; i < label.length(); i++) {
            appendEscaped(label.charAt(i), out);
        }
        out.append('"');
        if (literal.getLanguage().isPresent()) {
            out.append('@').append(literal.getLanguage().get());
        } else if (showsDatatype(literal)) {
            appendIri(literal.getDatatype(), out.append("^^"));
        }
    }

    private static void appendEscaped(char character, StringBuilder out) {
        switch (character) {
            case '"', '\\' -> out.append('\\').append(character);
            case '\t' -> out.append("\\t");
            case '\n' -> out.append("\\n");
            case '\r' -> out.append("\\r");
            default -> {
                // Data must not be able to steer the terminal.
                if (Character.isISOControl(character)) {
                    appendCode(character, out);
                } else {
                    out.append(character);
                }
            }
        }
    }

    private static void appendCode(char character, StringBuilder out) {
        out.append("\\u%04X".formatted((int) character));
    }
}
