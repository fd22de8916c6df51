package io.github.rdf4jepp.internal.reasoning.backward;

import io.github.rdf4jepp.internal.graph.PredicateSet;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A relation with all its copying rules followed, such as those of sub-properties and inverses. What is left is stored
 * triples, and the relations that have other rules.
 *
 * @param standsAlone whether its own rules read it, so that it needs a table of its own
 */
record StoredUnion(List<Stored> stored, List<Member> members, boolean standsAlone) {
    private static final int BYTES_PER_PART = 64;

    /** How often triples were turned round on their way. A turn drops those whose object cannot be a subject. */
    enum Turn {
        NONE,
        ONCE,
        TWICE;

        Turn again() {
            return this == ONCE ? TWICE : ONCE;
        }
    }

    /** The stored triples of some predicates. */
    record Stored(PredicateSet predicates, Turn turn) {}

    /** A relation, of which only the rules that are no copies are left to apply, unless it stands alone. */
    record Member(long key, Turn turn) {}

    static StoredUnion of(long key, Rewriting rewriting, Terms terms) {
        Program program = rewriting.program;
        Map<Turn, Set<Integer>> stored = new EnumMap<>(Turn.class);
        List<Member> members = new ArrayList<>();
        List<Member> reached = new ArrayList<>(List.of(new Member(key, Turn.NONE)));
        Set<Member> seen = new HashSet<>(List.of(reached.get(0), new Member(key, Turn.TWICE)));
        for (int i = 0; i < reached.size(); i++) {
            Member next = reached.get(i);
            List<Rule> rules = program.rulesGiving(next.key);
            boolean isApart = i > 0 && rewriting.standsAlone(next.key);
            if (isApart || !rules.stream().allMatch(Rule::isCopy)) {
                members.add(next);
            }
            if (!isApart && program.holdsStored(next.key)) {
                stored.computeIfAbsent(next.turn, absent -> new LinkedHashSet<>())
                        .add(Layers.predicateOf(next.key));
            }
            for (Rule rule : isApart ? List.<Rule>of() : rules) {
                Atom source = rule.isCopy() ? rule.atom(0) : null;
                Turn turn = source == null || source.subject() == rule.head.subject() ? next.turn : next.turn.again();
                if (source != null && source.layer() == Layers.STATED) {
                    stored.computeIfAbsent(turn, absent -> new LinkedHashSet<>())
                            .add(source.predicate());
                } else if (source != null) {
                    Member below = new Member(program.keyOf(source.layer(), source.predicate()), turn);
                    if (seen.add(below)) {
                        reached.add(below);
                    }
                }
            }
        }
        stored.getOrDefault(Turn.TWICE, new HashSet<>()).removeAll(stored.getOrDefault(Turn.NONE, Set.of()));
        List<Stored> parts = new ArrayList<>();
        stored.forEach((turn, predicates) -> parts.add(new Stored(new PredicateSet(predicates, terms), turn)));
        parts.removeIf(part -> part.predicates.size() == 0);
        return new StoredUnion(parts, members, rewriting.standsAlone(key));
    }

    /** Whether it is stored triples alone. */
    boolean isPlain() {
        return members.isEmpty();
    }

    /** Whether it is stored triples alone, each in its own direction. */
    boolean isMerged() {
        return isPlain() && stored.stream().allMatch(part -> part.turn == Turn.NONE);
    }

    long bytes() {
        return BYTES_PER_PART * (1L + members.size())
                + stored.stream().mapToLong(part -> part.predicates.bytes()).sum();
    }
}
