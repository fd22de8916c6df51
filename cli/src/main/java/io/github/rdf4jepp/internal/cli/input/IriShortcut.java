package io.github.rdf4jepp.internal.cli.input;

import java.util.Arrays;
import java.util.function.Function;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/**
 * Spares most IRIs Rio's syntax check, which is a large part of a load. After a scheme and a host that have passed it,
 * a path and a fragment of unreserved characters cannot fail.
 */
final class IriShortcut {
    private static final int REMEMBERED_HOSTS = 8;

    private final Function<String, IRI> checked;
    private final String[] goodStarts = new String[REMEMBERED_HOSTS];
    private int oldest;

    /** The function checks an IRI in full, and throws if it is malformed. */
    IriShortcut(Function<String, IRI> checked) {
        this.checked = checked;
        Arrays.fill(goodStarts, "http://www.w3.org/");
    }

    IRI create(String text) {
        for (String start : goodStarts) {
            if (text.startsWith(start)) {
                return isPlain(text, start.length())
                        ? SimpleValueFactory.getInstance().createIRI(text)
                        : checked.apply(text);
            }
        }
        IRI iri = checked.apply(text);
        if (text.startsWith("http://") || text.startsWith("https://")) {
            int host = text.indexOf("//") + 2;
            String start = text.substring(0, text.indexOf('/', host) + 1);
            if (!start.isEmpty() && start.indexOf('#') < 0 && isPlain(start, host)) {
                goodStarts[oldest] = start;
                oldest = (oldest + 1) % REMEMBERED_HOSTS;
            }
        }
        return iri;
    }

    private static boolean isPlain(String text, int from) {
        int hashes = 0;
        for (int i = from; i < text.length(); i++) {
            char character = text.charAt(i);
            boolean letter = (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
            // The range holds - . / and the digits.
            if (!letter && (character < '-' || character > '9') && character != '_') {
                if (character != '#' || ++hashes > 1) {
                    return false;
                }
            }
        }
        return true;
    }
}
