package io.github.rdf4jepp.internal.xml;

import java.io.InputStream;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** XML without a document type. It can declare no entity, so reading it opens no file and sends no request. */
public final class PlainXml {
    private PlainXml() {}

    /**
     * A reader at the start of the root element.
     *
     * @throws XMLStreamException if a document type comes before that, or malformed text
     */
    public static XMLStreamReader atRoot(InputStream document) throws XMLStreamException {
        // The JDK's own parser, since one on the host's class path may ignore these.
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        XMLStreamReader xml = factory.createXMLStreamReader(document);
        while (!xml.isStartElement()) {
            if (xml.next() == XMLStreamConstants.DTD) {
                throw new XMLStreamException("it has a DOCTYPE, which could load files");
            }
        }
        return xml;
    }
}
