package io.github.rdf4jepp.internal.cli.input;

import java.nio.CharBuffer;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns non-breaking and other typographic spaces into plain ones, outside strings, IRIs and comments, where they can
 * mean nothing else. One character replaces one, so positions hold. SPARQL, the Turtle family and JSON quote alike.
 */
final class SpaceCleaner implements Consumer<CharBuffer> {
    /** In a query, {@code <} also compares. Then a space or an operator follows before any {@code >}. */
    private static final Pattern IRI_IN_QUERY = Pattern.compile("<(?!=?\\h)(?![^<>]*\\h&&)[^<>\"{}|^`\\x00-\\x20]*+>");

    private enum Place {
        BETWEEN_TERMS,
        IRI,
        COMMENT,
        OPENING_QUOTES,
        STRING,
        LONG_STRING
    }

    private final IntPredicate opensIri;
    private Place place = Place.BETWEEN_TERMS;
    private char quote;
    private int quotesInARow;
    private boolean escaped;
    private char previous;

    private SpaceCleaner(IntPredicate opensIri) {
        this.opensIri = opensIri;
    }

    /** A cleaner for the successive blocks of one data file. */
    static SpaceCleaner forData() {
        return new SpaceCleaner(index -> true);
    }

    static String cleanQuery(String query) {
        Matcher iri = IRI_IN_QUERY.matcher(query);
        CharBuffer text = CharBuffer.wrap(query.toCharArray());
        new SpaceCleaner(index -> iri.region(index, query.length()).lookingAt()).accept(text);
        return text.toString();
    }

    @Override
    public void accept(CharBuffer block) {
        char[] text = block.array();
        for (int i = block.position(); i < block.limit(); i++) {
            char current = text[i];
            if (place == Place.OPENING_QUOTES && current != quote) {
                // Two quotes were an empty string.
                place = quotesInARow == 1 ? Place.STRING : Place.BETWEEN_TERMS;
            }
            if (escaped) {
                escaped = false;
            } else if (current == '\\' && place != Place.COMMENT) {
                escaped = true;
                quotesInARow = 0;
            } else if (place == Place.BETWEEN_TERMS && isOddSpace(current)) {
                text[i] = ' ';
            } else {
                place = placeAfter(current, i);
            }
            previous = current;
        }
    }

    private Place placeAfter(char current, int index) {
        return switch (place) {
            case BETWEEN_TERMS -> opened(current, index);
            // A second < was the start of a quoted triple.
            case IRI -> current == '>' || current == '<' ? Place.BETWEEN_TERMS : place;
            case COMMENT -> current == '\n' || current == '\r' ? Place.BETWEEN_TERMS : place;
            case STRING -> current == quote ? Place.BETWEEN_TERMS : place;
            case OPENING_QUOTES -> completesThreeQuotes(current) ? Place.LONG_STRING : place;
            case LONG_STRING -> completesThreeQuotes(current) ? Place.BETWEEN_TERMS : place;
        };
    }

    private Place opened(char current, int index) {
        if (current == '"' || current == '\'') {
            quote = current;
            quotesInARow = 1;
            return Place.OPENING_QUOTES;
        }
        if (current == '<' && opensIri.test(index)) {
            return Place.IRI;
        }
        return current == '#' ? Place.COMMENT : Place.BETWEEN_TERMS;
    }

    private boolean completesThreeQuotes(char current) {
        quotesInARow = current == quote ? (quotesInARow + 1) % 3 : 0;
        return current == quote && quotesInARow == 0;
    }

    private boolean isOddSpace(char current) {
        if (current < 0xA0) {
            return false;
        }
        // Joining files leaves a byte-order mark at the start of a line. Elsewhere it and U+1680 are legal in names.
        return current == '\uFEFF'
                ? previous == '\n' || previous == 0
                : current != '\u1680' && Character.getType(current) == Character.SPACE_SEPARATOR;
    }
}
