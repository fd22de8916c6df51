package io.github.rdf4jepp.internal.reasoning.backward;

import com.carrotsearch.hppc.LongObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.BodyJoin;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Relations;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about one term, by applying the rules with their head bound. A rule that meets an unfinished
 * question waits there, and goes on with each new answer. A rule whose last premise only passes its answers on needs no
 * table for it, so linear recursion is one breadth-first search.
 */
public final class Tabling extends BodyJoin implements Relations {
    private static final int FORWARD = 1;
    private static final int ONLY_RESOURCES = 2;
    private static final int FLAG_BITS = 2;

    final Rewriting rewriting;
    final Graph stored;
    final TableAgenda agenda;

    /** Null if the data is its own schema. */
    private final @Nullable Tabling schema;

    private final boolean hasNullContext;
    private final GraphSets sets;
    private final LongObjectHashMap<RelationReader> sources = new LongObjectHashMap<>();
    private final LongObjectHashMap<Links> links = new LongObjectHashMap<>();
    private @Nullable Aim aim;

    /** Where the conclusions of a rule go: their objects if the question is forward, or else their subjects. */
    private record Aim(AnswerTable table, boolean forward, boolean onlyResources) {}

    private Tabling(Rewriting rewriting, Graph stored, @Nullable Tabling schema, boolean hasNullContext, Guard guard) {
        super(new RuleContext(stored.terms(), guard));
        this.rewriting = rewriting;
        this.stored = stored;
        this.schema = schema;
        this.hasNullContext = hasNullContext;
        this.agenda = new TableAgenda(guard, this::step);
        this.sets = agenda.sets;
    }

    /** The closure of the graphs that hold the schema. */
    public static Tabling ofSchema(Rewriting rewriting, Graph graph, Guard guard) {
        return new Tabling(rewriting, graph, null, true, guard);
    }

    /** The closure of the stored triples. */
    public static Tabling of(Rewriting rewriting, Evidence evidence) {
        Tabling schema = ofSchema(rewriting, evidence.schemaGraph(), evidence.guard());
        return evidence.isOwnSchema()
                ? schema
                : new Tabling(rewriting, evidence.stored(), schema, evidence.hasNullContext(), evidence.guard());
    }

    /** The closure of the schema's graphs. */
    public Tabling schema() {
        return schema == null ? this : schema;
    }

    @Override
    public Links links(int layer, int predicate) {
        long key = rewriting.program.keyOf(layer, predicate);
        if (layer == Layers.STATED || rewriting.program.rulesGiving(key).isEmpty()) {
            return layer == Layers.STATED || rewriting.program.holdsStored(key) ? stored.links(predicate) : Links.NONE;
        } else if (!links.containsKey(key)) {
            links.put(key, new TabledLinks(this, source(key), false, context.guard));
        }
        return links.get(key);
    }

    /** The same for a query, which sees no triple that has a literal as its subject. */
    public Links visible(long key) {
        return new TabledLinks(this, source(key), rewriting.program.file.allowsLiteralSubjects(), context.guard);
    }

    RelationReader source(long key) {
        RelationReader source = sources.get(key);
        if (source == null) {
            source = new RelationReader(key, agenda.sources.size(), rewriting, stored, context.guard);
            sources.put(key, source);
            agenda.sources.add(source);
        }
        return source;
    }

    /** Whether a test for one pair had better start from its subject. A recursive relation answers for all pairs of a term. */
    boolean testsForward(RelationReader source, int object) {
        return !source.union.standsAlone() || !agenda.isKnown(source, object, false);
    }

    /** Of the parts of an intersection, the one that the fewest rules name is likely to have the fewest members. */
    @Override
    protected double cost(Atom atom, int subject, int predicate, int object) {
        double cost = super.cost(atom, subject, predicate, object);
        return cost == 0 || subject != Graph.ANY ? cost : cost + 1 - 1.0 / (1 + rewriting.program.usesOf(atom));
    }

    @Override
    protected void match(Rule rule, int index, int[] row) {
        Atom atom = rule.atom(index);
        int subject = Rule.valueOf(atom.subject(), row);
        int predicate = Rule.valueOf(atom.predicate(), row);
        int object = Rule.valueOf(atom.object(), row);
        if (atom.layer() == Layers.STATED || (atom.inSchema() && schema != null)) {
            Links complete = (atom.inSchema() ? schema() : this).links(atom.layer(), predicate);
            context.guard.spend(Deriving.COST_OF_LOOK_UP);
            Position only = atom.inSchema() ? null : onlyUse(rule, atom, row);
            (only == null ? complete.match(subject, object) : complete.sample(subject, object, only))
                    .forEach(triple -> resume(
                            rule,
                            index,
                            row,
                            subject == Graph.ANY ? triple.subject : subject,
                            predicate == Graph.ANY ? triple.predicate : predicate,
                            object == Graph.ANY ? triple.object : object,
                            triple.context));
            return;
        }
        RelationReader source = source(rewriting.program.keyOf(atom.layer(), predicate));
        if (subject == Graph.ANY && object == Graph.ANY) {
            for (int origin : Origins.of(this, source.key, context.guard)) {
                lookUp(rule, index, row, source, origin, true, Graph.ANY);
            }
            return;
        }
        boolean forward = subject != Graph.ANY && (object == Graph.ANY || testsForward(source, object));
        int term = forward ? subject : object;
        if (!takesDetour(rule, atom, row, source, term, forward)) {
            lookUp(rule, index, row, source, term, forward, forward ? object : subject);
        }
    }

    @Override
    protected void conclude(Rule rule, int[] row) {
        Aim to = Objects.requireNonNull(aim);
        int answer = Rule.valueOf(rule.head.end(!to.forward), row);
        if (!to.onlyResources || context.terms.isResource(answer)) {
            to.table.add(answer, row[Rule.GRAPHS]);
        }
    }

    /** Where a rule's one pattern binds a variable that its head needs, if at no other place, so that repeats are of no use. */
    private static @Nullable Position onlyUse(Rule rule, Atom atom, int[] row) {
        List<Position> used = new ArrayList<>(3);
        for (Position position : Position.values()) {
            int term = position.of(atom.subject(), atom.predicate(), atom.object());
            if (Rule.isVariable(term) && rule.head.terms().contains(term)) {
                used.add(position);
            }
        }
        boolean isOpen = used.size() == 1
                && (Rule.valueOf(atom.subject(), row) == Graph.ANY || Rule.valueOf(atom.object(), row) == Graph.ANY);
        return isOpen && rule.atoms().size() == 1 && (rule.body().size() == 1 || used.get(0) == Position.PREDICATE)
                ? used.get(0)
                : null;
    }

    private boolean takesDetour(Rule rule, Atom atom, int[] row, RelationReader source, int term, boolean forward) {
        Aim to = Objects.requireNonNull(aim);
        int answer = rule.head.end(!to.forward);
        boolean passesOn = row[Rule.OPEN] == 1
                && !atom.inSchema()
                && atom.end(!forward) == answer
                && Rule.valueOf(answer, row) == Graph.ANY
                && !source.union.isPlain()
                && (!source.union.standsAlone()
                        || (source.equals(to.table.source)
                                && forward == to.table.forward
                                && !joinsAt(source, term, forward)));
        if (passesOn
                && (!rule.checksSubject
                        || !to.forward
                        || context.terms.isResource(Rule.valueOf(rule.head.subject(), row)))) {
            int flags = (forward ? FORWARD : 0)
                    | (to.onlyResources || (rule.checksSubject && !to.forward) ? ONLY_RESOURCES : 0);
            to.table.addDetour((long) (source.number << FLAG_BITS | flags) << Integer.SIZE | term, row[Rule.GRAPHS]);
        }
        return passesOn;
    }

    /** A join that is done for just this term, as for a defined class, is better done once in a table of its own. */
    private boolean joinsAt(RelationReader source, int term, boolean forward) {
        return source.openings(rewriting, forward, false).direct.at(term).stream()
                .anyMatch(rule -> rule.body().size() > 1);
    }

    private void lookUp(Rule rule, int index, int[] row, RelationReader source, int term, boolean forward, int target) {
        read(
                source,
                term,
                forward,
                target,
                reader(rule, index, row, term, forward),
                () -> reader(rule, index, row.clone(), term, forward));
    }

    private AnswerSink reader(Rule rule, int index, int[] row, int term, boolean forward) {
        Aim own = aim;
        int predicate = Rule.valueOf(rule.atom(index).predicate(), row);
        return (other, graphs) -> {
            Aim outer = aim;
            aim = own;
            resume(rule, index, row, forward ? term : other, predicate, forward ? other : term, graphs);
            aim = outer;
        };
    }

    private void resume(Rule rule, int index, int[] row, int subject, int predicate, int object, int graphs) {
        int before = row[Rule.GRAPHS];
        row[Rule.GRAPHS] = rule.atom(index).inSchema() ? before : sets.both(before, graphs);
        proceed(rule, index, row, subject, predicate, object);
        row[Rule.GRAPHS] = before;
    }

    private void read(
            RelationReader source, int term, boolean forward, int target, AnswerSink now, Supplier<AnswerSink> later) {
        if (source.union.isPlain()) {
            source.follow(term, forward, target, now);
        } else {
            boolean isTest = forward && !source.union.standsAlone();
            agenda.ask(source, term, forward, isTest ? target : Graph.ANY).read(target, now, later);
        }
    }

    private boolean step(AnswerTable table) {
        if (!table.isStarted) {
            table.isStarted = true;
            if (hasNullContext || Layers.layerOf(table.source.key) != Layers.UNNAMED) {
                expand(table.source, table.term, new Aim(table, table.forward, false), GraphSets.EVERY, true);
            }
            return true;
        }
        long detour = table.nextDetour();
        if (detour < 0) {
            return table.deliver();
        }
        int flags = (int) (detour >>> Integer.SIZE);
        Aim to = new Aim(table, (flags & FORWARD) != 0, (flags & ONLY_RESOURCES) != 0);
        expand(agenda.sources.get(flags >>> FLAG_BITS), (int) detour, to, table.graphsOfDetour(detour), false);
        return true;
    }

    /** Adds what the relation has for the term, as conclusions that also need a premise from the given graphs. */
    private void expand(RelationReader source, int term, Aim to, int graphs, boolean isFirst) {
        source.follow(term, to.forward, to.table.target, passingTo(to, graphs));
        for (StoredUnion.Member member : source.union.members()) {
            boolean forward = to.forward != (member.turn() == StoredUnion.Turn.ONCE);
            boolean checks = member.turn() != StoredUnion.Turn.NONE && !rewriting.program.file.allowsLiteralSubjects();
            if (checks && !forward && !context.terms.isResource(term)) {
                continue;
            }
            Aim turned = new Aim(to.table, forward, to.onlyResources || (checks && forward));
            RelationReader part = source(member.key());
            boolean isOwn = part.equals(source) && member.turn() == StoredUnion.Turn.NONE;
            if (part.union.standsAlone() && !isOwn) {
                AnswerSink sink = passingTo(turned, graphs);
                read(part, term, forward, to.table.target, sink, () -> sink);
                continue;
            }
            apply(part.openings(rewriting, forward, false), term, turned, graphs);
            if (isFirst && isOwn) {
                apply(part.openings(rewriting, forward, true), term, turned, graphs);
            }
        }
    }

    private AnswerSink passingTo(Aim to, int graphs) {
        return (answer, found) -> {
            if (!to.onlyResources || context.terms.isResource(answer)) {
                to.table.add(answer, sets.both(graphs, found));
            }
        };
    }

    private void apply(Openings openings, int term, Aim to, int graphs) {
        for (List<Rule> rules : List.of(openings.direct.at(term), openings.direct.general())) {
            for (Rule rule : rules) {
                start(rule, term, to, graphs, row -> extend(rule, row));
            }
        }
        for (Openings.Group group : openings.groups.at(term, stored, context.guard)) {
            int predicate = Layers.predicateOf(group.key());
            AnswerSink sink = (other, found) -> {
                int subject = group.forward() ? term : other;
                int object = group.forward() ? other : term;
                for (List<Openings.Opening> some :
                        List.of(group.rules().at(other), group.rules().general())) {
                    for (Openings.Opening first : some) {
                        start(
                                first.rule(),
                                term,
                                to,
                                graphs,
                                row -> resume(first.rule(), first.index(), row, subject, predicate, object, found));
                    }
                }
            };
            read(source(group.key()), term, group.forward(), Graph.ANY, sink, () -> sink);
        }
    }

    private void start(Rule rule, int term, Aim to, int graphs, Consumer<int[]> run) {
        context.guard.tick();
        int target = to.table.target;
        int[] row = rowFor(rule, to.forward ? term : target, Graph.ANY, to.forward ? target : term);
        if (row != null) {
            row[Rule.GRAPHS] = graphs;
            Aim outer = aim;
            aim = to;
            run.accept(row);
            aim = outer;
        }
    }
}
