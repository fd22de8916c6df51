package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Applies the rules to each new fact, until there is none. */
final class Saturation extends FactJoin {
    private final Merging merging;

    /** The tables with facts that the wide rules have yet to see. */
    private final List<FactTable> unjoined = new ArrayList<>();

    /** The wide rules that will run on all facts once the others are done. */
    private final Set<Rule> deferred = new LinkedHashSet<>();

    private boolean areMostFactsNew;

    Saturation(Closure closure, RuleContext context) {
        super(closure, context);
        this.merging = new Merging(closure, context);
    }

    void run() {
        do {
            long fresh = 0;
            for (FactTable table : facts.queue) {
                fresh += table.size - table.processed;
            }
            areMostFactsNew = 2 * fresh > facts.size;
            while (!facts.queue.isEmpty() || !facts.repeated.isEmpty()) {
                merging.mergeEquals();
                FactTable table = facts.queue.peek();
                if (table == null) {
                    FactStore.FactRef old = facts.repeated.remove();
                    if (admits(old.table(), old.fact())) {
                        fire(old.table(), old.fact());
                    }
                } else if (table.processed < table.size) {
                    processNext(table);
                } else {
                    facts.queue.remove().isQueued = false;
                }
            }
        } while (joinWide() || merging.repeatMerged());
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

    /**
     * With most facts new, it is quicker to run a wide rule once from its rarest premise. One that makes terms equal never
     * does, since it would pair all names of a thing before any are merged.
     */
    @Override
    boolean defers(Triggers.Trigger trigger) {
        boolean defers = areMostFactsNew
                && trigger.isOfWideRule
                && (trigger.headKey < 0 || trigger.headKey != closure.sameAsKey());
        if (defers && closure.group().runs(trigger.rule)) {
            deferred.add(trigger.rule);
        }
        return defers;
    }

    private void processNext(FactTable table) {
        if (table.joined == table.processed) {
            unjoined.add(table);
        }
        int fact = table.processed++;
        if (admits(table, fact)) {
            fireNarrow(table, fact);
        }
    }

    /** Gives the wide rules the facts that have come meanwhile, and tells whether any rule has run. */
    private boolean joinWide() {
        boolean hasWork = !unjoined.isEmpty() || !deferred.isEmpty();
        for (FactTable table : unjoined) {
            List<Triggers.Trigger> triggers = new ArrayList<>(wideTriggers(table));
            triggers.removeIf(this::defers);
            for (int fact = table.joined; fact < table.processed && !triggers.isEmpty(); fact++) {
                merging.mergeEquals();
                if (table.isAlive(fact)) {
                    fire(triggers, table, fact);
                }
            }
            table.joined = table.processed;
        }
        unjoined.clear();
        deferred.forEach(this::run);
        deferred.clear();
        return hasWork;
    }

    /** Whether rules should see the fact. */
    private boolean admits(FactTable table, int fact) {
        context.guard.tick();
        if (!table.isAlive(fact) || merging.takes(table, fact)) {
            return false;
        }
        table.isDerived |= facts.names.has(table.subjects[fact]) || facts.names.has(table.objects[fact]);
        closure.mayHaveNewRules |= closure.specializes(table, fact);
        return true;
    }
}
