package io.github.rdf4jepp.internal.plan;

import java.util.ArrayList;
import java.util.List;

/** Collects a group's members in the order of the text, and works out which other orders give the same rows. */
final class BlockBuilder {
    private final NameScope scope;
    private final Shape outside;
    private final List<Member> members = new ArrayList<>();

    /** For each member, the slots whose being bound or not it can tell, and that are not certain where it stands. */
    private final List<SlotSet> watched = new ArrayList<>();

    private Shape shape = Shape.NONE;
    private SlotSet hidden = SlotSet.EMPTY;
    private boolean isCorrelated;

    BlockBuilder(NameScope scope) {
        this(scope, Shape.NONE);
    }

    /** A builder for the pattern of an {@code OPTIONAL}, whose condition also sees what the left side binds. */
    BlockBuilder(NameScope scope, Shape outside) {
        this.scope = scope;
        this.outside = outside;
    }

    /** What the members so far bind. */
    Shape shape() {
        return shape;
    }

    /** What an expression at this point sees. */
    Shape visible() {
        return shape.joined(outside);
    }

    /** Adds a node. The members of a nested block join this one's, if they cannot tell the difference. */
    BlockBuilder add(Node node) {
        if (node instanceof Node.Block block && absorbs(block)) {
            block.members().forEach(member -> append(member.node(), shape.certain()));
            hidden = hidden.plus(block.shape().hidden());
        } else {
            SlotSet uncertain = append(node, shape.certain());
            hidden = node instanceof Node.Dependent ? hidden.plus(uncertain) : hidden;
        }
        return this;
    }

    /** Adds a part of an {@code OPTIONAL}'s condition. */
    void addCorrelated(Node node) {
        append(node, visible().certain());
        isCorrelated = true;
    }

    Node build() {
        if (members.size() == 1 && !(members.get(0).node() instanceof Node.Dependent)) {
            return members.get(0).node();
        }
        return new Node.Block(
                shape.hiding(hidden.minus(scope.slots.parameters())),
                shape.is(Shape.Trait.SERVICE) ? EndpointOrder.of(members) : List.copyOf(members),
                isCorrelated);
    }

    private boolean absorbs(Node.Block block) {
        SlotSet before = visible().possible();
        return scope.reading.rewrites()
                && !block.shape().hidden().meets(before)
                && (!block.shape().is(Shape.Trait.VOLATILE) || (members.isEmpty() && before.isEmpty()));
    }

    private SlotSet append(Node node, SlotSet certain) {
        SlotSet mentioned = node.shape().mentioned();
        SlotSet parameters = mentioned.and(scope.slots.parameters());
        SlotSet needs = SlotSet.EMPTY;
        SlotSet uncertain = parameters;
        if (node instanceof Node.Dependent) {
            SlotSet read = node instanceof Node.Bind bind ? bind.value().shape().mentioned() : mentioned;
            needs = read.and(certain).minus(parameters);
            uncertain = read.minus(needs);
        } else if (node instanceof Node.Remote || (node instanceof Node.Foreign foreign && foreign.keepsOrder())) {
            uncertain = mentioned;
        }
        members.add(new Member(node, needs, predecessors(node, uncertain)));
        // Some services need the values that stand before them. To any, further values make no difference.
        watched.add(node instanceof Node.Remote ? parameters : uncertain);
        shape = shape.joined(node.shape());
        return uncertain;
    }

    private SlotSet predecessors(Node node, SlotSet uncertain) {
        int[] indexes = new int[members.size()];
        for (int i = 0; i < indexes.length; i++) {
            Node earlier = members.get(i).node();
            boolean precedes = node.mustSeeEachRow()
                    || earlier.mustSeeEachRow()
                    || (i == 0 && earlier.shape().is(Shape.Trait.SORTED))
                    || uncertain.meets(earlier.shape().possible())
                    || watched.get(i).meets(node.shape().possible());
            indexes[i] = precedes ? i : Slots.NONE;
        }
        return SlotSet.of(indexes);
    }
}
