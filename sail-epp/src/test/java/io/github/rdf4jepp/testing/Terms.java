package io.github.rdf4jepp.testing;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;

/** Terms in the short Turtle form that the cases use. */
public final class Terms {
    /** The namespace of the empty prefix. */
    public static final String EXAMPLE = "http://example.org/";

    /** The empty prefix, {@code rdf} and {@code rdfs}. */
    public static final Map<String, String> NAMESPACES =
            Map.of("", EXAMPLE, "rdf", RDF.NAMESPACE, "rdfs", RDFS.NAMESPACE);

    /** One line that declares {@link #NAMESPACES}, for SPARQL or TriG. */
    public static final String PREFIXES = new TreeMap<>(NAMESPACES)
            .entrySet().stream()
                    .map(prefix -> "PREFIX " + prefix.getKey() + ": <" + prefix.getValue() + ">")
                    .collect(Collectors.joining(" ", "", "\n"));

    /** How an unbound value is written. */
    public static final String UNBOUND = "UNDEF";

    private Terms() {}

    /** The IRI that is written {@code :name}. */
    public static IRI iri(String name) {
        return Values.iri(EXAMPLE + name);
    }

    /** Parses TriG, with {@link #NAMESPACES} declared. Needs {@code rdf4j-rio-trig} on the class path. */
    public static Model model(String trig) {
        try {
            return Rio.parse(new StringReader(PREFIXES + trig), RDFFormat.TRIG);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A term as the cases write it; {@link #UNBOUND} for null. */
    public static String print(Value term) {
        if (term == null) {
            return UNBOUND;
        }
        if (term instanceof Literal literal && XSD.INTEGER.equals(literal.getDatatype())) {
            return literal.getLabel();
        }
        if (term instanceof IRI iri && iri.getNamespace().equals(OWL.NAMESPACE)) {
            return "owl:" + iri.getLocalName();
        }
        if (term.isIRI()) {
            for (Map.Entry<String, String> prefix : NAMESPACES.entrySet()) {
                if (term.stringValue().startsWith(prefix.getValue())) {
                    return prefix.getKey() + ":"
                            + term.stringValue().substring(prefix.getValue().length());
                }
            }
        }
        return term.isBNode() ? "_:" + term.stringValue() : NTriplesUtil.toNTriplesString(term);
    }
}
