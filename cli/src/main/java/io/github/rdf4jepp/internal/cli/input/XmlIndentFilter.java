package io.github.rdf4jepp.internal.cli.input;

import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Drops the spaces between RDF/XML's elements, non-breaking ones too, of which Rio would make an extra literal. The
 * text of a literal, and all of an XML literal, pass unchanged.
 */
final class XmlIndentFilter extends XMLFilterImpl {
    private static final Pattern INDENT = Pattern.compile("[\\s\\h]*+");

    private final StringBuilder text = new StringBuilder();
    private boolean afterEndTag;
    private int depthInXmlLiteral;

    XmlIndentFilter() {
        super(new XmlEntityLimit());
    }

    @Override
    public void characters(char[] block, int start, int length) throws SAXException {
        if (depthInXmlLiteral > 0) {
            super.characters(block, start, length);
        } else {
            text.append(block, start, length);
        }
    }

    @Override
    public void startElement(String namespace, String localName, String name, Attributes attributes)
            throws SAXException {
        passText(true);
        afterEndTag = false;
        if (depthInXmlLiteral > 0 || opensXmlLiteral(attributes)) {
            depthInXmlLiteral++;
        }
        super.startElement(namespace, localName, name, attributes);
    }

    @Override
    public void endElement(String namespace, String localName, String name) throws SAXException {
        passText(afterEndTag);
        afterEndTag = true;
        depthInXmlLiteral = Math.max(depthInXmlLiteral - 1, 0);
        super.endElement(namespace, localName, name);
    }

    private void passText(boolean besideAnElement) throws SAXException {
        if (!text.isEmpty() && !(besideAnElement && INDENT.matcher(text).matches())) {
            super.characters(text.toString().toCharArray(), 0, text.length());
        }
        text.setLength(0);
    }

    private static boolean opensXmlLiteral(Attributes attributes) {
        String type = attributes.getValue(RDF.NAMESPACE, "parseType");
        // Old files leave the prefix off.
        type = type == null ? attributes.getValue("", "parseType") : type;
        return type != null && !type.equals("Resource") && !type.equals("Collection");
    }
}
