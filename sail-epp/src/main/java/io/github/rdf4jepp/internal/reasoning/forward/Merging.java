package io.github.rdf4jepp.internal.reasoning.forward;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps equal terms as one. When two classes join, the facts of the smaller one are rewritten to the other's
 * representative. A literal is never replaced, so that a contradiction between two values changes no other triple.
 */
final class Merging {
    private final Closure closure;
    private final FactStore facts;
    private final RuleContext context;
    private final IntHashSet grown = new IntHashSet();
    private final IntArrayList losers = new IntArrayList();

    Merging(Closure closure, RuleContext context) {
        this.closure = closure;
        this.facts = closure.facts;
        this.context = context;
    }

    /** Joins the classes of all new equalities, before any rule pairs their names with each other. */
    void mergeEquals() {
        FactTable table = closure.sameAsKey() < 0 ? null : facts.find(closure.sameAsKey());
        while (table != null && closure.merged < table.size) {
            for (; closure.merged < table.size; closure.merged++) {
                merge(table, closure.merged);
            }
            rewrite();
        }
    }

    /** Joins two classes if the fact, which may have come back, is their equality. Tells whether it was. */
    boolean takes(FactTable table, int fact) {
        if (table.key != closure.sameAsKey()) {
            return false;
        }
        merge(table, fact);
        rewrite();
        return !table.isAlive(fact);
    }

    /** Has the rules see again the facts of the classes that have gained names, and tells whether there are any. */
    boolean repeatMerged() {
        IntHashSet representatives = new IntHashSet();
        Arrays.stream(grown.toArray()).forEach(term -> representatives.add(facts.names.representative(term)));
        grown.clear();
        for (FactTable table : representatives.isEmpty() ? List.<FactTable>of() : facts.tables) {
            if (representatives.contains(facts.names.representative(table.predicate()))) {
                repeat(table, table.match(Graph.ANY, Graph.ANY));
                continue;
            }
            for (int term : representatives.toArray()) {
                repeat(table, table.match(term, Graph.ANY));
                repeat(table, table.match(Graph.ANY, term));
            }
        }
        return !facts.repeated.isEmpty();
    }

    private void repeat(FactTable table, FactTable.Cursor found) {
        context.guard.tick();
        while (found.next()) {
            facts.noteChange(table, found.fact);
            facts.repeated.add(new FactStore.FactRef(table, found.fact));
        }
    }

    private void merge(FactTable table, int fact) {
        context.guard.tick();
        int one = facts.names.representative(table.subjects[fact]);
        int other = facts.names.representative(table.objects[fact]);
        if (one != other && table.isAlive(fact) && context.terms.isResource(one) && context.terms.isResource(other)) {
            facts.charge(EqualNames.BYTES_PER_NAME);
            closure.equalities.add(table.subjects[fact], table.objects[fact]);
            losers.add(facts.names.merge(one, other));
            grown.add(one);
        }
    }

    private void rewrite() {
        for (int i = 0; i < facts.tables.size() && !losers.isEmpty(); i++) {
            FactTable table = facts.tables.get(i);
            for (int k = 0; k < losers.size(); k++) {
                move(table, table.match(losers.get(k), Graph.ANY));
                move(table, table.match(Graph.ANY, losers.get(k)));
            }
        }
        losers.elementsCount = 0;
    }

    private void move(FactTable table, FactTable.Cursor found) {
        context.guard.tick();
        while (found.next()) {
            int state = table.states[found.fact] & ~FactTable.DOUBTED;
            facts.remove(table, found.fact);
            facts.noteChange(table, found.fact);
            int moved = facts.add(table, found.subject, found.object, state);
            table.setRound(moved, Math.min(table.round(moved), table.round(found.fact)));
        }
    }
}
