package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.BodyJoin;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs rules on the facts of one closure. The premise with the fewest matches goes first. */
abstract class FactJoin extends BodyJoin {
    /** For a variable predicate, which takes a look-up in each table. */
    private static final int COST_PER_TABLE = 2;

    final Closure closure;
    final FactStore facts;
    final Program program;

    private final EqualNames names;
    private final Consumer<Triggers.Trigger> firing = this::fire;
    private @Nullable FactTable firedTable;
    private int firedFact;

    FactJoin(Closure closure, RuleContext context) {
        super(context);
        this.closure = closure;
        this.facts = closure.facts;
        this.program = closure.program();
        this.names = facts.names;
    }

    /** Takes a conclusion. */
    abstract void take(long key, int subject, int object, int state);

    /** Whether a fact with this state matches a premise on what is stated. */
    boolean isStated(int state) {
        return FactTable.isStated(state);
    }

    /** Whether the trigger's rule will run on all facts later, and so need not run now. */
    boolean defers(Triggers.Trigger trigger) {
        return false;
    }

    /** Runs a rule on all facts. */
    final void run(Rule rule) {
        extend(rule, rule.newRow());
    }

    /** Runs each rule that has a premise which the fact matches. */
    final void fire(FactTable table, int fact) {
        fireNarrow(table, fact);
        fire(wideTriggers(table), table, fact);
    }

    /** Runs some rules of {@link #wideTriggers} on the fact. */
    final void fire(List<Triggers.Trigger> triggers, FactTable table, int fact) {
        firedTable = table;
        firedFact = fact;
        for (int i = 0; i < triggers.size(); i++) {
            Triggers.Trigger trigger = triggers.get(i);
            if (trigger.test == null
                    || passes(trigger.test, valueIn(trigger.test.subject(), trigger.premise, table, fact))) {
                fire(trigger);
            }
        }
    }

    /**
     * The triggers that {@link #fireNarrow} leaves out, with those of a variable predicate that suit the table's. They hold
     * for all facts that it has now, since a fact that makes more of them suit will find those itself.
     */
    final List<Triggers.Trigger> wideTriggers(FactTable table) {
        List<Triggers.Trigger> own = triggersOf(table).wide;
        if (closure.triggers().open.isEmpty()) {
            return own;
        }
        List<Triggers.Trigger> all = new ArrayList<>(own);
        for (Triggers.Trigger trigger : closure.triggers().open) {
            Atom test = trigger.test;
            if (table.key == program.keyOf(trigger.premise.layer(), table.predicate())
                    && (test == null
                            || test.subject() != trigger.premise.predicate()
                            || passes(test, table.predicate()))) {
                all.add(trigger);
            }
        }
        return all;
    }

    /** Runs the rules that an index finds for the fact, or that have little to join. */
    final void fireNarrow(FactTable table, int fact) {
        int object = table.objects[fact];
        firedTable = table;
        firedFact = fact;
        triggersOf(table).byObject.forEach(table.subjects[fact], object, facts, firing);
        if (names.has(table.predicate()) && Layers.layerOf(table.key) == Layers.WHOLE) {
            for (int name : namesOf(table.predicate())) {
                if (name != table.predicate()) {
                    take(program.keyOf(Layers.STEP, name), table.subjects[fact], object, 0);
                }
            }
        }
    }

    @Override
    protected final void conclude(Rule rule, int[] row) {
        Atom head = rule.head;
        take(
                program.headKey(rule, Rule.valueOf(head.predicate(), row)),
                Rule.valueOf(head.subject(), row),
                Rule.valueOf(head.object(), row),
                stateBy(rule));
    }

    @Override
    protected final boolean hidesLiterals() {
        return program.file.allowsLiteralSubjects();
    }

    @Override
    protected final int representative(int term) {
        return names.representative(term);
    }

    @Override
    protected final int[] namesOf(int term) {
        return names.of(term).toArray();
    }

    @Override
    protected final double cost(Atom atom, int subject, int predicate, int object) {
        FactStore source = atom.inSchema() ? closure.schema().facts : facts;
        if (predicate == Graph.ANY) {
            return subject == Graph.ANY && object == Graph.ANY ? source.size : COST_PER_TABLE * source.tables.size();
        }
        FactTable table = subject != Graph.ANY && object != Graph.ANY
                ? null
                : source.find(program.keyOf(atom.layer(), predicate));
        if (table == null) {
            return 0;
        } else if (subject == Graph.ANY && object == Graph.ANY) {
            return table.alive;
        }
        return table.index(object == Graph.ANY)
                .count(source.names.representative(object == Graph.ANY ? subject : object));
    }

    @Override
    protected final void match(Rule rule, int index, int[] row) {
        Atom atom = rule.atom(index);
        int subject = representative(Rule.valueOf(atom.subject(), row));
        int predicate = Rule.valueOf(atom.predicate(), row);
        int object = representative(Rule.valueOf(atom.object(), row));
        FactStore source = atom.inSchema() ? closure.schema().facts : facts;
        if (!source.equals(facts) && !(names.isEmpty() && source.names.isEmpty())) {
            matchByNames(rule, index, row, subject, object);
        } else if (predicate != Graph.ANY) {
            FactTable table = source.find(program.keyOf(atom.layer(), predicate));
            if (table != null) {
                match(rule, index, row, table, subject, object);
            }
        } else {
            for (int i = 0, count = source.tables.size(); i < count && !isOver; i++) {
                FactTable table = source.tables.get(i);
                context.guard.tick();
                if (table.key == program.keyOf(atom.layer(), table.predicate())) {
                    match(rule, index, row, table, subject, object);
                }
            }
        }
    }

    private void match(Rule rule, int index, int[] row, FactTable table, int subject, int object) {
        boolean needsStated = rule.atom(index).layer() == Layers.STATED;
        FactTable.Cursor found = table.match(subject, object);
        while (!isOver && found.next()) {
            if (!needsStated || isStated(table.states[found.fact])) {
                proceed(rule, index, row, found.subject, found.predicate, found.object);
            }
        }
    }

    /** The schema's closure has other equalities than this one. */
    private void matchByNames(Rule rule, int index, int[] row, int subject, int object) {
        Atom atom = rule.atom(index);
        Links links = new ClosureView(closure.schema(), context).links(atom.layer(), atom.predicate());
        for (int subjectName : namesOf(subject)) {
            for (int objectName : namesOf(object)) {
                links.match(subjectName, objectName)
                        .forEach(triple -> proceed(rule, index, row, triple.subject, triple.predicate, triple.object));
            }
        }
    }

    private Triggers.OfRelation triggersOf(FactTable table) {
        if (table.triggers == null) {
            table.triggers = closure.triggers().of(table.key);
        }
        return table.triggers;
    }

    private boolean passes(Atom test, int subject) {
        return facts.holds(program.keyOf(test.layer(), test.predicate()), subject, test.object());
    }

    private void fire(Triggers.Trigger trigger) {
        FactTable table = Objects.requireNonNull(firedTable);
        int fact = firedFact;
        Rule rule = trigger.rule;
        Atom premise = trigger.premise;
        if ((premise.inSchema() && !closure.isOwnSchema())
                || (premise.layer() == Layers.STATED && !isStated(table.states[fact]))
                || (trigger.headKey >= 0 && !closure.group().has(trigger.headKey))
                || (trigger.headKey < 0 && !closure.group().hasAll())
                || defers(trigger)) {
            return;
        } else if (!trigger.isImmediate || (hidesLiterals() && rule.kind == Rule.Kind.USERS)) {
            proceed(rule, trigger.index, rule.newRow(), table.subjects[fact], table.predicate(), table.objects[fact]);
            return;
        }
        context.guard.tick();
        int subject = valueIn(rule.head.subject(), premise, table, fact);
        if (!rule.checksSubject || context.terms.isResource(subject)) {
            take(trigger.headKey, subject, valueIn(rule.head.object(), premise, table, fact), stateBy(rule));
        }
    }

    /** What a term of a rule is, where a premise matches a fact. */
    private static int valueIn(int term, Atom premise, FactTable table, int fact) {
        if (!Rule.isVariable(term)) {
            return term;
        }
        return term == premise.subject()
                ? table.subjects[fact]
                : term == premise.object() ? table.objects[fact] : table.predicate();
    }

    private static int stateBy(Rule rule) {
        return rule.kind == Rule.Kind.USERS ? FactTable.ASSERTED : 0;
    }
}
