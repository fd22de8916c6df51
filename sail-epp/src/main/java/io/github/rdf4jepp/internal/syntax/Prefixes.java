package io.github.rdf4jepp.internal.syntax;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Lets a query use prefixes that it does not declare. */
public final class Prefixes {
    private Prefixes() {}

    /**
     * The query with a declaration for each known prefix that it uses and lacks. The parser's messages still give the
     * lines and columns of the query as it was.
     */
    public static String declareMissing(String query, Map<String, String> known) {
        StringBuilder preamble = new StringBuilder();
        for (String prefix : missingIn(query)) {
            String namespace = known.get(prefix);
            if (namespace != null && namespace.chars().allMatch(Lexer::isIriCharacter)) {
                preamble.append("PREFIX " + prefix + ": <" + namespace + "> ");
            }
        }
        return preamble + Source.PREAMBLE_END + query;
    }

    /** The prefixes that the query uses and does not declare. */
    public static Set<String> missingIn(String query) {
        Source source = new Source(query);
        Prologue prologue = new Prologue(source, null, Map.of());
        Lexer lexer = new Lexer(source, prologue);
        Set<String> missing = new LinkedHashSet<>();
        while (!lexer.at(Token.Kind.END)) {
            if (!prologue.readDeclaration(lexer)) {
                Token token = lexer.next();
                if (token.kind() == Token.Kind.PREFIXED_NAME && !prologue.declares(Prologue.prefixOf(token))) {
                    missing.add(Prologue.prefixOf(token));
                }
            }
        }
        return missing;
    }
}
