package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.plan.Location;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;

/**
 * What is known of the row before a node runs.
 *
 * @param certain the variables that are bound
 * @param possible those that may be
 * @param nodes those whose terms are subjects or objects in the default graph
 */
record Known(SlotSet certain, SlotSet possible, SlotSet nodes) {
    static final Known NOTHING = of(SlotSet.EMPTY);

    static Known of(SlotSet certain) {
        return new Known(certain, certain, SlotSet.EMPTY);
    }

    Known after(Shape shape) {
        return new Known(certain.plus(shape.certain()), possible.plus(shape.possible()), nodes);
    }

    Known after(Node node) {
        SlotSet met = SlotSet.EMPTY;
        if (node instanceof Node.Triple triple && isDefault(triple.place())) {
            met = SlotSet.of(triple.subject(), triple.object());
        } else if (node instanceof Node.PathMatch path && isDefault(path.place())) {
            PathSpec spec = path.spec();
            boolean endsAreNodes = !spec.grammar().visitsPredicates(spec.path())
                    && !(path.isAnchored() && spec.grammar().mayBeEmpty(spec.path()));
            met = endsAreNodes ? SlotSet.of(path.start(), path.end()) : met;
        }
        return new Known(certain, possible, nodes.plus(met)).after(node.shape());
    }

    Known without(SlotSet hidden) {
        return possible.meets(hidden)
                ? new Known(certain.minus(hidden), possible.minus(hidden), nodes.minus(hidden))
                : this;
    }

    /** Whether the slot is sure to hold an end from which zero repetitions of the path match. */
    boolean anchors(Node.PathMatch path) {
        return path.isAnchored() || (isDefault(path.place()) && nodes.meets(SlotSet.of(path.start(), path.end())));
    }

    private static boolean isDefault(Location place) {
        return place.graph() == Slots.NONE && place.web() == null;
    }
}
