package io.github.rdf4jepp.internal.reasoning.forward;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import io.github.rdf4jepp.internal.tuning.Caching;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the facts of a materialization into links that never change, so that queries read them without a lock. After an
 * update it replaces only the rows of the subjects that have changed.
 */
final class Publisher {
    /** Stands for a relation that has just the stored triples. */
    static final Links AS_STORED = (subject, object) -> Triples.none();

    private static final EqualNames NO_NAMES = new EqualNames();

    private final Materialization source;
    private final Map<View, Published> published = new HashMap<>();
    private @Nullable Classes classes;

    /**
     * One relation, as a query sees it.
     *
     * @param isApart whether each graph has its own closure, also where the closure of all together lacks some of that
     */
    record View(long key, boolean isApart) {}

    private static final class Published {
        final Links links;
        final long bytes;
        final IntHashSet changed = new IntHashSet();

        Published(Links links, long bytes) {
            this.links = links;
            this.bytes = bytes;
        }
    }

    /** Copies of the classes of equal terms: of all graphs together, and of each graph that has any. */
    record Classes(
            EqualNames together,
            IntObjectHashMap<EqualNames> byGraph,
            IntObjectHashMap<IntHashSet> representatives,
            long version) {
        EqualNames in(int context) {
            return byGraph.getOrDefault(context, NO_NAMES);
        }

        private int[] representativesOf(int term) {
            IntHashSet found = representatives.get(term);
            return found == null ? new int[] {term} : found.toArray();
        }
    }

    Publisher(Materialization source) {
        this.source = source;
    }

    long bytes() {
        return published.values().stream().mapToLong(entry -> entry.bytes).sum();
    }

    /** Takes note of what an update has changed. */
    void noteChanges() {
        if (source.hasNewGraphs) {
            source.hasNewGraphs = false;
            published.clear();
            classes = null;
        }
        for (Closure closure : source.closures()) {
            for (FactTable table : closure.facts.changed) {
                if (!closure.equals(source.schema) || closure.equals(source.together)) {
                    published
                            .entrySet()
                            .removeIf(entry -> !note(entry.getKey(), entry.getValue(), table, closure.facts.names));
                }
                table.changed.release();
            }
            closure.facts.changed.clear();
        }
    }

    Classes classes() {
        long version = source.closures().stream()
                .mapToLong(closure -> closure.equalities.size())
                .sum();
        if (classes != null && classes.version == version) {
            return classes;
        }
        Classes copy = new Classes(
                new EqualNames(source.together.facts.names),
                new IntObjectHashMap<>(),
                new IntObjectHashMap<>(),
                version);
        source.graphs.forEach((context, closure) -> {
            EqualNames names = closure.facts.names;
            if (!names.isEmpty()) {
                copy.byGraph.put(context, new EqualNames(names));
            }
            for (int name : names.all()) {
                if (!copy.representatives.containsKey(name)) {
                    copy.representatives.put(name, IntHashSet.from(name));
                }
                copy.representatives.get(name).add(names.representative(name));
            }
        });
        if (source.graphs.isEmpty()) {
            copy.byGraph.put(source.soleContext, copy.together);
        }
        classes = copy;
        return copy;
    }

    Links links(View view, RuleContext context) {
        Published known = published.get(view);
        if (known != null && known.changed.isEmpty()) {
            return known.links;
        } else if (isAsStored(view.key)) {
            return AS_STORED;
        }
        Published made =
                known != null && known.links instanceof Adjacency old ? patch(view, old, known.changed, context) : null;
        if (made == null) {
            Rows rows = new Rows(view, context, null);
            made = rows.isCompact() ? arrays(new Adjacency(rows.spelledOut(), context.guard)) : rows.unexpanded();
        }
        published.put(view, made);
        return made.links;
    }

    private @Nullable Published patch(View view, Adjacency old, IntHashSet changed, RuleContext context) {
        IdSet subjects = new IdSet(context.guard);
        Arrays.stream(changed.toArray()).forEach(subjects::add);
        Rows rows = new Rows(view, context, subjects);
        return rows.isCompact() ? arrays(old.replacing(subjects, rows.spelledOut(), context.guard)) : null;
    }

    private static Published arrays(Adjacency arrays) {
        return new Published(arrays, arrays.bytes());
    }

    private boolean isAsStored(long key) {
        int predicate = Layers.predicateOf(key);
        return predicate != Graph.ANY
                && Stream.concat(Stream.of(source.together), source.graphs.values().stream())
                        .map(closure -> closure.facts.find(key))
                        .allMatch(table -> table == null || !table.isDerived)
                && source.program().holdsStored(key);
    }

    /** Tells whether the entry is still worth patching. */
    private static boolean note(View view, Published entry, FactTable table, EqualNames names) {
        int predicate = Layers.predicateOf(view.key);
        int layer = Layers.layerOf(table.key);
        if ((predicate != Graph.ANY && predicate != table.predicate())
                || (layer != Layers.layerOf(view.key) && layer != Layers.UNNAMED)) {
            return true;
        }
        for (int i = 0; i < table.changed.size() && entry.changed.size() <= Caching.MOST_CHANGED_TERMS; i++) {
            entry.changed.addAll(names.of(table.changed.get(i)));
        }
        return Math.max(table.changed.size(), entry.changed.size()) <= Caching.MOST_CHANGED_TERMS;
    }

    /** The facts of a view, or those of some subjects, on their representatives. */
    private final class Rows {
        private final View view;
        private final RuleContext context;
        private final @Nullable IdSet subjects;
        private final Classes names = classes();
        private final EdgeBuffer together = new EdgeBuffer();
        private final EdgeBuffer apart = new EdgeBuffer();
        private long spelled;

        Rows(View view, RuleContext context, @Nullable IdSet subjects) {
            this.view = view;
            this.context = context;
            this.subjects = subjects;
            int layer = Layers.layerOf(view.key);
            read(
                    source.together,
                    layer,
                    source.graphs.isEmpty() && source.soleContext != Graph.ANY ? source.soleContext : Graph.NO_CONTEXT,
                    together);
            source.graphs.forEach((name, closure) -> read(closure, layer, name, apart));
            if (!source.graphs.isEmpty() && !source.program().file.hasEquality()) {
                Closure unnamed = source.graphs.get(Graph.NO_CONTEXT);
                facts(source.together, Layers.UNNAMED)
                        .filter(triple -> unnamed == null
                                || !unnamed.facts.holds(
                                        Layers.key(layer, triple.predicate), triple.subject, triple.object))
                        .forEach(apart::add);
            }
            context.guard.charge(2 * (together.bytes() + apart.bytes()));
        }

        boolean isCompact() {
            return spelled
                    <= (long) Deriving.MOST_TRIPLES_PER_FACT * (together.size() + apart.size())
                            + Caching.MOST_CHANGED_TERMS;
        }

        EdgeBuffer spelledOut() {
            if (source.graphs.isEmpty() && spelled == together.size()) {
                return together;
            }
            Links links = unexpanded().links;
            EdgeBuffer edges = new EdgeBuffer();
            for (int subject : subjects == null ? new int[] {Graph.ANY} : subjects.toArray()) {
                links.match(subject, Graph.ANY).forEach(edges::add);
                context.guard.tick();
            }
            context.guard.charge(edges.bytes());
            return edges;
        }

        Published unexpanded() {
            Adjacency all = new Adjacency(together, context.guard);
            Links union = ExpandedLinks.of(all, names.together);
            if (source.graphs.isEmpty()) {
                return new Published(union, all.bytes());
            }
            Adjacency each = new Adjacency(apart, context.guard);
            Links single =
                    names.byGraph.isEmpty() ? each : new ExpandedLinks(each, names::in, names::representativesOf);
            return new Published(view.isApart ? single : new Attribution(union, single), all.bytes() + each.bytes());
        }

        private void read(Closure closure, int layer, int name, EdgeBuffer into) {
            EqualNames own = closure.facts.names;
            facts(closure, layer).forEach(triple -> {
                context.guard.tick();
                into.add(triple.subject, triple.predicate, triple.object, name);
                spelled += (long) own.count(triple.subject) * own.count(triple.object);
            });
        }

        private Triples facts(Closure closure, int layer) {
            Links links = new ClosureView(closure, context).representatives(layer, Layers.predicateOf(view.key));
            if (subjects == null) {
                return links.match(Graph.ANY, Graph.ANY);
            }
            List<Integer> representatives = Arrays.stream(subjects.toArray())
                    .map(closure.facts.names::representative)
                    .distinct()
                    .boxed()
                    .toList();
            return Triples.chain(representatives, subject -> links.match(subject, Graph.ANY));
        }
    }
}
