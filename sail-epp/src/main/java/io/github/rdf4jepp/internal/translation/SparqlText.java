package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.host.LanguageTags;
import io.github.rdf4jepp.internal.host.TripleTerms;
import io.github.rdf4jepp.internal.syntax.Lexer;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Writes terms into generated queries, so that none can be read as anything else. */
public final class SparqlText {
    private SparqlText() {}

    /** Whether SPARQL has a way to write the term. It has none for a blank node, or for an IRI with a space in it. */
    public static boolean canWrite(Value term) {
        if (term instanceof Literal literal) {
            return literal.getLanguage()
                    .map(tag -> tag.matches("[a-zA-Z]+(-[a-zA-Z0-9]+)*"))
                    .orElseGet(() -> canWrite(literal.getDatatype()));
        } else if (TripleTerms.is(term)) {
            return canWrite(TripleTerms.subject(term))
                    && canWrite(TripleTerms.predicate(term))
                    && canWrite(TripleTerms.object(term));
        }
        // An escape would not help: SPARQL undoes those before it parses.
        return term.isIRI() && term.stringValue().chars().allMatch(Lexer::isIriCharacter);
    }

    /** The text of a term that {@link #canWrite} accepts. */
    public static String of(Value term) {
        if (!canWrite(term)) {
            throw new IllegalArgumentException("SPARQL cannot write the term " + term);
        } else if (TripleTerms.is(term)) {
            return TripleTerms.text(of(TripleTerms.subject(term)) + " " + of(TripleTerms.predicate(term)) + " "
                    + of(TripleTerms.object(term)));
        } else if (term instanceof Literal literal) {
            String suffix = LanguageTags.of(literal)
                    .map(tag -> "@" + tag)
                    .orElseGet(() -> literal.getDatatype().equals(XSD.STRING) ? "" : "^^" + of(literal.getDatatype()));
            return quoted(literal.getLabel()) + suffix;
        }
        return "<" + term.stringValue() + ">";
    }

    /** The text as a string literal. */
    public static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            int escape = "\"\\\n\r\t\b\f".indexOf(text.charAt(i));
            if (escape < 0) {
                quoted.append(text.charAt(i));
            } else {
                quoted.append('\\').append("\"\\nrtbf".charAt(escape));
            }
        }
        return quoted.append('"').toString();
    }
}
