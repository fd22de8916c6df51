package io.github.rdf4jepp.internal.cli.input;

import java.net.URISyntaxException;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** Makes terms of what RDF forbids and dumps still hold, and reports each. Every parser gets its terms from here. */
final class LenientValues extends SimpleValueFactory {
    private final FaultListener faults;

    LenientValues(FaultListener faults) {
        this.faults = faults;
    }

    /** A bad IRI is percent-encoded as the SPARQL parser does it, so a query finds it under its own spelling. */
    @Override
    public IRI createIRI(String text) {
        try {
            new ParsedIRI(text);
            return super.createIRI(text);
        } catch (URISyntaxException e) {
            if (text.indexOf('<') >= 0) {
                // It has swallowed the start of the next term.
                throw new IllegalArgumentException("An IRI lacks its closing '>'");
            }
            IRI repaired = super.createIRI(encoded(text));
            faults.kept(0, e.getReason() + " in an IRI, which is now <" + repaired + ">");
            return repaired;
        }
    }

    private static String encoded(String text) {
        try {
            return ParsedIRI.create(text).toString();
        } catch (IllegalArgumentException | IndexOutOfBoundsException beyondRepair) {
            return text;
        }
    }

    @Override
    public Literal createLiteral(String label, IRI datatype) {
        return createLiteral(label, datatype, CoreDatatype.from(datatype));
    }

    @Override
    public Literal createLiteral(String label, CoreDatatype datatype) {
        return createLiteral(label, datatype.getIri(), datatype);
    }

    @Override
    public Literal createLiteral(String label, IRI datatype, CoreDatatype core) {
        if (datatype.equals(RDF.LANGSTRING)) {
            faults.kept(0, "An rdf:langString with no language tag becomes a plain string");
            return createLiteral(label);
        }
        return super.createLiteral(label, datatype, core);
    }
}
