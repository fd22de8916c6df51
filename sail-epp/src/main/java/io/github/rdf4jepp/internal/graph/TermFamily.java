package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.host.LanguageTags;
import io.github.rdf4jepp.internal.value.DateTime;
import io.github.rdf4jepp.internal.value.Numbers;
import java.util.Locale;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;

/**
 * Terms that are neighbours in the order of {@code ORDER BY} and are ordered by one rule, so that a binary search among
 * them can go by number, instant or text.
 *
 * @param datatype empty unless terms of this kind are ordered by their datatype
 * @param language in lower case, and empty if there is none
 */
record TermFamily(Kind kind, String datatype, String language) {
    /** What the terms of a family are. */
    enum Kind {
        BLANK_NODE,
        IRI,
        NUMBER,
        /** A date or a time that has a year. */
        INSTANT,
        /** One that has none, such as an {@code xsd:time}. */
        RECURRING,
        STRING,
        /** Any other literal, also one that is not valid for its type. */
        OTHER_LITERAL,
        QUOTED_TRIPLE
    }

    private TermFamily(Kind kind) {
        this(kind, "", "");
    }

    static TermFamily of(Value term) {
        if (!(term instanceof Literal literal)) {
            return new TermFamily(term.isIRI() ? Kind.IRI : term.isBNode() ? Kind.BLANK_NODE : Kind.QUOTED_TRIPLE);
        } else if (Numbers.of(literal) != null) {
            return new TermFamily(Kind.NUMBER);
        }
        DateTime time = DateTime.of(literal);
        if (time != null) {
            return new TermFamily(hasYear(time) ? Kind.INSTANT : Kind.RECURRING);
        }
        String language = LanguageTags.of(literal).orElse("").toLowerCase(Locale.ROOT);
        boolean isString = !language.isEmpty() || literal.getCoreDatatype() == CoreDatatype.XSD.STRING;
        return new TermFamily(
                isString ? Kind.STRING : Kind.OTHER_LITERAL,
                literal.getDatatype().stringValue(),
                language);
    }

    static boolean hasYear(DateTime time) {
        return switch (time.type()) {
            case DATE_TIME, DATE, YEAR_MONTH, YEAR -> true;
            default -> false;
        };
    }
}
