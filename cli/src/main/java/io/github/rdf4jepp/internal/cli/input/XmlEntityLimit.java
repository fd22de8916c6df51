package io.github.rdf4jepp.internal.cli.input;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.common.xml.XMLReaderFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * An XML reader that limits how much text entities give. The JDK's limits how often they are used, and an ontology
 * uses one for each IRI.
 */
final class XmlEntityLimit extends XMLFilterImpl {
    private static final int MOST_IN_ONE = 100_000;
    private static final int MOST_IN_ALL = 1_000_000_000;
    private static final String JDK_PROPERTY = "http://www.oracle.com/xml/jaxp/properties/";
    private static final Pattern REFERENCE = Pattern.compile("(?:&|(?=%))(%?[^\\s&%;]++);");

    private final Map<String, String> values = new HashMap<>();

    XmlEntityLimit() {
        try {
            setParent(XMLReaderFactory.createXMLReader());
        } catch (SAXException e) {
            throw new IllegalStateException("this Java has no XML parser", e);
        }
    }

    /** Rio's own settings, which come later than the constructor, put the JDK's limits back. */
    @Override
    public void parse(InputSource input) throws SAXException, IOException {
        setProperty(JDK_PROPERTY + "entityExpansionLimit", "0");
        setProperty(JDK_PROPERTY + "entityReplacementLimit", "0");
        setProperty(JDK_PROPERTY + "maxGeneralEntitySizeLimit", "0");
        setProperty(JDK_PROPERTY + "totalEntitySizeLimit", String.valueOf(MOST_IN_ALL));
        setProperty("http://xml.org/sax/properties/declaration-handler", new DefaultHandler2() {
            @Override
            public void internalEntityDecl(String name, String value) {
                values.put(name, value);
                // An entity may name one that is declared later, so each declaration can enlarge the others.
                Map<String, Long> sizes = new HashMap<>();
                values.keySet().forEach(entity -> sizeOf(entity, sizes));
            }
        });
        super.parse(input);
    }

    /** References count as text too, so that nested empty entities have a size. */
    private long sizeOf(String name, Map<String, Long> sizes) {
        Long known = sizes.putIfAbsent(name, 0L);
        if (known != null) {
            return known;
        }
        String value = values.getOrDefault(name, "");
        long size = value.length();
        Matcher reference = REFERENCE.matcher(value);
        while (reference.find()) {
            size += sizeOf(reference.group(1), sizes);
        }
        if (size > MOST_IN_ONE) {
            throw new BadInput(
                    "the XML entity " + name + " expands to more than " + Wording.count(MOST_IN_ONE, "character"));
        }
        sizes.put(name, size);
        return size;
    }
}
