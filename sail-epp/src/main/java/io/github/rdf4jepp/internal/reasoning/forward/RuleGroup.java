package io.github.rdf4jepp.internal.reasoning.forward;

import com.carrotsearch.hppc.LongHashSet;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Premise;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** The relations that some wanted ones depend on, which are derived together. */
final class RuleGroup {
    /** The relations of the schema's closure that its rules read. */
    final Set<Long> ofSchema = new HashSet<>();

    private final Program program;
    private final LongHashSet keys = new LongHashSet();
    private final Deque<Long> pending = new ArrayDeque<>();
    private final boolean hasNullContext;
    private boolean hasAll;
    private boolean readsAll;

    /** A wanted key with the predicate {@link Graph#ANY} stands for all that a query can see. */
    RuleGroup(Program program, Collection<Long> wanted, boolean isOwnSchema, boolean hasNullContext) {
        this.program = program;
        this.hasNullContext = hasNullContext;
        for (long key : wanted) {
            hasAll |= Layers.predicateOf(key) == Graph.ANY;
            add(key);
        }
        readsAll = hasAll;
        if (hasAll) {
            program.heads().stream().filter(this::has).forEach(this::add);
            program.rulesWithOpenHead().forEach(rule -> follow(rule, isOwnSchema));
        }
        while (!pending.isEmpty()) {
            program.rulesGiving(pending.removeFirst()).forEach(rule -> follow(rule, isOwnSchema));
        }
    }

    boolean has(long key) {
        return (hasAll && Layers.layerOf(key) <= Layers.STEP) || keys.contains(key);
    }

    boolean hasAll() {
        return hasAll;
    }

    /** Whether the conclusions of a rule are wanted. */
    boolean runs(Rule rule) {
        return Rule.isVariable(rule.head.predicate()) ? hasAll : has(program.headKey(rule, rule.head.predicate()));
    }

    /** The predicates whose stored triples it starts from, or {@link Graph#ANY} alone. */
    Set<Integer> storedPredicates() {
        return readsAll
                ? Set.of(Graph.ANY)
                : Arrays.stream(keys.toArray())
                        .filter(program::holdsStored)
                        .mapToObj(Layers::predicateOf)
                        .collect(Collectors.toSet());
    }

    private void follow(Rule rule, boolean isOwnSchema) {
        for (Premise premise : rule.body()) {
            if (premise instanceof Atom atom && Rule.isVariable(atom.predicate())) {
                readsAll = true;
            } else if (premise instanceof Atom atom) {
                long key = program.keyOf(atom.layer(), atom.predicate());
                if (atom.inSchema() && !isOwnSchema) {
                    ofSchema.add(key);
                } else {
                    add(key);
                }
            }
        }
    }

    private void add(long key) {
        if ((hasNullContext || Layers.layerOf(key) != Layers.UNNAMED) && keys.add(key)) {
            pending.add(key);
        }
    }
}
