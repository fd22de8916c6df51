package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.host.Vars;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Bound;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Union;
import org.jspecify.annotations.Nullable;

/**
 * The pattern of an {@code EXISTS} or a {@code MINUS}. What it means depends on which of its variables a row binds, so it
 * is read anew for each such set, into slots of its own.
 */
public final class SubPattern {
    private final TupleExpr pattern;
    private final NameScope outer;
    private final List<Link> links = new ArrayList<>();
    private final Shape shape;

    /**
     * A name that the pattern has in common with the row.
     *
     * @param slot its slot in the row
     * @param isSubstituted whether its value is a constant throughout the pattern, and not only joined with it
     */
    public record Link(String name, int slot, boolean isSubstituted) {}

    /**
     * One reading.
     *
     * @param places the slot of each link, in their order
     * @param graph the parameter that takes the name of the active graph, or {@link Slots#NONE}
     */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    public record Instance(Slots slots, Node root, int[] places, int graph) {}

    private SubPattern(TupleExpr pattern, NameScope outer, SlotSet bound, boolean substitutes) {
        this.pattern = pattern;
        this.outer = outer;
        Set<String> joined = substitutes ? Set.of() : pattern.getBindingNames();
        for (String name : Mentions.of(pattern)) {
            int slot = outer.findAmong(name, bound);
            boolean isVariable = outer.slots.isVariable(slot);
            // Constants and blank nodes have no name, and a blank node belongs to its own pattern.
            if (slot != Slots.NONE
                    && !outer.slots.name(slot).isEmpty()
                    && (substitutes || !isVariable || joined.contains(name))) {
                links.add(new Link(name, slot, substitutes || !isVariable));
            }
        }
        SlotSet read = SlotSet.of(linkedSlots()).plus(SlotSet.of(graph()));
        // Reading it now reports its errors before any row.
        int traits = read(link -> link.isSubstituted, null).root().shape().traits();
        shape = new Shape(
                SlotSet.EMPTY, SlotSet.EMPTY, read, SlotSet.EMPTY, traits & ~(1 << Shape.Trait.SORTED.ordinal()));
    }

    static SubPattern substituted(TupleExpr pattern, NameScope outer, SlotSet bound) {
        return new SubPattern(pattern, outer, bound, true);
    }

    static SubPattern subtracted(TupleExpr pattern, NameScope outer, SlotSet bound) {
        return new SubPattern(pattern, outer, bound, false);
    }

    /** What it reads of the row. */
    public Shape shape() {
        return shape;
    }

    /** The names that it has in common with the row. */
    public List<Link> links() {
        return links;
    }

    /** The row's slot of each link, in their order. */
    public int[] linkedSlots() {
        return links.stream().mapToInt(Link::slot).toArray();
    }

    /** The row's slot with the name of the active graph, or {@link Slots#NONE} if that is always the same. */
    public int graph() {
        int graph = outer.place.graph();
        return outer.slots.constantAt(graph) == null ? graph : Slots.NONE;
    }

    /**
     * Reads the pattern.
     *
     * @param isParameter which links have a value to substitute
     * @param demanded a link that each solution must bind, if any
     */
    public Instance read(Predicate<Link> isParameter, @Nullable Link demanded) {
        Slots slots = new Slots();
        Value graphName = outer.slots.constantAt(outer.place.graph());
        int graph = graph() == Slots.NONE ? Slots.NONE : slots.parameter(outer.slots.name(graph()));
        NameScope scope = new NameScope(outer.reading, slots)
                .at(new Location(
                        graphName == null ? graph : slots.constant(graphName),
                        outer.place.isNamed(),
                        outer.place.web()));
        for (Link link : links) {
            if (link.isSubstituted) {
                (isParameter.test(link) ? scope.fixed : scope.defaultInputs).put(link.name, slots.parameter(link.name));
            }
        }
        BlockBuilder block = PatternReader.block(pattern, scope);
        if (demanded != null) {
            FilterReader.read(new Bound(Vars.of(demanded.name)), scope, block.shape())
                    .forEach(block::add);
        }
        Node root = block.build();
        return new Instance(
                slots,
                root,
                links.stream().mapToInt(link -> scope.slot(link.name)).toArray(),
                graph);
    }

    /** Whether to substitute a value gives the same solutions as to join with it, wherever a pattern binds it. */
    public boolean substitutesLikeJoin() {
        return substitutesLikeJoin(pattern);
    }

    private boolean substitutesLikeJoin(TupleExpr part) {
        if (part instanceof Join || part instanceof Union) {
            BinaryTupleOperator both = (BinaryTupleOperator) part;
            return substitutesLikeJoin(both.getLeftArg()) && substitutesLikeJoin(both.getRightArg());
        } else if (part instanceof Filter filter) {
            return !isLinked(Mentions.of(filter.getCondition())) && substitutesLikeJoin(filter.getArg());
        } else if (part instanceof PathPattern path) {
            // A substituted end matches zero repetitions even if the graph lacks it.
            StatementPattern ends = path.ends();
            return !isLinked(path.inputs().keySet())
                    && (!path.spec().grammar().mayBeEmpty(path.spec().path())
                            || ends.getSubjectVar().hasValue()
                            || ends.getObjectVar().hasValue());
        }
        return part instanceof StatementPattern || !isLinked(Mentions.of(part));
    }

    private boolean isLinked(Set<String> names) {
        return links.stream().anyMatch(link -> names.contains(link.name));
    }
}
