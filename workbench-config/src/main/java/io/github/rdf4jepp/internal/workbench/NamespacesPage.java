package io.github.rdf4jepp.internal.workbench;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.servlet.ServletException;
import javax.xml.XMLConstants;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/** Sets and deletes a repository's prefixes. */
final class NamespacesPage {
    /** Those that are a prefix both in SPARQL and in every version of XML, and the empty one. */
    private static final Pattern PREFIX = Pattern.compile("(\\p{L}([\\p{L}\\p{N}\\p{M}_.\\u00B7-]*(?<!\\.))?)?");

    private static final Pattern NAMESPACE = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:[^<>\"{}|^`\\\\\\x00-\\x20]*");

    private NamespacesPage() {}

    /** Takes {@code ex:} for {@code ex}, and a namespace in its brackets too. Without a namespace, the prefix is deleted. */
    static Page change(Visit visit) throws IOException, ServletException {
        String typed = visit.parameter("prefix");
        String prefix = typed.strip().replaceFirst(":$", "");
        String namespace = visit.parameter("namespace").strip().replaceFirst("^<(.*)>$", "$1");
        try (RepositoryConnection connection = visit.repository().getConnection()) {
            if (namespace.isEmpty()) {
                // A client may have stored it just as it is typed.
                boolean isStored = QueryResults.asList(connection.getNamespaces()).stream()
                        .anyMatch(stored -> stored.getPrefix().equals(typed));
                connection.removeNamespace(isStored ? typed : prefix);
            } else if (!NAMESPACE.matcher(namespace).matches()) {
                throw Refusal.badRequest("'" + namespace + "' is not a namespace, such as http://example.org/");
            } else if (!PREFIX.matcher(prefix).matches() || !isUsable(prefix, namespace)) {
                throw Refusal.badRequest(
                        "'" + prefix + "' cannot be a prefix. One starts with a letter, goes on with letters,"
                                + " digits, _ - and . and is not reserved by XML.");
            } else {
                connection.setNamespace(prefix, namespace);
            }
        }
        return visit.showStock(Map.of());
    }

    /** Whether a page can declare it. XML's rules for that are many, so its parser is asked. */
    static boolean isUsable(String prefix, String namespace) {
        if (namespace.isBlank()
                || Set.of(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, XMLConstants.XML_NS_URI)
                        .contains(namespace)) {
            return prefix.equals("xml") && namespace.equals(XMLConstants.XML_NS_URI);
        }
        return prefix.matches("(?!xml(ns)?$)([A-Za-z_][\\w.-]*)?")
                || (!prefix.matches("(?s).*[\\s\"'<>=/].*") && PageXml.isWellFormed("<a xmlns:" + prefix + "='a:'/>"));
    }
}
