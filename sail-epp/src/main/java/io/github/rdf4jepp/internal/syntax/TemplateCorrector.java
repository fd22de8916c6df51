package io.github.rdf4jepp.internal.syntax;

import java.util.HashSet;
import java.util.Set;

/** Corrects the templates of {@code CONSTRUCT}, {@code INSERT} and {@code DELETE}. */
final class TemplateCorrector {
    private final Source source;
    private final Tokens tokens;
    private final Markers markers;
    private final Corrections corrections;

    TemplateCorrector(Source source, Tokens tokens, Markers markers, Corrections corrections) {
        this.source = source;
        this.tokens = tokens;
        this.markers = markers;
        this.corrections = corrections;
    }

    void correct() {
        int keyword = tokens.find(0, "CONSTRUCT", "INSERT");
        if (tokens.is(keyword, "CONSTRUCT") && tokens.is(keyword + 1, "{") && tokens.is(keyword + 2, "}")) {
            corrections.insert(tokens.get(keyword + 1).end(), markers.unboundTriple());
        } else if (tokens.is(keyword + 1, "{")) {
            separateBlankNodes(keyword + 1);
        } else if (tokens.is(keyword, "CONSTRUCT")) {
            spellOut(keyword);
        }
    }

    /** The host's short form refuses some patterns and modifiers, and makes no new blank nodes. */
    private void spellOut(int keyword) {
        int open = tokens.find(keyword, "{");
        int close = tokens.after(open) - 1;
        if (!tokens.is(open - 1, "WHERE") || !tokens.is(close, "}")) {
            return;
        }
        StringBuilder template = new StringBuilder(" {");
        for (int index = open + 1; index < close; index++) {
            Token token = tokens.get(index);
            template.append(source.original(tokens.get(index - 1).end(), token.end()));
            template.append(token.kind() == Token.Kind.BLANK_NODE ? markers.prefix() : "");
        }
        template.append(close == open + 1 ? markers.unboundTriple() : "");
        corrections.insert(tokens.get(keyword).end(), template + " } ");
    }

    /** A template's labels are its own, but the host refuses those that the pattern has too. */
    private void separateBlankNodes(int open) {
        Set<String> inPattern = new HashSet<>();
        for (int index = tokens.after(open); index < tokens.size(); index++) {
            if (tokens.get(index).kind() == Token.Kind.BLANK_NODE) {
                inPattern.add(tokens.get(index).text());
            }
        }
        for (int index = open; index < tokens.after(open) && !inPattern.isEmpty(); index++) {
            if (inPattern.contains(tokens.get(index).text())) {
                corrections.insert(tokens.get(index).end(), markers.prefix());
            }
        }
    }
}
