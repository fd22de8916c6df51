package io.github.rdf4jepp.internal.workbench;

import java.io.IOException;
import java.io.StringReader;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.sax.SAXSource;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The XML that one of Workbench's commands wrote. A request's parameters reach its prolog unescaped, so it is outside
 * input, and may declare no entity.
 */
final class PageXml {
    private PageXml() {}

    static boolean isWellFormed(String xml) {
        try {
            XMLReader reader = source(xml, "text").getXMLReader();
            reader.setErrorHandler(new DefaultHandler());
            reader.parse(new InputSource(new StringReader(xml)));
            return true;
        } catch (SAXException | IOException e) {
            return false;
        }
    }

    static SAXSource source(String xml, String systemId) {
        InputSource input = new InputSource(new StringReader(xml));
        input.setSystemId(systemId);
        SAXParserFactory parsers = SAXParserFactory.newDefaultNSInstance();
        try {
            parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            return new SAXSource(parsers.newSAXParser().getXMLReader(), input);
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("the JDK's parser has this feature", e);
        }
    }
}
