package io.github.rdf4jepp.internal.workbench;

import java.io.StringReader;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.Source;
import javax.xml.transform.sax.SAXSource;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/**
 * The XML that one of Workbench's commands wrote. A request's parameters reach its prolog unescaped, so it is outside
 * input, and may declare no entity.
 */
final class PageXml {
    private PageXml() {}

    static Source source(String xml, String systemId) {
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
