package io.github.rdf4jepp.internal.workbench;

import io.github.rdf4jepp.internal.hosting.Failures;
import io.github.rdf4jepp.internal.templates.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.servlet.ServletContext;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletResponse;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Source;
import javax.xml.transform.Templates;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stream.StreamSource;
import org.slf4j.LoggerFactory;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.XMLFilterImpl;

/** Sends a command's XML through Workbench's own stylesheet, then through {@code additions.xsl}, out as HTML. */
final class PageRenderer {
    /** Part of the path comes from a request's parameter. */
    private static final Pattern STYLESHEET_PATH = Pattern.compile("(/[\\w-]+)+\\.xsl");

    private static final String SCHEME = "workbench:";
    private static final String OWN_SCHEME = "epp:";
    private static final String ADDITIONS = "additions.xsl";

    private final Map<String, Templates> compiled = new HashMap<>();

    void render(Visit visit, String xml, String stylesheet, Findings findings) throws IOException, ServletException {
        ServletContext context = visit.request().getServletContext();
        HttpServletResponse response = visit.response();
        if (!STYLESHEET_PATH.matcher(stylesheet).matches() || context.getResource(stylesheet) == null) {
            throw new Refusal(HttpServletResponse.SC_NOT_FOUND, "Workbench has no page " + stylesheet + ".");
        }
        try {
            Document facts = new PageFacts(visit).describe(findings);
            Transformer additions = compile(ADDITIONS, stylesheet, context).newTransformer();
            additions.setURIResolver((href, base) -> switch (href) {
                case "facts" -> new DOMSource(facts);
                case "syntax-card" -> own("syntax-card.xml");
                default -> linked(visit, href);
            });
            Transformer page = compile("overrides.xsl", stylesheet, context).newTransformer();
            page.setOutputProperty(OutputKeys.METHOD, "xml");
            page.setURIResolver((href, base) -> linked(visit, href));

            response.setContentType("text/html;charset=UTF-8");
            additions.transform(
                    outputOf(page, source(xml, "page")), new SAXResult(new HtmlWriter(response.getWriter())));
        } catch (TransformerException | ParserConfigurationException e) {
            throw new ServletException("cannot render " + stylesheet, e);
        }
    }

    /** Not a TransformerHandler, which in the JDK confuses its input with what document() returns. */
    private static Source outputOf(Transformer transformer, Source input) {
        XMLReader reader = new XMLFilterImpl() {
            @Override
            public void parse(InputSource unused) throws SAXException {
                try {
                    transformer.transform(input, new SAXResult(getContentHandler()));
                } catch (TransformerException e) {
                    throw new SAXException(e);
                }
            }
        };
        return new SAXSource(reader, new InputSource(SCHEME + "/rendered"));
    }

    /** A page links to {@code info} and {@code namespaces}. As in a browser, it still shows when they fail. */
    private static Source linked(Visit visit, String command) {
        try {
            return source(visit.fetch(command), command);
        } catch (IOException | ServletException | RuntimeException e) {
            LoggerFactory.getLogger(PageRenderer.class)
                    .warn("Cannot read {} of {}: {}", command, visit.repositoryId(), Failures.reason(e));
            return source("<nothing/>", command);
        }
    }

    private synchronized Templates compile(String own, String stylesheet, ServletContext context)
            throws TransformerConfigurationException {
        String key = own.equals(ADDITIONS) ? own : stylesheet;
        Templates templates = compiled.get(key);
        if (templates == null) {
            TransformerFactory factory = factory();
            factory.setURIResolver((href, base) -> {
                if (href.startsWith(OWN_SCHEME)) {
                    return own(href.substring(OWN_SCHEME.length()));
                }
                String path = href.equals("stock")
                        ? stylesheet
                        : URI.create(base).resolve(href).getPath();
                InputStream in = context.getResourceAsStream(path);
                if (in == null) {
                    throw new TransformerException("Workbench has no " + path);
                }
                return new StreamSource(in, SCHEME + path);
            });
            templates = factory.newTemplates(own(own));
            compiled.put(key, templates);
        }
        return templates;
    }

    private static Source own(String name) {
        return new StreamSource(new StringReader(Resources.text(PageRenderer.class, name)), SCHEME + "/" + name);
    }

    private static TransformerFactory factory() throws TransformerConfigurationException {
        TransformerFactory factory = TransformerFactory.newDefaultInstance();
        // For LinkEncoder.encode. Every stylesheet is a file of the application.
        factory.setFeature("jdk.xml.enableExtensionFunctions", true);
        return factory;
    }

    private static Source source(String xml, String name) {
        return PageXml.source(xml, SCHEME + "/" + name);
    }
}
