package io.github.rdf4jepp.internal.benchmarks.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryException;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.expr.aggregate.AggCount;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.jspecify.annotations.Nullable;

/**
 * A query that is one pattern with {@code +} or {@code *} over alternative predicates, which is all that the bare array
 * search can do.
 *
 * @param start the IRI at one end, if there is one; the steps lead away from it
 * @param end the IRI at the other end, if there is one
 */
record Closure(
        @Nullable String start,
        List<Step> steps,
        boolean reflexive,
        @Nullable String end,
        Form form) {
    record Step(String predicate, boolean backward) {}

    enum Form {
        ROWS,
        COUNT,
        ASK
    }

    static Optional<Closure> of(String text) {
        try {
            return of(QueryFactory.create(text));
        } catch (QueryException notStandardSparql) {
            return Optional.empty();
        }
    }

    private static Optional<Closure> of(Query query) {
        if (query.hasLimit()
                || query.hasOffset()
                || query.isDistinct()
                || query.hasValues()
                || query.hasHaving()
                || !query.getGroupBy().isEmpty()) {
            return Optional.empty();
        }
        boolean counts = query.getAggregators().size() == 1
                && query.getAggregators().get(0).getAggregator() instanceof AggCount;
        if (query.hasAggregators() && !counts) {
            return Optional.empty();
        }
        if (query.getQueryPattern() instanceof ElementGroup group
                && group.size() == 1
                && group.get(0) instanceof ElementPathBlock block
                && block.getPattern().size() == 1) {
            return of(block.getPattern().get(0), query.isAskType() ? Form.ASK : counts ? Form.COUNT : Form.ROWS);
        }
        return Optional.empty();
    }

    private static Optional<Closure> of(TriplePath pattern, Form form) {
        boolean backward = !pattern.getSubject().isURI() && pattern.getObject().isURI();
        Node start = backward ? pattern.getObject() : pattern.getSubject();
        Node end = backward ? pattern.getSubject() : pattern.getObject();
        boolean reflexive = pattern.getPath() instanceof P_ZeroOrMore1;
        // With no end bound, * also pairs nodes that the arrays do not hold.
        boolean repeats = reflexive ? start.isURI() : pattern.getPath() instanceof P_OneOrMore1;
        List<Step> steps = new ArrayList<>();
        if (!repeats
                || start.equals(end)
                || start.isLiteral()
                || end.isLiteral()
                || !collect(((P_Path1) pattern.getPath()).getSubPath(), backward, steps)) {
            return Optional.empty();
        }
        return Optional.of(new Closure(iri(start), steps, reflexive, iri(end), form));
    }

    private static boolean collect(Path path, boolean backward, List<Step> steps) {
        if (path instanceof P_Link link) {
            return steps.add(new Step(link.getNode().getURI(), backward));
        }
        if (path instanceof P_Inverse inverse) {
            return collect(inverse.getSubPath(), !backward, steps);
        }
        return path instanceof P_Alt either
                && collect(either.getLeft(), backward, steps)
                && collect(either.getRight(), backward, steps);
    }

    private static @Nullable String iri(Node node) {
        return node.isURI() ? node.getURI() : null;
    }
}
