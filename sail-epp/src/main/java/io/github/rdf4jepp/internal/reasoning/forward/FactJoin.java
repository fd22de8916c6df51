package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.BodyJoin;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import io.github.rdf4jepp.internal.reasoning.rule.RuleIndex;
import java.util.Arrays;
import java.util.List;

/** Runs rules on the facts of one closure. The premise with the fewest matches goes first. */
abstract class FactJoin extends BodyJoin {
    /** For a variable predicate, which takes a look-up in each table. */
    private static final int COST_PER_TABLE = 2;

    final Closure closure;
    final FactStore facts;
    final Program program;

    private final EqualNames names;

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

    /** Runs a rule on all facts. */
    final void run(Rule rule) {
        extend(rule, rule.newRow());
    }

    /** Runs each rule that has a premise which the fact matches. */
    final void fire(FactTable table, int fact) {
        Triggers.OfRelation triggers = table.triggers;
        if (triggers == null) {
            triggers = closure.triggers().of(table.key);
            table.triggers = triggers;
        }
        int object = table.objects[fact];
        fire(triggers.byObject.general(), table, fact);
        if (!closure.triggers().open.isEmpty()) {
            fireOpen(table, fact);
        }
        if (names.has(object)) {
            for (int name : namesOf(object)) {
                fireAt(name, triggers, table, fact);
            }
        } else {
            fireAt(object, triggers, table, fact);
        }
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
                rule.kind == Rule.Kind.USERS ? FactTable.ASSERTED : 0);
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

    private void fireAt(int constant, Triggers.OfRelation triggers, FactTable table, int fact) {
        fire(triggers.byObject.at(constant), table, fact);
        List<Triggers.Paired> pairs = triggers.paired.at(constant);
        for (int i = 0; i < pairs.size(); i++) {
            FactTable second = facts.find(pairs.get(i).key());
            RuleIndex<Triggers.Trigger> byConstant = pairs.get(i).triggers();
            Triples others = second == null ? Triples.none() : second.match(table.subjects[fact], Graph.ANY);
            while (others.next()) {
                context.guard.tick();
                if (names.has(others.object)) {
                    Arrays.stream(namesOf(others.object)).forEach(name -> fire(byConstant.at(name), table, fact));
                } else {
                    fire(byConstant.at(others.object), table, fact);
                }
            }
        }
    }

    private void fireOpen(FactTable table, int fact) {
        for (Triggers.Trigger trigger : closure.triggers().open) {
            if (table.key == program.keyOf(trigger.rule().atom(trigger.index()).layer(), table.predicate())) {
                fire(trigger, table, fact);
            }
        }
    }

    private void fire(List<Triggers.Trigger> triggers, FactTable table, int fact) {
        for (int i = 0; i < triggers.size(); i++) {
            fire(triggers.get(i), table, fact);
        }
    }

    private void fire(Triggers.Trigger trigger, FactTable table, int fact) {
        Rule rule = trigger.rule();
        Atom atom = rule.atom(trigger.index());
        boolean matches = (!atom.inSchema() || closure.isOwnSchema())
                && (atom.layer() != Layers.STATED || isStated(table.states[fact]));
        if (matches && closure.group().runs(rule)) {
            proceed(rule, trigger.index(), rule.newRow(), table.subjects[fact], table.predicate(), table.objects[fact]);
        }
    }
}
