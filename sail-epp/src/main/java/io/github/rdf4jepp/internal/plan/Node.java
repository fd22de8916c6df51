package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.graph.ValueCondition;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.jspecify.annotations.Nullable;

/** A part of a plan. Evaluated on a row, it gives that row joined with each of its solutions. */
@SuppressWarnings("ArrayRecordComponent") // nodes are never changed or compared
public sealed interface Node {
    /** Its slots. */
    Shape shape();

    /** Whether it must be evaluated once for each row of all that stands before it. */
    default boolean mustSeeEachRow() {
        return this instanceof Dependent && shape().is(Shape.Trait.VOLATILE);
    }

    /** The nodes directly below it that share its slots. */
    default List<Node> parts() {
        if (this instanceof Block block) {
            return block.members().stream().map(Member::node).toList();
        } else if (this instanceof Alternatives union) {
            return union.branches();
        } else if (this instanceof Optional optional) {
            return List.of(optional.pattern());
        }
        return this instanceof Modifier modifier ? List.of(modifier.input()) : List.of();
    }

    /** A node that works on all the rows of another. */
    sealed interface Modifier extends Node {
        /** That other node. */
        Node input();
    }

    /** A node that has no solutions of its own: it works on the rows of the members before it in a {@link Block}. */
    sealed interface Dependent extends Node {}

    /** A triple pattern. */
    record Triple(Shape shape, int subject, int predicate, int object, Location place) implements Node {}

    /**
     * A path, for the engine.
     *
     * @param isAnchored whether zero repetitions match an end without asking whether the graph has it
     * @param variables the slot of each path variable
     * @param walks set for {@code SHORTEST} and {@code ALL}
     */
    record PathMatch(
            Shape shape,
            PathSpec spec,
            int start,
            int end,
            Location place,
            boolean isAnchored,
            Map<String, Integer> variables,
            @Nullable WalkSlots walks,
            PathTests tests)
            implements Node {}

    /**
     * The distinct objects of a pattern that may meet a condition. The planner puts it before that pattern, so that a join
     * starts from a range of values.
     *
     * @param count how many there were when the query was planned
     */
    record Candidates(Shape shape, Triple pattern, ValueCondition condition, int count) implements Node {}

    /** Two patterns that each have one end bound, and the shared variable at the other. The planner pairs them. */
    record Intersection(Shape shape, Triple first, Triple second, int shared) implements Node {}

    /**
     * The rows of a block that has no variable in common with the others, as far as its key may be equal to the key of the
     * row that it is joined with. The planner puts it before the filter that compares the two.
     */
    record ValueJoin(Shape shape, Block input, Expression inputKey, Expression probeKey) implements Node {}

    /** Rows of terms, with null for {@code UNDEF}. */
    record Values(Shape shape, int[] columns, List<@Nullable Value[]> rows) implements Node {}

    /** Two variables have one term. One of them must be bound first. */
    record Same(Shape shape, int left, int right) implements Node {}

    /** Each named graph that the name can stand for, with that graph in a parameter. */
    record GraphNames(Shape shape, int name, int parameter) implements Node {}

    /**
     * What RDF4J evaluates: a quoted triple, a tuple function.
     *
     * @param keepsOrder whether it must get just the values that it would get in the order of the text
     */
    record Foreign(Shape shape, TupleExpr pattern, Map<String, Integer> variables, boolean keepsOrder)
            implements Node {}

    /**
     * A remote {@code SERVICE}.
     *
     * @param endpoint the slot of its address
     * @param variables those that its answer may bind
     * @param sendable those among them whose values it can be given beforehand with no change to the answer
     * @param substituted values from outside the query's pattern, which take the place of their variables in its text
     */
    record Remote(
            Shape shape,
            Service service,
            int endpoint,
            Map<String, Integer> variables,
            Map<String, Integer> sendable,
            Map<String, Integer> substituted)
            implements Node {}

    /** {@code UNION}. */
    record Alternatives(Shape shape, List<Node> branches) implements Node {}

    /**
     * A group's members, which may run in any order that their constraints allow.
     *
     * @param isCorrelated whether it reads the row from outside, as the condition of an {@code OPTIONAL} does
     */
    record Block(Shape shape, List<Member> members, boolean isCorrelated) implements Node {}

    /** {@code OPTIONAL}. */
    record Optional(Shape shape, Node pattern) implements Dependent {}

    /** {@code MINUS}. */
    record Minus(Shape shape, SubPattern pattern) implements Dependent {}

    /** One conjunct of a {@code FILTER}. */
    record Filter(Shape shape, Expression condition) implements Dependent {}

    /** {@code BIND}. */
    record Bind(Shape shape, int target, Expression value) implements Dependent {}

    /** {@code DISTINCT}; or {@code REDUCED}, which only drops a row that repeats the one before it. */
    record Unique(Shape shape, Node input, SlotSet columns, boolean onlyAdjacent) implements Modifier {}

    /**
     * {@code OFFSET} and {@code LIMIT}.
     *
     * @param isPage false for that of an {@code ASK}, where any row will do
     */
    record Window(Shape shape, Node input, long offset, long limit, boolean isPage) implements Modifier {}

    /** {@code ORDER BY}. */
    record Sort(Shape shape, Node input, List<Key> keys) implements Modifier {
        /** One condition. */
        public record Key(Expression value, boolean ascending) {}
    }

    /** {@code GROUP BY}, or the one group of all rows. */
    record Grouping(Shape shape, Node input, int[] keys, List<Aggregate> aggregates) implements Modifier {
        /**
         * One aggregate.
         *
         * @param argument null for {@code COUNT(*)}, and for a custom aggregate
         * @param variables those that {@code *} stands for, or that a custom aggregate reads
         */
        public record Aggregate(
                int target,
                AggregateOperator operator,
                @Nullable Expression argument,
                Map<String, Integer> variables) {}
    }

    /** For each row of the input, one row for each list of sources, as {@code CONSTRUCT} makes its triples. */
    record Template(Shape shape, Node input, int[] targets, List<int[]> sources) implements Modifier {}
}
