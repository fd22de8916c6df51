package io.github.rdf4jepp.internal.reasoning.forward;

import com.carrotsearch.hppc.IntHashSet;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import io.github.rdf4jepp.internal.reasoning.rule.Specializer;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.jspecify.annotations.Nullable;

/**
 * The conclusions of some graphs, for the relations that queries have wanted. It holds the closure of those graphs together,
 * that of each alone if they are several, and that of the schema's graphs if those are others. It can be brought to any
 * snapshot, since it compares the arrays of stored triples with those that it was derived from.
 */
final class Materialization {
    final Closure together;
    final Closure schema;

    /** By context. It is empty while all triples lie in the {@link #soleContext}. */
    final Map<Integer, Closure> graphs = new LinkedHashMap<>();

    final Set<Long> wanted = new LinkedHashSet<>();

    int soleContext = Graph.ANY;

    /** Whether the closures of single graphs were begun afresh since someone last cleared this. */
    boolean hasNewGraphs;

    private final RuleSource source;
    private final boolean hasNullContext;
    private final int sameAs;
    private final Map<Integer, Adjacency> data = new HashMap<>();
    private final Map<Integer, Adjacency> ofSchema = new HashMap<>();
    private Program program;
    private Set<Atom> patterns = Set.of();
    private IntHashSet listCells = new IntHashSet();
    private List<String> faults = List.of();
    private Setups setups;
    private long removedAtFirst = -1;

    /** The arrays of stored triples of one snapshot. */
    interface Stored {
        /** See {@link Sharing#arrays}. */
        @Nullable
        Adjacency arrays(boolean ofSchema, int predicate);
    }

    /** How an update ended. After any but the first, the materialization is useless. */
    enum Result {
        DONE,
        START_AFRESH,
        LACKS_ARRAYS
    }

    private record Setups(Closure.Setup together, Closure.Setup schema, Closure.Setup named) {}

    /** One that wants no relation yet. */
    Materialization(RuleSource source, Program first, Evidence evidence, Terms terms) {
        this.source = source;
        this.program = first;
        this.hasNullContext = evidence.hasNullContext();
        this.sameAs = source.isOpen() && first.file.hasEquality() ? terms.id(OWL.SAMEAS) : Graph.ANY;
        this.setups = setups(evidence.isOwnSchema(), new Triggers(first, patterns));
        this.schema = new Closure(setups.schema, null, sameAs);
        this.together = evidence.isOwnSchema() ? schema : new Closure(setups.together, schema, sameAs);
    }

    Program program() {
        return program;
    }

    List<QueryRule> queryRules() {
        return source.queryRules();
    }

    List<String> faults() {
        return faults;
    }

    /** Tells which relations it derives now. Any thread may ask that. */
    LongPredicate derived() {
        // It is the narrowest group, since it lacks what only the rules for the unnamed graph read.
        RuleGroup group = setups.named.group();
        return key -> key == Conclusions.ALL ? group.hasAll() : group.has(key);
    }

    /** Whether removed facts, which keep their room, have come to take most of it. */
    private boolean isWorn() {
        FactStore facts = together.facts;
        return facts.removed - removedAtFirst > 2 * facts.size + Deriving.DOUBTS_ALWAYS_CHECKED;
    }

    List<Closure> closures() {
        return Stream.concat(Stream.of(schema, together).distinct(), graphs.values().stream())
                .toList();
    }

    /** With the arrays that it was derived from, which the cache may have dropped. */
    long bytes() {
        return closures().stream().mapToLong(Closure::bytes).sum()
                + Stream.concat(data.values().stream(), ofSchema.values().stream())
                        .mapToLong(Adjacency::bytes)
                        .sum()
                + (source.isOpen() ? program.bytes() : 0);
    }

    /** Derives these relations too, and all from the stored triples as they are now. */
    Result update(Collection<Long> more, Stored stored, RuleContext context) {
        closures().forEach(closure -> closure.chargeTo(context.guard));
        try {
            if (wanted.addAll(more.stream().filter(key -> !derived().test(key)).toList())) {
                adopt(program, schema.triggers());
            }
            Map<Integer, Adjacency> fresh = read(setups.together.group(), false, stored);
            Map<Integer, Adjacency> freshSchema = isOwnSchema() ? fresh : read(setups.schema.group(), true, stored);
            if (fresh == null || freshSchema == null) {
                return Result.LACKS_ARRAYS;
            }
            context.setStatedTriples(
                    Stream.concat(fresh.values().stream(), isOwnSchema() ? Stream.of() : freshSchema.values().stream())
                            .mapToLong(Adjacency::size)
                            .sum());
            boolean isDone = !isWorn() && follow(fresh, freshSchema, context);
            removedAtFirst = removedAtFirst < 0 ? together.facts.removed : removedAtFirst;
            return isDone ? Result.DONE : Result.START_AFRESH;
        } finally {
            closures().forEach(closure -> closure.chargeTo(null));
        }
    }

    private boolean isOwnSchema() {
        return together.equals(schema);
    }

    private boolean follow(Map<Integer, Adjacency> fresh, Map<Integer, Adjacency> freshSchema, RuleContext context) {
        Program before = program;
        long time = schema.facts.clock;
        Map<Integer, Adjacency> known = isOwnSchema() ? data : ofSchema;
        Delta ofData = Delta.between(data, fresh, context.guard);
        Delta declared = isOwnSchema() ? ofData : Delta.between(ofSchema, freshSchema, context.guard);
        if (ofData == null
                || declared == null
                || (!known.isEmpty() && declared.touchesLists(listCells, context.terms))) {
            return false;
        }
        schema.mayHaveNewRules |= known.isEmpty();
        data.putAll(fresh);
        ofSchema.putAll(isOwnSchema() ? Map.of() : freshSchema);
        declared.applyTo(any -> schema, context.guard);
        if ((time == 0 && !specialize(context)) || !derive(schema, context)) {
            return false;
        }
        boolean isNewSchema = !program.equals(before)
                || schema.facts.tables.stream()
                        .anyMatch(table -> table.changedAt > time
                                && schema.triggers().readInSchema.contains(table.key));
        if (!isOwnSchema()) {
            if (isNewSchema && together.facts.clock > 0) {
                return false;
            }
            ofData.applyTo(any -> together, context.guard);
            if (!derive(together, context)) {
                return false;
            }
        }
        return followGraphs(ofData, isNewSchema, context);
    }

    private boolean followGraphs(Delta delta, boolean isNewSchema, RuleContext context) {
        boolean hasAxioms =
                hasNullContext && program.heads().stream().anyMatch(key -> Layers.layerOf(key) == Layers.UNNAMED);
        IntHashSet contexts = graphs.isEmpty() ? delta.contexts() : new IntHashSet();
        if (soleContext != Graph.ANY) {
            contexts.add(soleContext);
        }
        if (hasAxioms) {
            contexts.add(Graph.NO_CONTEXT);
        }
        if (graphs.isEmpty() && contexts.size() <= 1) {
            int sole = contexts.isEmpty() ? Graph.ANY : contexts.toArray()[0];
            hasNewGraphs |= sole != soleContext;
            soleContext = sole;
            return true;
        }
        Delta changes = delta;
        if (graphs.isEmpty() || isNewSchema) {
            graphs.clear();
            hasNewGraphs = true;
            soleContext = Graph.ANY;
            changes = Objects.requireNonNull(Delta.between(Map.of(), data, context.guard));
            if (hasAxioms) {
                closureOf(Graph.NO_CONTEXT, context);
            }
        }
        changes.applyTo(name -> closureOf(name, context), context.guard);
        // A graph that has lost its last triple gives nothing, not even what needs no premise.
        hasNewGraphs |= graphs.entrySet()
                .removeIf(graph -> graph.getValue().stored == 0 && !(hasAxioms && graph.getKey() == Graph.NO_CONTEXT));
        return graphs.values().stream().allMatch(closure -> derive(closure, context));
    }

    private Closure closureOf(int graph, RuleContext context) {
        return graphs.computeIfAbsent(graph, absent -> {
            Closure own = new Closure(graph == Graph.NO_CONTEXT ? setups.together : setups.named, schema, sameAs);
            own.chargeTo(context.guard);
            return own;
        });
    }

    private boolean derive(Closure closure, RuleContext context) {
        BooleanSupplier saturate = () -> {
            while (closure.saturate(context)) {
                if (!closure.mayHaveNewRules || !source.isOpen()) {
                    return true;
                } else if (!specialize(context)) {
                    break;
                }
            }
            return false;
        };
        return queryRules().isEmpty()
                ? saturate.getAsBoolean()
                : closure.rounds(queryRules()).run(saturate, patterns, context);
    }

    /** Adds the rules that the schema's closure has come to make. It returns false if one is no longer made. */
    private boolean specialize(RuleContext context) {
        schema.mayHaveNewRules = false;
        if (!source.isOpen()) {
            return true;
        }
        Adjacency all = Objects.requireNonNull((isOwnSchema() ? data : ofSchema).get(Graph.ANY));
        Specializer specializer = new Specializer(
                program.file,
                predicate ->
                        (subject, object) -> all.match(subject, object).filter(triple -> triple.predicate == predicate),
                context);
        Set<Rule> rules = specializer.rules(new ClosureView(schema, context));
        rules.addAll(source.usersRules());
        listCells = specializer.cells();
        faults = specializer.faults();
        if (!rules.containsAll(program.given())) {
            return false;
        } else if (rules.size() > program.given().size() || patterns.isEmpty()) {
            // A rule keeps the triples that first gave it, since later ones may follow from it.
            Set<Rule> kept = new LinkedHashSet<>(program.given());
            kept.addAll(rules);
            patterns = specializer.patterns();
            Program wider = new Program(program.file, kept);
            adopt(wider, new Triggers(wider, patterns));
        }
        return true;
    }

    private void adopt(Program wider, Triggers triggers) {
        program = wider;
        setups = setups(isOwnSchema(), triggers);
        schema.adopt(setups.schema);
        if (!isOwnSchema()) {
            together.adopt(setups.together);
        }
        graphs.forEach((name, closure) -> closure.adopt(name == Graph.NO_CONTEXT ? setups.together : setups.named));
    }

    private Setups setups(boolean isOwnSchema, Triggers triggers) {
        RuleGroup ofData = new RuleGroup(program, wanted, false, hasNullContext);
        Set<Long> inSchema = new LinkedHashSet<>(ofData.ofSchema);
        inSchema.addAll(isOwnSchema || source.isOpen() ? wanted : Set.of());
        patterns.forEach(pattern -> inSchema.add(program.keyOf(pattern.layer(), pattern.predicate())));
        return new Setups(
                new Closure.Setup(program, triggers, ofData),
                new Closure.Setup(program, triggers, new RuleGroup(program, inSchema, true, true)),
                new Closure.Setup(program, triggers, new RuleGroup(program, wanted, false, false)));
    }

    private @Nullable Map<Integer, Adjacency> read(RuleGroup group, boolean isSchema, Stored stored) {
        Map<Integer, Adjacency> arrays = new HashMap<>();
        for (int predicate : (isOwnSchema() ? setups.schema.group() : group).storedPredicates()) {
            Adjacency found = stored.arrays(isSchema, predicate);
            if (found == null) {
                return null;
            }
            arrays.put(predicate, found);
        }
        return arrays;
    }
}
