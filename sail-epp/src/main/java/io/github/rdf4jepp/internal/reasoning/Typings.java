package io.github.rdf4jepp.internal.reasoning;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The domains and ranges of a schema, arranged for the look-ups that one query makes. */
final class Typings {
    /** With more to try than this, it is cheaper to read all of a term's triples and look their predicates up. */
    private static final int MOST_TO_TRY = 24;

    private final List<Typing> declared = new ArrayList<>();
    private final List<Typing> throughAnyPredicate = new ArrayList<>();
    private final Map<Integer, List<Typing>> byClass = new HashMap<>();
    private final IntObjectHashMap<List<Typing>> byAncestor = new IntObjectHashMap<>();
    private final Links anyPredicate;

    /** No domains and no ranges. */
    Typings() {
        anyPredicate = Links.NONE;
    }

    /** {@code linksAt} gives the triples that put terms at a position of a property, those of {@code rdf:type} aside. */
    Typings(Schema schema, Graph stored, BiFunction<Integer, Position, Links> linksAt) {
        anyPredicate = stored.links(Graph.ANY);
        for (Position position : List.of(Position.SUBJECT, Position.OBJECT)) {
            boolean scannable = position == Position.SUBJECT || stored.findsByObject();
            Multimap classesOf = position == Position.SUBJECT ? schema.domains : schema.ranges;
            Set<Integer> overHierarchies = new HashSet<>(schema.above(schema.vocabulary.subClassOf()));
            overHierarchies.addAll(schema.above(schema.vocabulary.subPropertyOf()));
            for (int property : classesOf.keys()) {
                int[] classes = classesOf.get(property).stream()
                        .mapToInt(Integer::intValue)
                        .toArray();
                Typing typing =
                        new Typing(new LazyLinks(() -> linksAt.apply(property, position)), position, any -> classes);
                declared.add(typing);
                for (int type : classes) {
                    byClass.computeIfAbsent(type, absent -> new ArrayList<>()).add(typing);
                }
                // The objects of a hierarchy's closure are in no stored triple of the graph, so a scan misses them.
                if (!scannable || (position == Position.OBJECT && overHierarchies.contains(property))) {
                    throughAnyPredicate.add(typing);
                }
            }
            if (scannable) {
                Map<Integer, int[]> known = new HashMap<>();
                throughAnyPredicate.add(new Typing(
                        anyPredicate,
                        position,
                        predicate ->
                                known.computeIfAbsent(predicate, absent -> schema.classesOf(predicate, position))));
            }
        }
    }

    List<Typing> all() {
        return declared;
    }

    /** Those that give exactly this class. */
    List<Typing> giving(int type) {
        return byClass.getOrDefault(type, List.of());
    }

    /** The fewest to try for one term, to find its classes within the given one, or all for {@link Graph#ANY}. */
    List<Typing> toward(int ancestor, Hierarchy hierarchy) {
        List<Typing> found = ancestor == Graph.ANY || declared.isEmpty() ? declared : byAncestor.get(ancestor);
        if (found == null) {
            found = declared.stream()
                    .filter(typing -> Arrays.stream(typing.classes().apply(Graph.ANY))
                            .anyMatch(type -> hierarchy.isWithin(type, ancestor)))
                    .toList();
            if (byAncestor.size() > 4096) {
                byAncestor.clear();
            }
            byAncestor.put(ancestor, found);
        }
        return found.size() > MOST_TO_TRY && found.size() > throughAnyPredicate.size() ? throughAnyPredicate : found;
    }

    boolean readsPredicates(Typing typing) {
        return typing.links() == anyPredicate;
    }

    /** A schema may declare thousands of properties, of which one query touches few. */
    private static final class LazyLinks implements Links {
        private final Supplier<Links> maker;
        private @Nullable Links links;

        LazyLinks(Supplier<Links> maker) {
            this.maker = maker;
        }

        private Links get() {
            if (links == null) {
                links = maker.get();
            }
            return links;
        }

        @Override
        public Triples match(int subject, int object) {
            return get().match(subject, object);
        }

        @Override
        public Triples sample(int subject, int object, Position position) {
            return get().sample(subject, object, position);
        }

        @Override
        public double estimate(int subject, int object) {
            return get().estimate(subject, object);
        }

        @Override
        public void prefetch(Position position, int[] terms, int from, int to) {
            get().prefetch(position, terms, from, to);
        }
    }
}
