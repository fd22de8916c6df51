package io.github.rdf4jepp.internal.reasoning.forward;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import io.github.rdf4jepp.internal.reasoning.rule.RuleIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The closure of one graph, or of several together, as facts that follow the changes of its stored triples. */
final class Closure {
    final FactStore facts;

    /** The pairs whose equality joined two classes. */
    final IntArrayList equalities = new IntArrayList();

    /** How many facts of {@code owl:sameAs} have been looked at for that. */
    int merged;

    /** Whether a fact has come that rules are specialized by. */
    boolean mayHaveNewRules;

    /** How many stored statements it has. */
    long stored;

    /** The work of all its derivations so far. */
    long work;

    private final @Nullable Closure schema;
    private final long sameAsKey;
    private final List<FactStore.FactRef> withdrawn = new ArrayList<>();
    private final List<Rule> unstarted = new ArrayList<>();
    private Setup setup;
    private @Nullable Rounds rounds;
    private long bytes;
    private @Nullable Guard guard;

    /** The rules that a closure runs. */
    record Setup(Program program, Triggers triggers, RuleGroup group) {}

    /** An empty closure. Without a schema, it is its own. */
    Closure(Setup setup, @Nullable Closure schema, int sameAs) {
        this.setup = setup;
        this.schema = schema;
        this.sameAsKey = sameAs == Graph.ANY ? -1 : Layers.key(Layers.WHOLE, sameAs);
        this.facts = new FactStore(this::charge);
        setup.triggers.unconditional.stream().filter(setup.group::runs).forEach(unstarted::add);
    }

    Program program() {
        return setup.program;
    }

    Triggers triggers() {
        return setup.triggers;
    }

    RuleGroup group() {
        return setup.group;
    }

    Closure schema() {
        return schema == null ? this : schema;
    }

    boolean isOwnSchema() {
        return schema == null;
    }

    /** Where equalities enter; negative if the rules know none. */
    long sameAsKey() {
        return sameAsKey < 0 ? sameAsKey : program().keyOf(Layers.STEP, Layers.predicateOf(sameAsKey));
    }

    long bytes() {
        return bytes;
    }

    /** Sets who pays for its growth from now on, if anyone does. */
    void chargeTo(@Nullable Guard payer) {
        guard = payer;
    }

    /** What the rules that run as queries have concluded. */
    Rounds rounds(List<QueryRule> rules) {
        rounds = rounds == null ? new Rounds(this, rules) : rounds;
        return rounds;
    }

    /** Whether rules are specialized by the fact. */
    boolean specializes(FactTable table, int fact) {
        RuleIndex<Boolean> objects = (table.triggers == null ? triggers().of(table.key) : table.triggers).specializing;
        int object = table.objects[fact];
        return isOwnSchema()
                && (!objects.general().isEmpty()
                        || (facts.names.has(object)
                                ? Arrays.stream(objects.constants())
                                        .anyMatch(constant -> facts.names.representative(constant) == object)
                                : !objects.at(object).isEmpty()));
    }

    /** Takes more rules in place of those that it has. */
    void adopt(Setup wider) {
        Setup old = setup;
        setup = wider;
        boolean hasBegun = facts.tables.stream().anyMatch(table -> table.processed > 0);
        for (Rule rule : hasBegun ? wider.program.rules() : wider.triggers.unconditional) {
            boolean isKnown = old.program.rules().contains(rule) && old.group.runs(rule);
            if (!isKnown && wider.group.runs(rule)) {
                unstarted.add(rule);
            }
        }
        for (FactTable table : List.copyOf(facts.tables)) {
            table.triggers = null;
            if (old.program.holdsStored(table.key) && !wider.program.holdsStored(table.key)) {
                moveToSteps(table);
            }
        }
    }

    void add(int subject, int predicate, int object) {
        stored++;
        facts.add(facts.table(program().keyOf(Layers.STATED, predicate)), subject, object, FactTable.STORED);
    }

    /** Takes a stored triple back. All that come with the same commit must be added first. */
    void remove(int subject, int predicate, int object) {
        FactTable table = facts.table(program().keyOf(Layers.STATED, predicate));
        int fact = table.find(facts.names.representative(subject), facts.names.representative(object));
        table.states[fact] -= FactTable.STORED;
        stored--;
        withdrawn.add(new FactStore.FactRef(table, fact));
    }

    /** Takes back what a rule that runs as a query has concluded. */
    void unpin(int subject, int predicate, int object) {
        FactTable table = facts.table(program().keyOf(Layers.STATED, predicate));
        int fact = table.find(facts.names.representative(subject), facts.names.representative(object));
        table.states[fact] &= ~FactTable.PINNED;
        withdrawn.add(new FactStore.FactRef(table, fact));
    }

    /** Applies the rules until nothing is new. If it returns false, the closure must be begun afresh. */
    boolean saturate(RuleContext context) {
        long before = context.guard.work();
        if (!withdrawn.isEmpty()) {
            Retraction retraction = new Retraction(this, context);
            for (FactStore.FactRef fact : withdrawn) {
                facts.noteChange(fact.table(), fact.fact());
                retraction.doubt(fact.table(), fact.fact());
            }
            withdrawn.clear();
            if (!retraction.settle()) {
                return false;
            }
        }
        Saturation saturation = new Saturation(this, context);
        unstarted.forEach(saturation::run);
        unstarted.clear();
        saturation.run();
        work += context.guard.work() - before;
        return true;
    }

    /** A predicate has got its first closing rule, so all that it had are steps. */
    private void moveToSteps(FactTable whole) {
        FactTable steps = facts.table(program().keyOf(Layers.STEP, whole.predicate()));
        merged = steps.key == sameAsKey() ? 0 : merged;
        FactTable.Cursor found = whole.match(Graph.ANY, Graph.ANY);
        while (found.next()) {
            steps.setRound(
                    facts.add(steps, found.subject, found.object, whole.states[found.fact]), whole.round(found.fact));
            whole.states[found.fact] = FactTable.ALIVE;
        }
        steps.isDerived = whole.isDerived;
        whole.isDerived = true;
    }

    private void charge(long more) {
        if (guard != null) {
            guard.charge(more);
        }
        bytes += more;
    }
}
