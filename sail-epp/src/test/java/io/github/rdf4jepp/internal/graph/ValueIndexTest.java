package io.github.rdf4jepp.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.value.ValueOrder;
import io.github.rdf4jepp.testing.MixedValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.Test;

class ValueIndexTest {
    private final Guard guard = new Guard(Long.MAX_VALUE, () -> "the test");
    private final ListedTerms terms = new ListedTerms();

    /** A term's id is its place in a list. */
    private static final class ListedTerms implements Terms {
        final List<Value> list = new ArrayList<>();
        TermColumns columns = new TermColumns(this::value, 1 << 24);
        int reads;

        @Override
        public int id(Value term) {
            list.add(term);
            return list.size() - 1;
        }

        @Override
        public Value value(int id) {
            reads++;
            return list.get(id);
        }

        @Override
        public TermColumns columns() {
            return columns;
        }
    }

    @Test
    void eachVersionListsItsOwnObjectsInOrderWithTheirTriples() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            int[] objects = IntStream.range(0, 1 + random.nextInt(200))
                    .map(i -> terms.id(MixedValues.term(random)))
                    .toArray();
            Map<Integer, Integer> objectOf = new HashMap<>();
            EdgeBuffer edges = new EdgeBuffer();
            for (int subject = random.nextInt(300); subject > 0; subject--) {
                objectOf.put(subject, objects[random.nextInt(objects.length)]);
                edges.add(subject, 0, objectOf.get(subject), Graph.NO_CONTEXT);
            }
            Adjacency adjacency = new Adjacency(edges, guard);
            for (int commit = 0; commit < 25; commit++) {
                if (random.nextBoolean()) {
                    assertLists(indexOf(adjacency), List.copyOf(objectOf.values()));
                }
                int subject = random.nextInt(300);
                Integer former = objectOf.remove(subject);
                if (former != null && !objectOf.containsValue(former)) {
                    // As an LmdbStore does, which gives the id of a removed term to the next one.
                    terms.list.set(former, MixedValues.term(random));
                    terms.columns = new TermColumns(terms::value, 1 << 24);
                }
                if (random.nextInt(4) > 0) {
                    objectOf.put(
                            subject,
                            former != null && random.nextBoolean() ? former : objects[random.nextInt(objects.length)]);
                }
                adjacency = replacing(adjacency, subject, objectOf.get(subject));
            }
        }
    }

    @Test
    void manyTermsWithLongCommonBeginningsAreSortedAlikeOnOneThreadAndOnSeveral() {
        Random random = new Random(1);
        List<Value> objects = new ArrayList<>();
        for (int i = 0; i < 3000; i++) {
            String text = "a long common beginning " + MixedValues.text(random) + MixedValues.text(random);
            objects.addAll(List.of(
                    MixedValues.term(random),
                    Values.literal(text),
                    Values.literal(text, "de-ch"),
                    Values.iri("https://example.org/" + random.nextInt(5000)),
                    Values.literal(random.nextLong() >> random.nextInt(Long.SIZE))));
        }
        Adjacency adjacency = of(objects);
        List<Integer> ids = IntStream.range(0, objects.size()).boxed().toList();

        assertLists(indexOf(adjacency), ids);
        try (WorkerPool workers = WorkerPool.eager(2)) {
            assertLists(
                    adjacency.values().make(adjacency, terms, new Guard(Long.MAX_VALUE, String::new, workers)), ids);
        }
    }

    @Test
    void aSmallCommitReadsFewTermsToUpdateALargeIndex() {
        Adjacency before = of(IntStream.range(0, 20_000)
                .mapToObj(i -> Values.literal("name " + i))
                .toList());
        indexOf(before);
        int added = terms.id(Values.literal("a first name"));
        terms.columns = new TermColumns(terms::value, 0);
        terms.reads = 0;

        ValueIndex after = indexOf(replacing(before, 7, added));

        assertThat(terms.reads).isLessThan(100);
        assertThat(after.object(0)).isEqualTo(added);
        assertThat(after.size()).isEqualTo(20_000);
    }

    @Test
    void anIndexIsWorthMakingOnceScansHaveCostAsMuchAlsoAcrossCommits() {
        Adjacency before =
                of(IntStream.range(0, 1000).mapToObj(i -> Values.literal(i)).toList());
        assertThat(before.values().pay(1000, before)).isFalse();

        Adjacency after = replacing(before, 7, 8);

        assertThat(after.values().pay(0, after)).isFalse();
        assertThat(after.values().pay(1000, after)).isTrue();
    }

    @Test
    void anIndexCountsTowardsTheMemoryOfItsAdjacencyAndIsNotMadeBeyondTheBudget() {
        Adjacency adjacency =
                of(IntStream.range(0, 1000).mapToObj(i -> Values.literal(i)).toList());
        long without = adjacency.bytes();

        assertThat(adjacency.values().make(adjacency, terms, new Guard(10_000, String::new)))
                .isNull();
        indexOf(adjacency);

        assertThat(adjacency.bytes() - without).isBetween(8000L, 9000L);
        assertThat(guard.available()).isEqualTo(guard.limit());
    }

    @Test
    void aRangeOfNumbersTakesAllNumericTypesAndLeavesTheIllTypedToTheFilter() {
        ValueIndex index = indexOf(of(List.of(
                typed("03", "integer"),
                typed("3.5", "decimal"),
                typed("4e0", "double"),
                typed("5", "byte"),
                typed("2", "float"),
                typed("NaN", "double"),
                Values.literal("3"),
                typed("three", "integer"),
                Values.iri("urn:3"))));

        assertThat(select(index, atLeast(Values.literal(3)).and(atMost(Values.literal(4.0)))))
                .containsExactly("03", "3.5", "4e0", "three");
        assertThat(select(index, atMost(Values.literal(2)).or(atLeast(Values.literal(5)))))
                .containsExactly("2", "5", "three");
    }

    @Test
    void aRangeOfDatesTakesThoseThatAnUnknownTimeZoneCouldPutIntoIt() {
        ValueIndex index = indexOf(of(List.of(
                typed("2019-02-28T09:00:00", "dateTime"),
                typed("2019-02-28T11:00:00", "dateTime"),
                typed("2019-03-02", "date"),
                typed("2018", "gYear"),
                Values.literal(2020))));

        assertThat(select(index, atLeast(typed("2019-03-01T00:00:00Z", "dateTime"))))
                .containsExactly("2019-02-28T11:00:00", "2019-03-02");
    }

    @Test
    void aPrefixIsFoundInEachLanguage() {
        ValueIndex index = indexOf(of(List.of(
                Values.literal("urn:b"),
                Values.literal("urn:a1"),
                Values.literal("urn:a2", "de"),
                Values.literal("urn:", "de"),
                Values.literal("urn:a3", "en"),
                Values.iri("urn:a4"),
                Values.iri("urn:c"))));

        assertThat(select(index, ValueCondition.startingWith("urn:a", false)))
                .containsExactly("urn:a2", "urn:a3", "urn:a1");
        assertThat(select(index, ValueCondition.startingWith("urn:a", true)))
                .containsExactly("urn:a4", "urn:a2", "urn:a3", "urn:a1");
        assertThat(select(index, ValueCondition.inLanguage("DE"))).containsExactly("urn:", "urn:a2");
    }

    private void assertLists(ValueIndex index, List<Integer> objects) {
        List<Integer> listed = new ArrayList<>();
        for (int rank = 0; rank < index.size(); rank++) {
            assertThat(index.triples(rank, rank + 1)).isPositive();
            listed.addAll(Collections.nCopies(index.triples(rank, rank + 1), index.object(rank)));
        }
        assertThat(listed.stream().sorted().toList())
                .isEqualTo(objects.stream().sorted().toList());
        assertThat(listed.stream().map(terms::value).toList()).isSortedAccordingTo(ValueOrder::compare);
    }

    private List<String> select(ValueIndex index, ValueCondition condition) {
        RankRanges ranks = index.select(condition, terms);
        return IntStream.range(0, ranks.count())
                .flatMap(range -> IntStream.range(ranks.from(range), ranks.to(range)))
                .mapToObj(rank -> terms.value(index.object(rank)).stringValue())
                .toList();
    }

    private static ValueCondition atLeast(Literal bound) {
        return ValueCondition.comparedWith(bound, false, true);
    }

    private static ValueCondition atMost(Literal bound) {
        return ValueCondition.comparedWith(bound, true, false);
    }

    private static Literal typed(String label, String type) {
        return SimpleValueFactory.getInstance().createLiteral(label, Values.iri(XSD.NAMESPACE + type));
    }

    private ValueIndex indexOf(Adjacency adjacency) {
        return adjacency.values().make(adjacency, terms, guard);
    }

    private Adjacency of(List<? extends Value> objects) {
        EdgeBuffer edges = new EdgeBuffer();
        objects.forEach(object -> edges.add(edges.size(), 0, terms.id(object), Graph.NO_CONTEXT));
        return new Adjacency(edges, guard);
    }

    /** Without an object, the subject has no triple left. */
    private Adjacency replacing(Adjacency adjacency, int subject, Integer object) {
        IdSet subjects = new IdSet(guard);
        subjects.add(subject);
        EdgeBuffer fresh = new EdgeBuffer();
        if (object != null) {
            fresh.add(subject, 0, object, Graph.NO_CONTEXT);
        }
        return adjacency.replacing(subjects, fresh, guard);
    }
}
