package io.github.rdf4jepp.internal.reasoning.forward;

import com.carrotsearch.hppc.IntIntHashMap;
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
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules of a program by the relation and the constant that they read, and by what they give. */
final class Triggers {
    /** A rule, and one of its premises that a fact may match. */
    static final class Trigger {
        final Rule rule;
        final int index;
        final Atom premise;

        /** The relation of its head, unless that has a variable predicate. */
        final long headKey;

        /** Whether each match gives the head, with no more to join or to test. */
        final boolean isImmediate;

        /** Whether its rule has much to join, from a premise that any fact of a relation matches. */
        final boolean isOfWideRule;

        /** For a variable predicate: another premise that needs only one term of the fact, and so is quick to test. */
        final @Nullable Atom test;

        Trigger(Rule rule, int index, Program program) {
            this.rule = rule;
            this.index = index;
            this.premise = rule.atom(index);
            this.headKey = Rule.isVariable(rule.head.predicate()) ? -1 : program.headKey(rule, rule.head.predicate());
            this.isImmediate = rule.body().size() == 1
                    && headKey >= 0
                    && !Rule.isVariable(premise.predicate())
                    && Rule.isVariable(premise.subject())
                    && premise.subject() != premise.object();
            this.isOfWideRule = rule.body().size() >= Deriving.PREMISES_OF_WIDE_RULE && hasFreeObject(rule);
            this.test = !Rule.isVariable(premise.predicate())
                    ? null
                    : rule.atoms().stream()
                            .filter(other -> program.usesOf(other) > 0
                                    && Rule.isVariable(other.subject())
                                    && premise.terms().contains(other.subject()))
                            .max(Comparator.comparingInt(Atom::layer))
                            .orElse(null);
        }
    }

    /** The triggers of one relation. */
    static final class OfRelation {
        final PairedIndex<Trigger> byObject = new PairedIndex<>();

        /** Those that any fact matches and that have much left to join. They are not among the others. */
        final List<Trigger> wide = new ArrayList<>(0);

        /** The objects by which rules are specialized, and as a variable any. */
        final RuleIndex<Boolean> specializing = new RuleIndex<>();
    }

    /** Those whose premise has a variable predicate. */
    final List<Trigger> open = new ArrayList<>();

    /** The relations that rules look up in the schema. */
    final LongHashSet readInSchema = new LongHashSet();

    /** The rules that have no premise on the data. */
    final List<Rule> unconditional = new ArrayList<>();

    private final Program program;
    private final LongObjectHashMap<OfRelation> byKey = new LongObjectHashMap<>();
    private final LongObjectHashMap<PairedIndex<Rule>> giving = new LongObjectHashMap<>();
    private final OfRelation none = new OfRelation();

    /** {@code patterns} are those that rules are specialized by, if the facts may change them. */
    Triggers(Program program, Set<Atom> patterns) {
        this.program = program;
        for (Rule rule : program.rules()) {
            boolean readsData = false;
            List<Premise> body = rule.body();
            for (int i = 0; i < body.size(); i++) {
                if (body.get(i) instanceof Atom atom) {
                    readsData |= !atom.inSchema();
                    add(new Trigger(rule, i, program));
                }
            }
            if (!readsData) {
                unconditional.add(rule);
            }
        }
        for (Atom pattern : patterns) {
            relation(pattern)
                    .specializing
                    .add(pattern.object() == Graph.ANY ? Rule.variable(0) : pattern.object(), true);
        }
    }

    OfRelation of(long key) {
        return byKey.getOrDefault(key, none);
    }

    /** The rules that name the relation in their head. */
    PairedIndex<Rule> giving(long key) {
        PairedIndex<Rule> index = giving.get(key);
        if (index == null) {
            index = new PairedIndex<>();
            IntIntHashMap counts = new IntIntHashMap();
            for (Rule rule : program.rulesGiving(key)) {
                index.add(rule, rule, rule.head, counts.addTo(rule.head.object(), 1) > Deriving.MANY_RULES, program);
            }
            giving.put(key, index);
        }
        return index;
    }

    private void add(Trigger trigger) {
        Atom premise = trigger.premise;
        if (Rule.isVariable(premise.predicate())) {
            open.add(trigger);
            return;
        } else if (premise.inSchema()) {
            readInSchema.add(program.keyOf(premise.layer(), premise.predicate()));
        }
        OfRelation relation = relation(premise);
        if (trigger.isOfWideRule && Rule.isVariable(premise.object())) {
            relation.wide.add(trigger);
        } else {
            relation.byObject.add(
                    trigger, trigger.rule, premise, program.usesOf(premise) > Deriving.MANY_RULES, program);
        }
    }

    private static boolean hasFreeObject(Rule rule) {
        return rule.atoms().stream().anyMatch(atom -> Rule.isVariable(atom.object()));
    }

    private OfRelation relation(Atom pattern) {
        long key = program.keyOf(pattern.layer(), pattern.predicate());
        if (!byKey.containsKey(key)) {
            byKey.put(key, new OfRelation());
        }
        return byKey.get(key);
    }
}
