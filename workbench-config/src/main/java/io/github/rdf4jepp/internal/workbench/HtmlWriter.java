package io.github.rdf4jepp.internal.workbench;

import java.io.PrintWriter;
import java.util.Set;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Writes XHTML elements as HTML. The JDK's serializer takes elements in a namespace for XML, and writes {@code
 * <script/>} and {@code <textarea/>}, which swallow the rest of a page.
 */
final class HtmlWriter extends DefaultHandler {
    private static final Set<String> VOID_ELEMENTS = Set.of("br", "col", "hr", "img", "input", "link", "meta");

    private final PrintWriter out;
    private final StringBuilder script = new StringBuilder();
    private boolean inScript;

    HtmlWriter(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void startDocument() {
        out.write("<!DOCTYPE html>\n");
    }

    @Override
    public void startElement(String namespace, String name, String qualifiedName, Attributes attributes) {
        out.write("<" + name);
        for (int i = 0; i < attributes.getLength(); i++) {
            if (!attributes.getQName(i).startsWith("xmlns")) {
                out.write(" " + attributes.getQName(i) + "=\"" + escape(attributes.getValue(i)) + "\"");
            }
        }
        // A browser drops one line break after these two tags, so that must not be the text's own.
        out.write(name.equals("textarea") || name.equals("pre") ? ">\n" : ">");
        inScript = name.equals("script");
    }

    @Override
    public void characters(char[] text, int start, int length) {
        if (inScript) {
            script.append(text, start, length);
        } else {
            out.write(escape(new String(text, start, length)));
        }
    }

    @Override
    public void endElement(String namespace, String name, String qualifiedName) {
        // A script's text takes no entities, so only JavaScript's escapes can keep it from ending its element.
        out.write(script.toString().replace("</", "<\\/").replace("<!--", "<\\!--"));
        script.setLength(0);
        inScript = false;
        if (!VOID_ELEMENTS.contains(name)) {
            out.write("</" + name + ">");
        }
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
