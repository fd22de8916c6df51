package io.github.rdf4jepp.internal.parser;

import io.github.rdf4jepp.internal.algebra.QueryCache;
import io.github.rdf4jepp.internal.algebra.SharedTree;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.parser.ParsedQuery;
import org.jspecify.annotations.Nullable;

/** The queries that this SAIL has lately run, by their text, so that it need not parse or plan one that comes again. */
final class ParsedQueries {
    private static final QueryCache<Text, Parsed> RECENT = new QueryCache<>();

    private record Text(String text, @Nullable String base) {}

    /** The form is a query of the right class, with its dataset and prefixes. */
    private record Parsed(ParsedQuery form, SharedTree tree) {}

    private ParsedQueries() {}

    /** A query of the caller's own. The parser must always give the same for one text and base. */
    static ParsedQuery get(String text, @Nullable String base, Supplier<ParsedQuery> parser) {
        Text key = new Text(text, base);
        Parsed known = RECENT.get(key);
        if (known != null) {
            return Operations.copy(known.form, known.tree.root(), text);
        }
        ParsedQuery parsed = parser.get();
        ParsedQuery form = Operations.copy(parsed, new SingletonSet(), text);
        parsed.setTupleExpr(SharedTree.rootOver(
                parsed.getTupleExpr(),
                text.length(),
                () -> parser.get().getTupleExpr(),
                tree -> RECENT.put(key, new Parsed(form, tree), text.length())));
        return parsed;
    }
}
