package io.github.rdf4jepp.internal.answers;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Writes terms for a reader, with the query's prefixes first and then the repository's. */
public final class TermNames {
    private static final Pattern LOCAL_NAME = Pattern.compile("[\\p{L}\\p{N}_.%:-]*");

    /** Their text says what they are. */
    private static final Set<IRI> BARE_TYPES = Set.of(
            XSD.BOOLEAN,
            XSD.INTEGER,
            XSD.DECIMAL,
            XSD.DOUBLE,
            XSD.DATE,
            XSD.DATETIME,
            XSD.TIME,
            XSD.DURATION,
            RDF.XMLLITERAL);

    private final Map<String, String> prefixes = new HashMap<>();

    /** Both maps give a namespace for a prefix. */
    public TermNames(Map<String, String> ofQuery, Map<String, String> ofRepository) {
        Map<String, String> namespaces = new LinkedHashMap<>(ofQuery);
        ofRepository.forEach(namespaces::putIfAbsent);
        Set.of(RDF.NS, RDFS.NS, OWL.NS, XSD.NS)
                .forEach(usual -> namespaces.putIfAbsent(usual.getPrefix(), usual.getName()));
        namespaces.forEach((prefix, namespace) -> prefixes.putIfAbsent(namespace, prefix));
    }

    /** The term, without a literal's {@link #suffix}. */
    public String text(Value term) {
        if (term instanceof IRI iri) {
            return prefixed(iri.stringValue()).orElseGet(() -> "<" + iri + ">");
        }
        if (term instanceof Literal literal) {
            return BARE_TYPES.contains(literal.getDatatype()) ? literal.getLabel() : '"' + literal.getLabel() + '"';
        }
        if (term instanceof Triple triple) {
            return "<<" + whole(triple.getSubject()) + " " + whole(triple.getPredicate()) + " "
                    + whole(triple.getObject()) + ">>";
        }
        return "_:" + term.stringValue();
    }

    /** A literal's language tag or datatype, where it tells something. */
    public String suffix(Value term) {
        if (!(term instanceof Literal literal)
                || literal.getDatatype().equals(XSD.STRING)
                || BARE_TYPES.contains(literal.getDatatype())) {
            return "";
        }
        return literal.getLanguage().map(tag -> "@" + tag).orElseGet(() -> "^^" + text(literal.getDatatype()));
    }

    public String whole(Value term) {
        return text(term) + suffix(term);
    }

    /** By the longest namespace, which need not end where RDF4J splits an IRI, as OBO's {@code GO_} does not. */
    private Optional<String> prefixed(String iri) {
        String best = "";
        for (String namespace : prefixes.keySet()) {
            if (namespace.length() > best.length() && iri.startsWith(namespace)) {
                best = namespace;
            }
        }
        String local = iri.substring(best.length());
        return !best.isEmpty() && LOCAL_NAME.matcher(local).matches()
                ? Optional.of(prefixes.get(best) + ":" + local)
                : Optional.empty();
    }
}
