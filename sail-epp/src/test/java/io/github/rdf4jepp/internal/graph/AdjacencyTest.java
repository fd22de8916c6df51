package io.github.rdf4jepp.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.path.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdjacencyTest {
    private static final Guard GUARD = new Guard(Long.MAX_VALUE, () -> "the test");

    private record Quad(int subject, int predicate, int object, int context) {}

    @ParameterizedTest
    @ValueSource(ints = {1, 40, 3_000_000, 25_000_000})
    void everyVersionGivesItsOwnTriplesHoweverFarApartTheIdsLie(int spacing) {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            int[] terms = IntStream.range(0, 1 + random.nextInt(80))
                    .map(i -> i * spacing + random.nextInt(spacing))
                    .toArray();
            List<Quad> quads = quads(random, terms, terms, random.nextInt(300));
            if (seed % 3 == 0) {
                quads.sort(Comparator.comparingInt(Quad::object));
            }
            Map<Adjacency, List<Quad>> versions = new LinkedHashMap<>();
            Adjacency adjacency = new Adjacency(buffer(quads), GUARD);
            for (int commit = 0; commit < 8; commit++) {
                versions.put(adjacency, List.copyOf(quads));
                IdSet subjects = new IdSet(GUARD);
                random.ints(1 + random.nextInt(3), 0, terms.length).forEach(i -> subjects.add(terms[i]));
                List<Quad> fresh = quads(random, subjects.toArray(), terms, random.nextInt(4));
                quads.removeIf(quad -> subjects.contains(quad.subject));
                quads.addAll(fresh);
                adjacency = adjacency.replacing(subjects, buffer(fresh), GUARD);
            }
            versions.forEach((version, expected) -> assertHolds(version, expected, terms));
        }
    }

    @Test
    void aSmallChangeSharesTheArraysOfALargePredicate() {
        EdgeBuffer chain = new EdgeBuffer();
        for (int node = 0; node < 100_000; node++) {
            chain.add(node, 0, node + 1, Graph.NO_CONTEXT);
        }
        Adjacency before = new Adjacency(chain, GUARD);
        IdSet subjects = new IdSet(GUARD);
        subjects.add(7);

        Adjacency after = before.replacing(subjects, buffer(List.of(new Quad(7, 0, 9, Graph.NO_CONTEXT))), GUARD);

        for (Position end : List.of(Position.SUBJECT, Position.OBJECT)) {
            assertThat(after.rows(end).targets).isSameAs(before.rows(end).targets);
        }
        assertThat(after.estimate(Graph.ANY, 9)).isEqualTo(2);
        assertThat(after.estimate(Graph.ANY, 8)).isZero();
    }

    @Test
    void everyVersionGivesTheTriplesOfEachGraphForLongRowsAndShortOnes() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            int[] contexts = {3, Graph.NO_CONTEXT, 70, 5_000_000, 4};
            int contextCount = 1 + seed % contexts.length;
            IntSupplier term = () -> random.nextInt(1 + random.nextInt(12));
            IntFunction<Quad> about =
                    subject -> new Quad(subject, 0, term.getAsInt(), contexts[random.nextInt(contextCount)]);
            List<Quad> quads = new ArrayList<>();
            IntStream.generate(term).limit(seed * 40L).mapToObj(about).forEach(quads::add);
            Adjacency adjacency = new Adjacency(buffer(quads), GUARD);
            for (int commit = 0; commit < 4; commit++) {
                for (int context : new int[] {3, 70, 5_000_000, 9}) {
                    assertHoldsWithin(adjacency, context, quads);
                }
                int changed = term.getAsInt();
                IdSet subjects = new IdSet(GUARD);
                subjects.add(changed);
                List<Quad> fresh = Stream.generate(() -> about.apply(changed))
                        .limit(random.nextInt(25))
                        .toList();
                quads.removeIf(quad -> quad.subject == changed);
                quads.addAll(fresh);
                adjacency = adjacency.replacing(subjects, buffer(fresh), GUARD);
            }
        }
    }

    @Test
    void theIndexByGraphIsBuiltOnlyForALongRowAndCountsAsMemory() {
        EdgeBuffer star = new EdgeBuffer();
        for (int graph = 1; graph <= 1000; graph++) {
            star.add(graph, 0, 0, graph);
        }
        Adjacency adjacency = new Adjacency(star, GUARD);
        long before = adjacency.bytes();

        assertThat(adjacency.within(7).match(7, Graph.ANY).exists()).isTrue();
        assertThat(adjacency.bytes()).isEqualTo(before);
        assertThat(adjacency.within(7).estimate(Graph.ANY, 0)).isEqualTo(1);
        assertThat(adjacency.bytes() - before).isBetween(8_000L, 16_000L);
        assertThat(adjacency.graphCount()).isEqualTo(1000);
    }

    private static void assertHoldsWithin(Adjacency adjacency, int context, List<Quad> quads) {
        Links within = adjacency.within(context);
        for (int subject : new int[] {Graph.ANY, 0, 1, 5, 10}) {
            for (int object : new int[] {Graph.ANY, 0, 1, 5, 10}) {
                List<Quad> expected = quads.stream()
                        .filter(quad -> quad.context == context
                                && (subject == Graph.ANY || subject == quad.subject)
                                && (object == Graph.ANY || object == quad.object))
                        .toList();
                assertThat(read(within.match(subject, object))).isEqualTo(counted(expected.stream()));
                assertThat(within.estimate(subject, object)).isGreaterThanOrEqualTo(expected.size());
            }
        }
    }

    private static void assertHolds(Adjacency adjacency, List<Quad> quads, int[] terms) {
        assertThat(adjacency.size()).isEqualTo(quads.size());
        assertThat(read(adjacency.match(Graph.ANY, Graph.ANY))).isEqualTo(counted(quads.stream()));
        long pairs = quads.stream()
                .map(quad -> List.of(quad.subject, quad.object))
                .distinct()
                .count();
        if (adjacency.patchWeight() == 0 || pairs < quads.size()) {
            assertThat(adjacency.hasEachPairOnce()).isEqualTo(pairs == quads.size());
        }
        int[] subjects = new int[terms.length];
        int count = adjacency.rows(Position.SUBJECT).keysAfter(terms[0], subjects);
        assertThat(Arrays.copyOf(subjects, count))
                .containsExactly(quads.stream()
                        .mapToInt(Quad::subject)
                        .filter(subject -> subject > terms[0])
                        .distinct()
                        .sorted()
                        .toArray());
        for (int term : terms) {
            assertThat(read(adjacency.match(term, Graph.ANY)))
                    .isEqualTo(counted(quads.stream().filter(quad -> quad.subject == term)));
            Map<Quad, Long> arriving = counted(quads.stream().filter(quad -> quad.object == term));
            assertThat(read(adjacency.match(Graph.ANY, term))).isEqualTo(arriving);
            assertThat(adjacency.has(Position.OBJECT, term)).isEqualTo(!arriving.isEmpty());
        }
        assertThat(read(adjacency.sample(Graph.ANY, Graph.ANY, Position.OBJECT)).keySet().stream()
                        .map(quad -> List.of(quad.object, quad.context))
                        .collect(Collectors.toSet()))
                .isEqualTo(quads.stream()
                        .map(quad -> List.of(quad.object, quad.context))
                        .collect(Collectors.toSet()));
    }

    private static List<Quad> quads(Random random, int[] subjects, int[] objects, int count) {
        int kinds = 1 + random.nextInt(2);
        return Stream.generate(() -> new Quad(
                        subjects[random.nextInt(subjects.length)],
                        random.nextInt(kinds),
                        objects[random.nextInt(objects.length)],
                        random.nextInt(kinds)))
                .limit(count)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static EdgeBuffer buffer(List<Quad> quads) {
        EdgeBuffer edges = new EdgeBuffer();
        quads.forEach(quad -> edges.add(quad.subject, quad.predicate, quad.object, quad.context));
        return edges;
    }

    private static Map<Quad, Long> read(Triples triples) {
        List<Quad> quads = new ArrayList<>();
        triples.forEach(triple -> quads.add(new Quad(triple.subject, triple.predicate, triple.object, triple.context)));
        return counted(quads.stream());
    }

    private static Map<Quad, Long> counted(Stream<Quad> quads) {
        return quads.collect(Collectors.groupingBy(quad -> quad, Collectors.counting()));
    }
}
