package io.github.rdf4jepp.internal.host;

import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.rio.RDFFormat;

/** Triples that are terms: RDF-star's quoted triples. */
public final class TripleTerms {
    /** The formats that exist only to hold them. */
    public static final List<RDFFormat> FORMATS = List.of(RDFFormat.TURTLESTAR, RDFFormat.TRIGSTAR);

    private TripleTerms() {}

    /** Whether the term is one. */
    public static boolean is(Value term) {
        return term instanceof Triple;
    }

    /** The one with these parts. */
    public static Value of(Resource subject, IRI predicate, Value object) {
        return SimpleValueFactory.getInstance().createTriple(subject, predicate, object);
    }

    /** The subject of one. */
    public static Resource subject(Value triple) {
        return ((Triple) triple).getSubject();
    }

    /** The predicate of one. */
    public static IRI predicate(Value triple) {
        return ((Triple) triple).getPredicate();
    }

    /** The object of one. */
    public static Value object(Value triple) {
        return ((Triple) triple).getObject();
    }

    /** How SPARQL writes one, given the text of its parts. */
    public static String text(String parts) {
        return "<< " + parts + " >>";
    }
}
