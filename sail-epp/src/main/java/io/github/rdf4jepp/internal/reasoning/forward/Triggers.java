package io.github.rdf4jepp.internal.reasoning.forward;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Premise;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleIndex;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The rules of a program by the relation and the constant that they read, and by what they give. */
final class Triggers {
    /** A rule, and the index of the premise that a fact may match. */
    record Trigger(Rule rule, int index) {}

    /** The triggers of one constant that have a second premise on the same subject, by the constant of that. */
    record Paired(long key, RuleIndex<Trigger> triggers) {}

    /** The triggers of one relation. */
    static final class OfRelation {
        final RuleIndex<Trigger> byObject = new RuleIndex<>();

        /**
         * A thousand intersections may share one class. Those triggers are found from the subject's other facts, and
         * are not tried one by one.
         */
        final RuleIndex<Paired> paired = new RuleIndex<>();

        /** The objects by which rules are specialized, and as a variable any. */
        final RuleIndex<Boolean> specializing = new RuleIndex<>();
    }

    /** Those whose premise has a variable predicate. */
    final List<Trigger> open = new ArrayList<>();

    /** The relations that rules look up in the schema. */
    final LongHashSet readInSchema = new LongHashSet();

    private final Program program;
    private final LongObjectHashMap<OfRelation> byKey = new LongObjectHashMap<>();
    private final LongObjectHashMap<RuleIndex<Rule>> giving = new LongObjectHashMap<>();
    private final OfRelation none = new OfRelation();

    /** {@code patterns} are those that rules are specialized by, if the facts may change them. */
    Triggers(Program program, Set<Atom> patterns) {
        this.program = program;
        forEachTrigger(this::add);
        for (Atom pattern : patterns) {
            relation(keyOf(pattern))
                    .specializing
                    .add(pattern.object() == Graph.ANY ? Rule.variable(0) : pattern.object(), true);
        }
    }

    OfRelation of(long key) {
        return byKey.getOrDefault(key, none);
    }

    /** The rules that name the relation in their head, by its object. */
    RuleIndex<Rule> giving(long key) {
        RuleIndex<Rule> index = giving.get(key);
        if (index == null) {
            index = new RuleIndex<>();
            for (Rule rule : program.rulesGiving(key)) {
                index.add(rule.head.object(), rule);
            }
            giving.put(key, index);
        }
        return index;
    }

    private void forEachTrigger(BiConsumer<Trigger, Atom> action) {
        for (Rule rule : program.rules()) {
            List<Premise> body = rule.body();
            for (int i = 0; i < body.size(); i++) {
                if (body.get(i) instanceof Atom atom) {
                    action.accept(new Trigger(rule, i), atom);
                }
            }
        }
    }

    private void add(Trigger trigger, Atom atom) {
        if (Rule.isVariable(atom.predicate())) {
            open.add(trigger);
            return;
        } else if (atom.inSchema()) {
            readInSchema.add(keyOf(atom));
        }
        OfRelation relation = relation(keyOf(atom));
        Atom second = program.usesOf(atom) > Deriving.MANY_RULES ? rarestBeside(trigger, atom) : null;
        if (second == null) {
            relation.byObject.add(atom.object(), trigger);
            return;
        }
        Paired pair = relation.paired.at(atom.object()).stream()
                .filter(known -> known.key == keyOf(second))
                .findFirst()
                .orElseGet(() -> {
                    Paired made = new Paired(keyOf(second), new RuleIndex<>());
                    relation.paired.add(atom.object(), made);
                    return made;
                });
        pair.triggers.add(second.object(), trigger);
    }

    private @Nullable Atom rarestBeside(Trigger trigger, Atom atom) {
        Atom rarest = null;
        for (Atom other : trigger.rule.atoms()) {
            boolean suits = !other.equals(atom)
                    && other.subject() == atom.subject()
                    && !other.inSchema()
                    && program.usesOf(other) > 0;
            rarest = suits && (rarest == null || program.usesOf(other) < program.usesOf(rarest)) ? other : rarest;
        }
        return rarest;
    }

    private long keyOf(Atom atom) {
        return program.keyOf(atom.layer(), atom.predicate());
    }

    private OfRelation relation(long key) {
        if (!byKey.containsKey(key)) {
            byKey.put(key, new OfRelation());
        }
        return byKey.get(key);
    }
}
