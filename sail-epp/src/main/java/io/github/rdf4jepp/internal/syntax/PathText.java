package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Path;
import java.util.List;
import java.util.Map;

/** Parses a path that stands alone, after any number of {@code PREFIX}, {@code BASE} and {@code PATH} declarations. */
public final class PathText {
    private PathText() {}

    /** The path's tree. The SPARQL inside its tests is not checked. */
    public static Path parse(String text, Map<String, String> prefixes) {
        List<LiftedPath> paths = lift(text, prefixes).paths();
        return paths.get(paths.size() - 1).path();
    }

    /** The path, as the last of {@link LiftedQuery#paths}, with all that its tests need. */
    public static LiftedQuery lift(String text, Map<String, String> prefixes) {
        Source source = new Source(text);
        return new QueryScanner(source, new Prologue(source, null, prefixes)).lonePath(null);
    }

    /** The same for a path whose walks have a cost: what follows {@code BY} in a query, and a variable for the total. */
    public static LiftedQuery liftWithCost(String text, Map<String, String> prefixes, String cost, String total) {
        Source source = new Source(text + "\nBY " + cost);
        return new QueryScanner(source, new Prologue(source, null, prefixes)).lonePath(total);
    }
}
