package io.github.rdf4jepp.internal.cli;

import static io.github.rdf4jepp.internal.cli.Run.EXAMPLE_GRAPH;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
    private static final Path QUERIES = Run.ROOT.resolve("examples/queries");

    /** Read off the graph, not copied from the program's output. */
    private static final Map<String, String> ROWS = Map.ofEntries(
            entry("intersection.rq", ":Market :University, :OldTown :Market"),
            entry("difference.rq", ":Harbour, :Island, :Lighthouse, :Stadium"),
            entry("tests.rq", ":Harbour 1, :Museum 1, :Island 2, :Park 2, :University 2, :Airport 3"),
            entry("positions.rq", ":blueLine 3, :bus 2, :greenLine 2, :redLine 3"),
            entry("bounded-repetition.rq", ":Airport, :Hilltop, :Museum, :Park, :University"),
            entry("counted-repetition.rq", ":Park 4, :Airport 2, :Hilltop 2, :Museum 2, :University 2"),
            entry("reasoning.rq", ":Pier, :Place, :Station, :Stop"),
            entry("axes.rq", ":Airport, :Harbour, :Market, :OldTown, :University"),
            entry("constraints.rq", ":Hilltop, :Market, :Park, :Stadium, :University"),
            entry(
                    "path-variables.rq",
                    ":blueLine :Museum, :blueLine :Park, :bus :University, :greenLine :Hilltop, :greenLine :Park,"
                            + " :redLine :Airport, :redLine :University"),
            entry("named-paths.rq", ":Airport, :Market, :OldTown, :University"),
            entry("context-free-paths.rq", ":Airport, :Bay, :Campus, :Centre, :Docks, :Heights"),
            entry(
                    "routes.rq",
                    "1 14 1 :Harbour :redLine :OldTown, 1 14 2 :OldTown :redLine :Market,"
                            + " 1 14 3 :Market :blueLine :Museum, 1 14 4 :Museum :blueLine :Park,"
                            + " 2 16 1 :Harbour :redLine :OldTown, 2 16 2 :OldTown :greenLine :Market,"
                            + " 2 16 3 :Market :blueLine :Museum, 2 16 4 :Museum :blueLine :Park,"
                            + " 3 19 1 :Harbour :redLine :OldTown, 3 19 2 :OldTown :redLine :Market,"
                            + " 3 19 3 :Market :greenLine :Park"),
            entry(
                    "all-ways.rq",
                    "3 0 :OldTown, 3 1 :Market, 3 2 :Park, 3 3 :Hilltop,"
                            + " 4 0 :OldTown, 4 1 :Market, 4 2 :Museum, 4 3 :Park, 4 4 :Hilltop"),
            entry(
                    "cycles.rq",
                    ":Harbour 1 :Harbour :ferry :Island, :Harbour 2 :Island :ferry :Lighthouse,"
                            + " :Harbour 3 :Lighthouse :ferry :Harbour, :Market 1 :Market :greenLine :Park,"
                            + " :Market 2 :Park :bus :Stadium, :Market 3 :Stadium :blueLine :Market"),
            entry("list-position.rq", "1 :Harbour, 2 :Island, 3 :Lighthouse, 4 :Harbour, 5 :OldTown"),
            entry(
                    "shortest.rq",
                    "1 :Island :ferry :Lighthouse, 2 :Lighthouse :ferry :Harbour, 3 :Harbour :redLine :OldTown,"
                            + " 4 :OldTown :redLine :Market, 5 :Market :blueLine :Museum"));

    static Stream<String> examples() {
        return Stream.of(QUERIES.toFile().list()).sorted();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleGivesItsRowsInOrder(String name) {
        assertThat(String.join(
                        ", ",
                        Run.query("--data", EXAMPLE_GRAPH, QUERIES.resolve(name))
                                .rows()))
                .isEqualTo(ROWS.get(name));
    }

    @Test
    void withoutReasoningTheHarbourHasNoType() {
        assertThat(Run.query("--data", EXAMPLE_GRAPH, "--no-reasoning", QUERIES.resolve("reasoning.rq"))
                        .rows())
                .isEmpty();
    }
}
