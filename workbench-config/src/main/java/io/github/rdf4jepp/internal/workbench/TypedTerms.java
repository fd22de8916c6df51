package io.github.rdf4jepp.internal.workbench;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;
import org.jspecify.annotations.Nullable;

/** Reads the terms that a form's fields hold, written as in Turtle. */
final class TypedTerms {
    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

    /** The label ends at the last quote, so quotes within it need no escape. */
    private static final Pattern LITERAL = Pattern.compile("(?s)\"(.*)\"(?:@([a-zA-Z][\\w-]*)|\\^\\^(\\S+))?");

    private final Visit visit;

    TypedTerms(Visit visit) {
        this.visit = visit;
    }

    /** Null if the field is empty. */
    <T extends Value> @Nullable T in(String field, Class<T> kind) {
        String text = visit.parameter(field).strip();
        // Workbench's word for the graph without a name.
        if (text.isEmpty() || text.equals("null")) {
            return null;
        }
        Value term = read(text);
        if (!kind.isInstance(term)) {
            throw Refusal.badRequest(
                    text + " must be an IRI there" + (kind == Resource.class ? ", or a blank node." : "."));
        }
        return kind.cast(term);
    }

    /** The graph that the form names, or none if it means all. */
    @Nullable
    Resource[] contexts() {
        return visit.parameter("context").isBlank()
                ? new Resource[0]
                : new @Nullable Resource[] {in("context", Resource.class)};
    }

    private Value read(String text) {
        Matcher literal = LITERAL.matcher(text);
        if (text.startsWith("_:")) {
            return VALUES.createBNode(text.substring(2));
        } else if (!literal.matches()) {
            return iri(text);
        }
        String label;
        try {
            label = NTriplesUtil.unescapeString(literal.group(1));
        } catch (IllegalArgumentException e) {
            throw Refusal.badRequest(text + " has a backslash that begins no escape. Write \\\\ for a backslash.");
        }
        if (literal.group(2) != null) {
            return VALUES.createLiteral(label, literal.group(2));
        }
        return literal.group(3) == null
                ? VALUES.createLiteral(label)
                : VALUES.createLiteral(label, iri(literal.group(3)));
    }

    private IRI iri(String text) {
        int colon = text.indexOf(':');
        if (colon >= 0 && text.startsWith("<") && text.endsWith(">")) {
            return VALUES.createIRI(text.substring(1, text.length() - 1));
        }
        String namespace = colon < 0 ? null : visit.namespaces().get(text.substring(0, colon));
        if (namespace == null) {
            throw Refusal.badRequest(text + " is not a term. Write <http://example.org/a>, a name with one of the"
                    + " repository's prefixes, _:label, or a literal in double quotes.");
        }
        return VALUES.createIRI(namespace + text.substring(colon + 1));
    }
}
