package io.github.rdf4jepp.internal.endpoint.client;

import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.rdf4jepp.internal.host.TripleTerms;
import io.github.rdf4jepp.internal.xml.PlainXml;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.datatypes.XMLDatatypeUtil;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.impl.MapBindingSet;

/** Reads SPARQL results in XML, and nothing else. RDF4J's parser passes over any element that it does not know. */
final class XmlResult {
    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
    private static final int DEEPEST_TRIPLE = 100;

    private final XMLStreamReader xml;
    private final ResultRows rows;

    private XmlResult(XMLStreamReader xml, ResultRows rows) {
        this.xml = xml;
        this.rows = rows;
    }

    static void read(InputStream body, ResultRows rows) {
        try {
            new XmlResult(PlainXml.atRoot(body), rows).document();
        } catch (XMLStreamException | IllegalArgumentException e) {
            throw new NotAResult(String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", ""));
        }
    }

    private void document() throws XMLStreamException {
        require("sparql");
        int answers = 0;
        while (hasChild()) {
            switch (xml.getLocalName()) {
                case "head" -> head();
                case "results" -> {
                    answers++;
                    while (hasChild()) {
                        row();
                    }
                }
                case "boolean" -> {
                    answers++;
                    rows.verdict(
                            XMLDatatypeUtil.parseBoolean(xml.getElementText().strip()));
                }
                default -> throw unexpected();
            }
        }
        while (xml.hasNext()) {
            xml.next();
        }
        if (answers != 1) {
            throw new NotAResult(answers == 0 ? "it has neither rows nor a boolean" : "it has several results");
        }
    }

    /** Endpoints put notes of their own there. */
    private void head() throws XMLStreamException {
        for (int depth = 1; depth > 0; ) {
            xml.next();
            depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
        }
    }

    private void row() throws XMLStreamException {
        require("result");
        MapBindingSet row = new MapBindingSet();
        while (hasChild()) {
            require("binding");
            String name = xml.getAttributeValue(null, "name");
            if (name == null) {
                throw new NotAResult("a binding has no name");
            }
            row.addBinding(name, onlyTerm(0));
        }
        rows.add(row);
    }

    /** The one term inside the current element. */
    private Value onlyTerm(int depth) throws XMLStreamException {
        if (!hasChild()) {
            throw new NotAResult("a term is missing");
        }
        Value term = switch (xml.getLocalName()) {
            case "uri" -> VALUES.createIRI(xml.getElementText());
            case "bnode" -> VALUES.createBNode(xml.getElementText());
            case "literal" -> literal();
            case "triple", "statement" -> triple(depth + 1);
            default -> throw unexpected();
        };
        if (hasChild()) {
            throw unexpected();
        }
        return term;
    }

    private Value literal() throws XMLStreamException {
        String language = xml.getAttributeValue(XMLConstants.XML_NS_URI, "lang");
        String datatype = xml.getAttributeValue(null, "datatype");
        String label = xml.getElementText();
        if (language != null && !language.isEmpty()) {
            return VALUES.createLiteral(label, language);
        }
        return datatype == null || datatype.equals(RDF.LANGSTRING.stringValue())
                ? VALUES.createLiteral(label)
                : VALUES.createLiteral(label, VALUES.createIRI(datatype));
    }

    private Value triple(int depth) throws XMLStreamException {
        List<Value> terms = new ArrayList<>();
        while (depth <= DEEPEST_TRIPLE && hasChild()) {
            terms.add(onlyTerm(depth));
        }
        if (terms.size() == 3 && terms.get(0) instanceof Resource subject && terms.get(1) instanceof IRI predicate) {
            return TripleTerms.of(subject, predicate, terms.get(2));
        }
        throw new NotAResult("a quoted triple is malformed, or nested too deeply");
    }

    private boolean hasChild() throws XMLStreamException {
        return xml.nextTag() == START_ELEMENT;
    }

    private void require(String name) throws XMLStreamException {
        if (!xml.getLocalName().equals(name)) {
            throw unexpected();
        }
    }

    private NotAResult unexpected() throws XMLStreamException {
        String element = "it has the element <" + xml.getLocalName() + ">";
        return new NotAResult(xml.next() == CHARACTERS ? element + " " + xml.getText() : element);
    }
}
