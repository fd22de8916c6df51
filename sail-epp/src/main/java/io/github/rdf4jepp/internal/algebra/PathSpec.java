package io.github.rdf4jepp.internal.algebra;

import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.path.Walks;
import io.github.rdf4jepp.internal.syntax.Markers;
import io.github.rdf4jepp.internal.syntax.Source;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.jspecify.annotations.Nullable;

/**
 * All that the text says of one path, apart from its ends.
 *
 * @param conditions the parsed SPARQL of each embedded test, and of the group of {@code COST}; shared, so clone before changing
 * @param required the variables in tests that something must bind, each with its offset in the source
 * @param inputs those, and the variables inside a test's {@code EXISTS}, which are local unless something binds them
 * @param prefixes for showing the path
 */
public record PathSpec(
        Path path,
        Grammar grammar,
        @Nullable Walks walks,
        Map<TripleTest.Embedded, ValueExpr> conditions,
        Map<String, Integer> required,
        Source source,
        List<String> inputs,
        Markers markers,
        Map<String, String> prefixes)
        implements Serializable {
    /** The path variables, and then those of the clauses of {@code SHORTEST} or {@code ALL}. */
    public List<String> outputs() {
        List<String> outputs = new ArrayList<>(grammar.variables(path).keySet());
        if (walks != null) {
            outputs.addAll(walks.variables());
        }
        return outputs;
    }

    /** The error for a required variable that nothing binds. */
    public MalformedQueryException unbound(String variable) {
        return source.error(
                Objects.requireNonNull(required.get(variable)),
                "nothing binds ?" + variable + " before this test uses it",
                "Bind it earlier in the group, or with setBinding. The triple's own terms are _s, _p and _o.");
    }

    /** A part of this path, in the same surroundings. */
    public PathSpec withPath(Path part) {
        return new PathSpec(part, grammar, walks, conditions, required, source, inputs, markers, prefixes);
    }

    /** The same path, as that of {@code SHORTEST} or {@code ALL}. */
    public PathSpec withWalks(Walks clauses) {
        return new PathSpec(path, grammar, clauses, conditions, required, source, inputs, markers, prefixes);
    }
}
