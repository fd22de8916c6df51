package io.github.rdf4jepp.internal.cli.input;

import org.eclipse.rdf4j.rio.ParseLocationListener;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.LocatorImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Tells the line of the tag that Rio is making terms of. Rio itself reports only the document's start, and it handles
 * a start tag once it has seen the next tag, so the line moves on only after a tag has been passed to it.
 */
final class XmlLines extends XMLFilterImpl {
    private final ParseLocationListener listener;
    private final LocatorImpl lastTag = new LocatorImpl();
    private Locator parser = lastTag;

    XmlLines(XMLReader parent, ParseLocationListener listener) {
        super(parent);
        this.listener = listener;
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        parser = locator;
        moveOn();
        super.setDocumentLocator(lastTag);
    }

    @Override
    public void startElement(String namespace, String localName, String name, Attributes attributes)
            throws SAXException {
        super.startElement(namespace, localName, name, attributes);
        moveOn();
    }

    @Override
    public void endElement(String namespace, String localName, String name) throws SAXException {
        super.endElement(namespace, localName, name);
        moveOn();
    }

    @Override
    public void error(SAXParseException fault) throws SAXException {
        moveOn();
        super.error(fault);
    }

    @Override
    public void fatalError(SAXParseException fault) throws SAXException {
        moveOn();
        super.fatalError(fault);
    }

    /** Within an entity's text, the parser counts from 1 again. */
    private void moveOn() {
        lastTag.setLineNumber(Math.max(lastTag.getLineNumber(), parser.getLineNumber()));
        lastTag.setColumnNumber(parser.getColumnNumber());
        listener.parseLocationUpdate(lastTag.getLineNumber(), lastTag.getColumnNumber());
    }
}
