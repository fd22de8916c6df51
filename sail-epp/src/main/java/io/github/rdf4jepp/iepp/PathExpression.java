package io.github.rdf4jepp.iepp;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.evaluation.EppStrategy;
import io.github.rdf4jepp.internal.evaluation.StoreScope;
import io.github.rdf4jepp.internal.graph.PatternSource;
import io.github.rdf4jepp.internal.graph.Pull;
import io.github.rdf4jepp.internal.host.StrictStrategy;
import io.github.rdf4jepp.internal.host.Vars;
import io.github.rdf4jepp.internal.parser.Grafter;
import io.github.rdf4jepp.internal.path.PathPrinter;
import io.github.rdf4jepp.internal.path.Walks;
import io.github.rdf4jepp.internal.store.StoreView;
import io.github.rdf4jepp.internal.syntax.LiftedQuery;
import io.github.rdf4jepp.internal.syntax.PathText;
import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.ProjectionElemList;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.query.impl.MapBindingSet;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.jspecify.annotations.Nullable;

/**
 * A parsed path. It is immutable, so threads may share it. Answers are sets, and their streams are lazy: close one that
 * you do not read to its end.
 *
 * <pre>{@code
 * PathExpression path = PathExpression.parse("(:knows ~ :dislikes)+", Map.of("", "http://example.org/"));
 * List<Value> reached = path.nodesFrom(TripleGraph.of(model), start).toList();
 * }</pre>
 */
public final class PathExpression {
    private final String text;
    private final Map<String, String> prefixes;
    private final PathSpec spec;
    private final Map<String, Value> values;

    private PathExpression(String text, Map<String, String> prefixes, PathSpec spec, Map<String, Value> values) {
        this.text = text;
        this.prefixes = prefixes;
        this.spec = spec;
        this.values = values;
    }

    /**
     * Parses a path. {@code PREFIX}, {@code BASE} and {@code PATH} declarations may come before it.
     *
     * @throws org.eclipse.rdf4j.query.MalformedQueryException with the line and column of the fault
     */
    public static PathExpression parse(String text) {
        return parse(text, Map.of());
    }

    /** As {@link #parse(String)}, with some prefixes declared already. Their names have no colon. */
    public static PathExpression parse(String text, Map<String, String> prefixes) {
        return new PathExpression(text, new LinkedHashMap<>(prefixes), specOf(PathText.lift(text, prefixes)), Map.of());
    }

    /** This path with a value for one of its variables. A path variable without one takes each predicate in turn. */
    public PathExpression bind(String variable, Value value) {
        Map<String, Value> bound = new HashMap<>(values);
        bound.put(variable, Objects.requireNonNull(value));
        return new PathExpression(text, prefixes, spec, bound);
    }

    /** The nodes that the path reaches from a node. */
    public Stream<Value> nodesFrom(TripleGraph graph, Value start) {
        return rows(graph, spec, Objects.requireNonNull(start), null).map(row -> row.getValue(name("end")));
    }

    /** The nodes from which the path reaches a node. */
    public Stream<Value> nodesTo(TripleGraph graph, Value end) {
        return rows(graph, spec, null, Objects.requireNonNull(end)).map(row -> row.getValue(name("start")));
    }

    /** All the pairs that the path joins. */
    public Stream<NodePair> pairs(TripleGraph graph) {
        return rows(graph, spec, null, null)
                .map(row -> new NodePair(row.getValue(name("start")), row.getValue(name("end"))));
    }

    /** Whether the path leads from one node to the other. */
    public boolean connects(TripleGraph graph, Value start, Value end) {
        try (Stream<BindingSet> rows = rows(graph, spec, Objects.requireNonNull(start), Objects.requireNonNull(end))) {
            return rows.findAny().isPresent();
        }
    }

    /** The statements on one of the shortest matching walks, in order; empty if the path does not join the nodes. */
    public Optional<List<Statement>> shortestWalk(TripleGraph graph, Value start, Value end) {
        // Each choice of values for the path variables has its own shortest walk.
        try (Stream<Walk> walks = walks(graph, start, end, WalkOptions.shortest(1))) {
            return walks.min(Comparator.comparingInt(Walk::length)).map(Walk::statements);
        }
    }

    /**
     * The selected walks from one node to another.
     *
     * @throws IllegalArgumentException if they are all the walks of a path with no bound, without a mode or a maximum
     */
    public Stream<Walk> walks(TripleGraph graph, Value start, Value end, WalkOptions options) {
        return select(graph, Objects.requireNonNull(start), Objects.requireNonNull(end), options);
    }

    /** The selected walks from a node to each node that it reaches. See {@link #walks}. */
    public Stream<Walk> walksFrom(TripleGraph graph, Value start, WalkOptions options) {
        return select(graph, Objects.requireNonNull(start), null, options);
    }

    /** The selected walks to a node from each node that reaches it. See {@link #walks}. */
    public Stream<Walk> walksTo(TripleGraph graph, Value end, WalkOptions options) {
        return select(graph, null, Objects.requireNonNull(end), options);
    }

    /** The path in the query syntax, without its declarations. */
    @Override
    public String toString() {
        return PathPrinter.print(spec.path(), spec.prefixes());
    }

    private static PathSpec specOf(LiftedQuery lifted) {
        Grafter grafter = new Grafter(lifted, new SPARQLParser());
        grafter.checkTests();
        return grafter.spec(lifted.paths().get(lifted.paths().size() - 1));
    }

    private Stream<Walk> select(TripleGraph graph, @Nullable Value start, @Nullable Value end, WalkOptions options) {
        if (options.selection.isEndlessFor(spec.path(), spec.grammar())) {
            throw new IllegalArgumentException("the path " + this + " has no bound on the length of its walks, so all()"
                    + " needs max(n), trail(), acyclic() or simple()");
        }
        PathSpec costed =
                options.cost == null ? spec : specOf(PathText.liftWithCost(text, prefixes, options.cost, name("cost")));
        Walks.Cost cost = costed.walks() == null ? null : costed.walks().cost();
        List<String> steps =
                Stream.of("i", "s", "p", "o").map(PathExpression::name).toList();
        Walks clauses = new Walks(options.selection, cost, name("length"), null, steps, List.of());
        Stream<BindingSet> rows = rows(graph, costed.withWalks(clauses), start, end);
        Iterator<BindingSet> remaining = rows.iterator();
        return Stream.generate(() -> remaining.hasNext() ? nextWalk(remaining) : null)
                .takeWhile(Objects::nonNull)
                .onClose(rows::close);
    }

    /** The rows of a walk come together, and in order. */
    private static Walk nextWalk(Iterator<BindingSet> rows) {
        BindingSet first = rows.next();
        int length = ((Literal) first.getValue(name("length"))).intValue();
        List<Statement> statements = new ArrayList<>();
        while (statements.size() < length) {
            BindingSet row = statements.isEmpty() ? first : rows.next();
            statements.add(SimpleValueFactory.getInstance()
                    .createStatement(
                            (Resource) row.getValue(name("s")),
                            (IRI) row.getValue(name("p")),
                            row.getValue(name("o"))));
        }
        return new Walk(first.getValue(name("start")), first.getValue(name("end")), statements, (Literal)
                first.getValue(name("cost")));
    }

    private Stream<BindingSet> rows(TripleGraph graph, PathSpec path, @Nullable Value start, @Nullable Value end) {
        TupleExpr query = new PathPattern(
                path, new StatementPattern(Vars.of(name("start")), Vars.of(name("path")), Vars.of(name("end"))));
        if (path.walks() == null) {
            ProjectionElemList ends =
                    new ProjectionElemList(new ProjectionElem(name("start")), new ProjectionElem(name("end")));
            query = new Distinct(new Projection(query, ends));
        }
        MapBindingSet bindings = new MapBindingSet();
        values.forEach(bindings::addBinding);
        Optional.ofNullable(start).ifPresent(term -> bindings.addBinding(name("start"), term));
        Optional.ofNullable(end).ifPresent(term -> bindings.addBinding(name("end"), term));
        TripleSource triples = new PatternSource(
                (subject, predicate, object, contexts) ->
                        iterate(graph.match(subject, predicate, object).iterator()),
                SimpleValueFactory.getInstance());
        StoreView view =
                StoreView.unshared(new StoreView.Backing(triples, new EvaluationStatistics(), true), Settings.DEFAULTS);
        CloseableIteration<BindingSet> rows =
                new EppStrategy(new StoreScope(view, false), null, StrictStrategy.factory(null)).run(query, bindings);
        return Stream.generate(() -> rows.hasNext() ? rows.next() : closed(rows))
                .takeWhile(Objects::nonNull)
                .onClose(rows::close);
    }

    private static @Nullable BindingSet closed(CloseableIteration<BindingSet> rows) {
        rows.close();
        return null;
    }

    /** No text can write a variable with a space in its name. */
    private static String name(String role) {
        return "iepp " + role;
    }

    private static CloseableIteration<Statement> iterate(Iterator<? extends Statement> statements) {
        return new Pull<>() {
            @Override
            protected @Nullable Statement pull() {
                return statements.hasNext() ? statements.next() : null;
            }

            @Override
            protected void release() {
                try {
                    if (statements instanceof AutoCloseable resource) {
                        resource.close();
                    }
                } catch (Exception e) {
                    throw new QueryEvaluationException("the graph's iterator failed to close", e);
                }
            }
        };
    }
}
