package io.github.rdf4jepp.internal.workbench;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The latest queries that were too long for a cookie. Workbench refers to one by its hash from the second page on, but
 * holds it only weakly, so any garbage collection would leave that page empty.
 */
final class LongQueries {
    private static final int LONGEST_IN_COOKIE = 2048;
    private static final int MOST_CHARACTERS = 4 << 20;

    private final Map<String, String> byHash = new LinkedHashMap<>(16, 0.75f, true);
    private int characters;

    /** Keeps the long query that the parameters give, or puts the text in place of a known hash. */
    synchronized void resolve(Map<String, String> parameters) {
        String query = parameters.getOrDefault("query", "");
        if ("hash".equals(parameters.get("ref"))) {
            String text = byHash.get(query);
            if (text != null) {
                parameters.put("ref", "text");
                parameters.put("query", text);
            }
        } else if (query.length() > LONGEST_IN_COOKIE) {
            String replaced = byHash.put(String.valueOf(query.hashCode()), query);
            characters += query.length() - (replaced == null ? 0 : replaced.length());
            Iterator<String> oldestFirst = byHash.values().iterator();
            while (characters > MOST_CHARACTERS) {
                characters -= oldestFirst.next().length();
                oldestFirst.remove();
            }
        }
    }
}
