package io.github.rdf4jepp.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdjacencyTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 63, 64, 1000, Terms.FIRST_LOCAL + 1})
    void aQuerysOwnIdsTakeNoMoreRoomThanSharedOnes(int first) {
        List<Integer> subjects = List.of(first, Terms.FIRST_LOCAL + 2, Terms.FIRST_LOCAL + 700);
        EdgeBuffer edges = new EdgeBuffer();
        subjects.forEach(subject -> edges.add(subject, 1, 5, Graph.NO_CONTEXT));
        Adjacency arrays = new Adjacency(edges, new Guard(Long.MAX_VALUE, () -> "no limit"));

        List<Integer> listed = new ArrayList<>();
        arrays.match(Graph.ANY, Graph.ANY).forEach(triple -> listed.add(triple.subject));
        assertThat(listed).isEqualTo(subjects);
        assertThat(subjects)
                .allMatch(subject -> arrays.match(subject, Graph.ANY).exists());
        assertThat(List.of(first + 64, 70_000, Terms.FIRST_LOCAL, Terms.FIRST_LOCAL + 70_000))
                .noneMatch(absent -> arrays.match(absent, Graph.ANY).exists());
        assertThat(arrays.bytes()).isLessThan(1000);
    }
}
