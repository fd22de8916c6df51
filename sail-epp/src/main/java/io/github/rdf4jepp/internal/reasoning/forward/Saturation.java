package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;

/** Applies the rules to each new fact, until there is none. */
final class Saturation extends FactJoin {
    private final Merging merging;

    Saturation(Closure closure, RuleContext context) {
        super(closure, context);
        this.merging = new Merging(closure, context);
    }

    void run() {
        do {
            while (!facts.queue.isEmpty() || !facts.repeated.isEmpty()) {
                merging.mergeEquals();
                FactTable table = facts.queue.peek();
                if (table == null) {
                    FactStore.FactRef old = facts.repeated.remove();
                    process(old.table(), old.fact());
                } else if (table.processed < table.size) {
                    process(table, table.processed++);
                } else {
                    facts.queue.remove().isQueued = false;
                }
            }
        } while (merging.repeatMerged());
    }

    @Override
    void take(long key, int subject, int object, int state) {
        // That a term is the same as itself is only said of one that has another name.
        if (state == 0
                && key == closure.sameAsKey()
                && representative(subject) == representative(object)
                && !facts.names.has(subject)) {
            return;
        }
        FactTable table = facts.table(key);
        table.isDerived = true;
        facts.add(table, subject, object, state);
    }

    private void process(FactTable table, int fact) {
        context.guard.tick();
        if (!table.isAlive(fact) || merging.takes(table, fact)) {
            return;
        }
        table.isDerived |= facts.names.has(table.subjects[fact]) || facts.names.has(table.objects[fact]);
        fire(table, fact);
        closure.mayHaveNewRules |= closure.specializes(table, fact);
    }
}
