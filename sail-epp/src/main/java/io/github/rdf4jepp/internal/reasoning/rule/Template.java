package io.github.rdf4jepp.internal.reasoning.rule;

import java.util.List;
import java.util.Set;

/**
 * A rule as its file has it, before a schema is known. A constant is an index into the file's terms.
 *
 * @param flags the words before its name
 * @param items the premises, in the order in which a proof shows them
 */
record Template(String name, Set<String> flags, List<Atom> heads, List<Item> items, int variables) {
    /** Only proofs use it, since other rules give the same conclusions. */
    static final String REDUNDANT = "redundant";

    /** See {@link Rule.Kind#CLOSING}. */
    static final String CLOSING = "closing";

    /** It is specialized by the data, since what it reads is no schema. */
    static final String ASSERTION = "assertion";

    /** A part of a template's body. */
    sealed interface Item {}

    /** A premise that stays in the rule, unless it is a filter that the schema decides. */
    record Kept(Premise premise) implements Item {}

    /** A pattern on the schema. Each match makes a rule. */
    record Specialized(Atom atom, boolean isShown) implements Item {}

    /** Makes a rule for each datatype. */
    record EachDatatype(int variable) implements Item {}

    /** An item that reads an RDF list. */
    sealed interface OverList extends Item {
        int list();
    }

    /** Makes a rule for each member, or with two variables for each pair of members. */
    record Each(List<Integer> members, int list) implements OverList {}

    /** The patterns once for each member. Their variables that occur nowhere else are new each time. */
    record All(int member, int list, List<Atom> atoms) implements OverList {}

    /** A walk along the members from one term to another. */
    record Chain(int list, int from, int to) implements OverList {}

    boolean findsContradictions() {
        return heads.get(0).layer() == Layers.FALSE;
    }

    <T> List<T> itemsOf(Class<T> type) {
        return items.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
