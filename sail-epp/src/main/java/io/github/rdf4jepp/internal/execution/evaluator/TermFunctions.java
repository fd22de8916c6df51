package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.value.DateTime;
import io.github.rdf4jepp.internal.value.Duration;
import io.github.rdf4jepp.internal.value.Strings;
import io.github.rdf4jepp.internal.value.Temporal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/** The functions that make a term or take one apart. Each gives null for an error. */
final class TermFunctions {
    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

    private TermFunctions() {}

    static @Nullable Literal string(@Nullable String text) {
        return text == null ? null : VALUES.createLiteral(text);
    }

    static @Nullable Value language(Value term) {
        return term instanceof Literal literal ? string(literal.getLanguage().orElse("")) : null;
    }

    static @Nullable Value datatype(Value term) {
        return term instanceof Literal literal ? literal.getDatatype() : null;
    }

    static @Nullable Value languageMatches(Value tag, Value range) {
        return Strings.isSimple(tag) && Strings.isSimple(range)
                ? VALUES.createLiteral(Strings.languageMatches(tag.stringValue(), range.stringValue()))
                : null;
    }

    /** See {@link OwnFunctions#NEW_TERM}. */
    static Value newTerm(Value[] arguments) {
        String key = Arrays.stream(arguments).map(Value::toString).collect(Collectors.joining("\0"));
        String id = UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8)).toString();
        return switch (arguments[0].stringValue()) {
            case "BNODE" -> VALUES.createBNode("rule-" + id);
            case "UUID" -> VALUES.createIRI("urn:uuid:" + id);
            default -> VALUES.createLiteral(id);
        };
    }

    /** {@code STRDT}. */
    static @Nullable Value typed(Value text, Value datatype) {
        try {
            return Strings.isSimple(text) && datatype instanceof IRI iri
                    ? VALUES.createLiteral(text.stringValue(), iri)
                    : null;
        } catch (IllegalArgumentException needsLanguage) {
            return null;
        }
    }

    /** {@code STRLANG}. */
    static @Nullable Value tagged(Value text, Value tag) {
        return Strings.isSimple(text) && Strings.isSimple(tag) && Strings.isLanguageTag(tag.stringValue())
                ? VALUES.createLiteral(text.stringValue(), tag.stringValue())
                : null;
    }

    static @Nullable Value iri(Value term, @Nullable String base) {
        if (!Strings.isSimple(term)) {
            return term.isIRI() ? term : null;
        }
        if (isPlainWebAddress(term.stringValue())) {
            return VALUES.createIRI(term.stringValue());
        }
        try {
            ParsedIRI parsed = ParsedIRI.create(term.stringValue());
            if (parsed.isAbsolute()) {
                return VALUES.createIRI(term.stringValue());
            }
            return base == null
                    ? null
                    : VALUES.createIRI(ParsedIRI.create(base).resolve(parsed).toString());
        } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
            return null;
        }
    }

    /** RDF4J's parser is slow, and lets any path pass after such a scheme and host. */
    private static boolean isPlainWebAddress(String text) {
        int start = text.startsWith("http://")
                ? "http://".length()
                : text.startsWith("https://") ? "https://".length() : -1;
        int end = start < 0 ? -1 : text.indexOf('/', start);
        for (int at = start; at < end; at++) {
            char character = text.charAt(at);
            if ((character < 'a' || character > 'z') && (character != '.' || at == start || at == end - 1)) {
                return false;
            }
        }
        return end > start;
    }

    static @Nullable Value timezone(Value term) {
        DateTime time = term instanceof Literal literal ? DateTime.of(literal) : null;
        Duration offset = time == null ? null : Temporal.timezone(time);
        return offset == null ? null : offset.literal();
    }

    static Value uuid() {
        return VALUES.createIRI("urn:uuid:" + UUID.randomUUID());
    }

    /** {@code BNODE} without a label. */
    static Value blankNode() {
        return VALUES.createBNode();
    }

    /**
     * {@code BNODE} with a label, which gives one node for each label, solution and run of the query.
     *
     * @param solution the variables that tell one solution from another, in an order that all expressions agree on
     */
    static @Nullable Value blankNode(Value label, Workspace space, int[] solution, int row) {
        if (!Strings.isSimple(label)) {
            return null;
        }
        QueryEvaluationContext run = space.execution.context;
        StringBuilder identity = new StringBuilder(run.getNow().getLabel()).append(System.identityHashCode(run));
        for (int slot : solution) {
            int index = space.rows.indexOf(slot);
            int id = index < 0 ? space.frame.row[slot] : space.rows.columns[index][row];
            if (id != Graph.ANY) {
                identity.append(' ').append(slot).append('=').append(id);
            }
        }
        return VALUES.createBNode("b" + Strings.hash("MD5", identity + ":" + label.stringValue()));
    }
}
