package io.github.rdf4jepp.internal.syntax;

import java.util.Locale;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Corrects the block of an {@code INSERT DATA} or {@code DELETE DATA}, which the host reads as TriG. A block may be very
 * long, so its tokens pass by one at a time.
 */
final class DataCorrector {
    private final Corrections corrections;
    private boolean atSubject = true;
    private int braces;
    /** How many brackets and parentheses are open. */
    private int depth;
    /** The bracket or parenthesis that opens the subject, until it is closed. */
    private @Nullable Token subject;
    /** Where the first term inside it ends. */
    private int firstEnd;

    DataCorrector(Corrections corrections) {
        this.corrections = corrections;
    }

    void read(Token token, Token next) {
        if (token.is("true") || token.is("false")) {
            String lower = token.text().toLowerCase(Locale.ROOT);
            if (!lower.equals(token.text())) {
                corrections.replace(token, lower);
            }
        } else if (token.is(";") && (next.is("GRAPH") || (next.is("}") && braces == 1))) {
            corrections.insert(token.end(), " . ");
        }
        followSubject(token, next);
        braces += token.is("{") ? 1 : token.is("}") ? -1 : 0;
        atSubject = token.is("{") || token.is("}") || token.is(".");
    }

    private void followSubject(Token token, Token next) {
        if (token.is("[") || token.is("(") || token.is("<<")) {
            if (depth++ == 0 && atSubject && !token.is("<<") && !next.is(")") && !next.is("]")) {
                subject = token;
                firstEnd = -1;
            }
        } else {
            depth -= token.is("]") || token.is(")") || token.is(">>") ? 1 : 0;
            if (subject != null && depth == 0) {
                endSubject(subject, token, next);
                subject = null;
            } else if (depth == 1 && firstEnd < 0 && endsTerm(token, next)) {
                firstEnd = token.end();
            }
        }
    }

    private static boolean endsTerm(Token token, Token next) {
        return !token.is("^^") && !next.is("^^") && next.kind() != Token.Kind.AT_NAME;
    }

    /** Without properties after it, TriG has no list, and a blank node only before a dot. */
    private void endSubject(Token open, Token close, Token next) {
        if (!next.is(".") && !next.is("}") && !next.is("GRAPH")) {
            return;
        }
        if (open.is("(")) {
            corrections.replace(open, "[ <" + RDF.FIRST + "> ");
            corrections.insert(firstEnd, " ; <" + RDF.REST + "> ( ");
            corrections.insert(close.end(), " ]");
        }
        if (!next.is(".")) {
            corrections.insert(close.end(), " . ");
        }
    }
}
