package io.github.rdf4jepp.internal.workbench;

import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.servlet.ServletException;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.Source;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.sax.SAXSource;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/**
 * The XML that one of Workbench's commands wrote. A request's parameters reach its prolog unescaped, so it is outside
 * input, and may declare no entity.
 */
final class PageXml {
    private PageXml() {}

    /** The text of each node that an XPath selects. */
    static List<String> texts(String xml, String path) throws ServletException {
        try {
            DOMResult page = new DOMResult();
            TransformerFactory.newDefaultInstance().newTransformer().transform(source(xml, "page"), page);
            NodeList nodes = (NodeList)
                    XPathFactory.newDefaultInstance().newXPath().evaluate(path, page.getNode(), XPathConstants.NODESET);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(i -> nodes.item(i).getTextContent())
                    .toList();
        } catch (TransformerException | XPathExpressionException e) {
            throw new ServletException(e);
        }
    }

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
