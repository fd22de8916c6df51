package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Takes facts back by deleting and deriving again. All that followed from them is doubted and removed. What still
 * follows from the rest in one step is put back, and {@link Saturation} finds what follows from that.
 */
final class Retraction extends FactJoin {
    private final List<FactStore.FactRef> doubted = new ArrayList<>();
    private final Saturation saturation;
    private boolean isHopeless;

    Retraction(Closure closure, RuleContext context) {
        super(closure, context);
        this.saturation = new Saturation(closure, context);
    }

    /** Notes that a fact has lost one reason to hold. */
    void doubt(FactTable table, int fact) {
        // A class of equal terms cannot be taken apart, nor a rule be taken out.
        isHopeless |= table.key == closure.sameAsKey()
                && table.subjects[fact] == table.objects[fact]
                && facts.names.has(table.subjects[fact]);
        int state = table.states[fact];
        // A fact on equal terms stands for several triples, and their equality may rest on the one that is lost.
        boolean isMerged = facts.names.has(table.subjects[fact]) || facts.names.has(table.objects[fact]);
        if ((state < FactTable.PINNED || isMerged) && (state & FactTable.DOUBTED) == 0) {
            table.states[fact] |= FactTable.DOUBTED;
            // Rules that run as queries must run again even if it comes back, as it may do by their own conclusions.
            table.changedAt = ++facts.clock;
            doubted.add(new FactStore.FactRef(table, fact));
        }
    }

    /** Settles all doubts. It returns false if it is better, or necessary, to start afresh, and leaves the facts useless. */
    boolean settle() {
        long most = Deriving.DOUBTS_ALWAYS_CHECKED + facts.size / Deriving.FACTS_PER_DOUBT;
        for (int i = 0; i < doubted.size() && !isHopeless; i++) {
            FactStore.FactRef next = doubted.get(i);
            fire(next.table(), next.fact());
            isHopeless |= doubted.size() > most || closure.specializes(next.table(), next.fact());
        }
        if (isHopeless) {
            return false;
        }
        List<FactStore.FactRef> wereStated = doubted.stream()
                .filter(fact -> FactTable.isStated(fact.table().states[fact.fact()]))
                .toList();
        List<FactStore.FactRef> unsupported = doubted.stream()
                .filter(fact -> fact.table().states[fact.fact()] < FactTable.PINNED)
                .toList();
        unsupported.forEach(fact -> facts.remove(fact.table(), fact.fact()));
        long limit =
                context.guard.work() + Deriving.WORK_PER_PAYMENT * (long) Deriving.DOUBTS_ALWAYS_CHECKED + closure.work;
        Probe probe = new Probe();
        for (FactStore.FactRef fact : unsupported) {
            probe.restore(fact.table(), fact.fact());
            if (context.guard.work() > limit) {
                return false;
            }
        }
        saturation.run();
        wereStated.forEach(fact -> facts.noteChange(fact.table(), fact.fact()));
        for (FactStore.FactRef fact : doubted) {
            fact.table().states[fact.fact()] &= ~FactTable.DOUBTED;
            if (!fact.table().isAlive(fact.fact())) {
                facts.noteChange(fact.table(), fact.fact());
            }
        }
        return true;
    }

    /** A fact that is doubted may have been stated until now. */
    @Override
    boolean isStated(int state) {
        return state != FactTable.ALIVE;
    }

    @Override
    void take(long key, int subject, int object, int state) {
        FactTable table = facts.find(key);
        int fact = table == null ? -1 : table.find(representative(subject), representative(object));
        if (table != null && table.isAlive(fact)) {
            doubt(table, fact);
        }
    }

    /** Looks for one derivation of a fact, by a user's rule if there is one. */
    private final class Probe extends FactJoin {
        private int found;

        Probe() {
            super(Retraction.this.closure, Retraction.this.context);
        }

        void restore(FactTable table, int fact) {
            int subject = table.subjects[fact];
            int object = table.objects[fact];
            boolean isEntry = program.holdsStored(table.key);
            Consumer<Rule> attempt = rule -> attempt(rule, table, fact);
            found = -1;
            closure.triggers().giving(table.key).forEach(subject, object, facts, attempt);
            if (isEntry) {
                program.rulesWithOpenHead().forEach(attempt);
            }
            for (int name : isEntry ? namesOf(table.predicate()) : new int[0]) {
                found = facts.holds(Layers.key(Layers.WHOLE, name), subject, object) ? Math.max(found, 0) : found;
            }
            if (found >= 0) {
                saturation.take(table.key, subject, object, found);
            }
        }

        @Override
        void take(long key, int subject, int object, int state) {
            found = Math.max(found, state);
            isOver = true;
        }

        private void attempt(Rule rule, FactTable table, int fact) {
            int[] row = found < 0 || (found == 0 && rule.kind == Rule.Kind.USERS)
                    ? rowFor(rule, table.subjects[fact], table.predicate(), table.objects[fact])
                    : null;
            if (row != null) {
                isOver = false;
                extend(rule, row);
            }
        }
    }
}
