package io.github.rdf4jepp.internal.plan;

/**
 * What a {@link Node} does with the slots of a row.
 *
 * @param possible those that it may bind
 * @param certain those that it binds in every solution
 * @param mentioned those that it binds or reads
 * @param hidden those whose values from outside it must not see, because its own solutions would change
 * @param traits the bits of each {@link Trait} that some part of it has
 */
public record Shape(SlotSet possible, SlotSet certain, SlotSet mentioned, SlotSet hidden, int traits) {
    /** The shape of a node that binds and reads nothing. */
    public static final Shape NONE = new Shape(SlotSet.EMPTY, SlotSet.EMPTY, SlotSet.EMPTY, SlotSet.EMPTY, 0);

    /** Something that limits how a node may be evaluated. */
    public enum Trait {
        /** Two evaluations may differ, as with {@code RAND()}. */
        VOLATILE,
        /** It looks things up on the Web. */
        WEB,
        /** It calls a remote service. */
        SERVICE,
        /** Its rows come in an order that the query asks for. */
        SORTED,
        /** RDF4J or an application evaluates some of it, which may expect the query's own thread. */
        HOST
    }

    /** The shape of a node that binds these variables in every solution, and reads nothing else. */
    public static Shape of(SlotSet variables) {
        return NONE.binding(variables, variables);
    }

    /** Whether some part of the node has the trait. */
    public boolean is(Trait trait) {
        return (traits & 1 << trait.ordinal()) != 0;
    }

    /** Whether it may be evaluated any number of times, in any order, and ahead of its reader. */
    public boolean isPlain() {
        return (traits & ~(1 << Trait.HOST.ordinal())) == 0;
    }

    /** Whether several threads may do that at once. */
    public boolean isShareable() {
        return traits == 0;
    }

    Shape with(Trait trait, boolean has) {
        return has ? new Shape(possible, certain, mentioned, hidden, traits | 1 << trait.ordinal()) : this;
    }

    Shape binding(SlotSet mayBind, SlotSet binds) {
        return new Shape(mayBind, binds, mentioned.plus(mayBind), hidden, traits);
    }

    Shape hiding(SlotSet slots) {
        return new Shape(possible, certain, mentioned, slots, traits);
    }

    /** With the slots and traits of another node, whose bindings do not count. */
    public Shape reading(Shape other) {
        return new Shape(possible, certain, mentioned.plus(other.mentioned), hidden, traits | other.traits);
    }

    /** The shape of the join with another node. */
    public Shape joined(Shape other) {
        return reading(other).binding(possible.plus(other.possible), certain.plus(other.certain));
    }
}
