package io.github.rdf4jepp.internal.reasoning.rhodf;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.path.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The domains and ranges of a schema, arranged for the look-ups that one query makes. A schema may declare thousands,
 * of which a query touches few, so each is prepared only when it is asked for.
 */
final class Typings {
    /** With more to try than this, it is cheaper to read all of a term's triples and look their predicates up. */
    private static final int MOST_TO_TRY = 24;

    private static final int MOST_CLASSES_TO_LIST = 64;
    private static final int MOST_REMEMBERED = 4096;
    private static final List<Position> ENDS = List.of(Position.SUBJECT, Position.OBJECT);

    private final RhoDfSchema schema;
    private final Graph stored;
    private final List<Position> ends;
    private final BiFunction<Integer, Position, Links> linksAt;
    private final Map<Declaration, Typing> prepared = new HashMap<>();
    private final IntObjectHashMap<List<Typing>> byAncestor = new IntObjectHashMap<>();
    private @Nullable List<Typing> throughAnyPredicate;

    /** A property that has domains, or ranges. */
    private record Declaration(int property, Position end) {}

    private Typings(
            RhoDfSchema schema, Graph stored, List<Position> ends, BiFunction<Integer, Position, Links> linksAt) {
        this.schema = schema;
        this.stored = stored;
        this.ends = ends;
        this.linksAt = linksAt;
    }

    /** No domains and no ranges. */
    static Typings none(RhoDfSchema schema, Graph stored) {
        return new Typings(schema, stored, List.of(), (property, end) -> Links.NONE);
    }

    /** {@code linksAt} gives the triples that put terms at a position of a property, those of {@code rdf:type} aside. */
    static Typings of(RhoDfSchema schema, Graph stored, BiFunction<Integer, Position, Links> linksAt) {
        return new Typings(schema, stored, ENDS, linksAt);
    }

    Stream<Typing> all() {
        return declarations().map(this::prepare);
    }

    /** Those that give exactly this class. */
    List<Typing> giving(int type) {
        List<Typing> found = new ArrayList<>(0);
        for (Position end : ends) {
            for (int property : schema.propertiesTyping(end).get(type)) {
                found.add(prepare(new Declaration(property, end)));
            }
        }
        return found;
    }

    /** The fewest to try for one term, to find its classes within the given one, or all for {@link Graph#ANY}. */
    List<Typing> toward(int ancestor, Hierarchy hierarchy) {
        List<Typing> found = ends.isEmpty() ? List.of() : byAncestor.get(ancestor);
        if (found == null) {
            int most = count() <= MOST_TO_TRY || scansByObject()
                    ? MOST_TO_TRY
                    : Math.max(MOST_TO_TRY, schema.ranges.keys().size());
            List<Declaration> within = ancestor == Graph.ANY && count() > most
                    ? null
                    : within(ancestor, hierarchy).limit(most + 1L).toList();
            found = within == null || within.size() > most
                    ? throughAnyPredicate()
                    : within.stream().map(this::prepare).toList();
            if (byAncestor.size() > MOST_REMEMBERED) {
                byAncestor.clear();
            }
            byAncestor.put(ancestor, found);
        }
        return found;
    }

    /** Announces that the classes of these terms will be asked for. */
    void prefetch(int[] terms, int from, int to, Hierarchy hierarchy) {
        if (!stored.isLocal()) {
            toward(Graph.ANY, hierarchy).forEach(typing -> typing.links().prefetch(typing.position(), terms, from, to));
        }
    }

    private int count() {
        return schema.domains.keys().size() + schema.ranges.keys().size();
    }

    private boolean scansByObject() {
        return stored.findsByObject() || stored.links(Graph.ANY).adjacency() != null;
    }

    private Stream<Declaration> declarations() {
        return ends.stream().map(this::declarations).reduce(Stream::concat).orElseGet(Stream::empty);
    }

    private Stream<Declaration> declarations(Position end) {
        return schema.classesAt(end).keys().stream().map(property -> new Declaration(property, end));
    }

    /** From the few classes below the ancestor if that can be, or else from the declarations. */
    private Stream<Declaration> within(int ancestor, Hierarchy hierarchy) {
        if (ancestor == Graph.ANY) {
            return declarations();
        }
        int[] below = count() <= MOST_TO_TRY ? null : hierarchy.fewBelow(ancestor, MOST_CLASSES_TO_LIST);
        if (below == null) {
            return declarations()
                    .filter(declaration -> schema.classesAt(declaration.end).get(declaration.property).stream()
                            .anyMatch(type -> hierarchy.isWithin(type, ancestor)));
        }
        return ends.stream()
                .flatMap(end -> Arrays.stream(below)
                        .boxed()
                        .flatMap(type -> schema.propertiesTyping(end).get(type).stream())
                        .map(property -> new Declaration(property, end)))
                .distinct();
    }

    private Typing prepare(Declaration declaration) {
        Typing typing = prepared.get(declaration);
        if (typing == null) {
            int[] classes = schema.classesAt(declaration.end).ids(declaration.property);
            typing = new Typing(
                    linksAt.apply(declaration.property, declaration.end), declaration.end, any -> classes, false);
            prepared.put(declaration, typing);
        }
        return typing;
    }

    private List<Typing> throughAnyPredicate() {
        if (throughAnyPredicate == null) {
            List<Typing> found = new ArrayList<>(List.of(scanning(Position.SUBJECT)));
            Set<Integer> unscanned = schema.ranges.keys();
            if (scansByObject()) {
                found.add(scanning(Position.OBJECT));
                // The objects of a hierarchy's closure are in no stored triple of the graph, so a scan misses them.
                unscanned = new HashSet<>(schema.above(schema.vocabulary.subClassOf()));
                unscanned.addAll(schema.above(schema.vocabulary.subPropertyOf()));
                unscanned.retainAll(schema.ranges.keys());
            }
            unscanned.forEach(property -> found.add(prepare(new Declaration(property, Position.OBJECT))));
            throughAnyPredicate = found;
        }
        return throughAnyPredicate;
    }

    private Typing scanning(Position end) {
        IntObjectHashMap<int[]> known = new IntObjectHashMap<>();
        IntFunction<int[]> classes = predicate -> {
            if (!known.containsKey(predicate)) {
                known.put(predicate, schema.classesOf(predicate, end));
            }
            return known.get(predicate);
        };
        return new Typing(stored.links(Graph.ANY), end, classes, true);
    }
}
