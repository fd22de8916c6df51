package io.github.rdf4jepp.internal.reasoning.rdfs;

import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.SchemaTerms;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The ids of the RDFS vocabulary that the rules name. */
record RdfsTerms(
        SchemaTerms properties, int member, int resource, int anyClass, int property, int datatype, int membership) {
    private static final Pattern MEMBERSHIP = Pattern.compile(Pattern.quote(RDF.NAMESPACE) + "_0*[1-9]\\d*");

    static RdfsTerms in(Terms terms) {
        return new RdfsTerms(
                SchemaTerms.in(terms),
                terms.id(RDFS.MEMBER),
                terms.id(RDFS.RESOURCE),
                terms.id(RDFS.CLASS),
                terms.id(RDF.PROPERTY),
                terms.id(RDFS.DATATYPE),
                terms.id(RDFS.CONTAINERMEMBERSHIPPROPERTY));
    }

    /** Whether the term is one of {@code rdf:_1}, {@code rdf:_2} and so on. */
    static boolean isNumbered(Value term) {
        return term.isIRI() && MEMBERSHIP.matcher(term.stringValue()).matches();
    }
}
