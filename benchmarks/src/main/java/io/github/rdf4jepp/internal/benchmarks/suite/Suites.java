package io.github.rdf4jepp.internal.benchmarks.suite;

import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;
import java.util.function.Function;

/** The list of suites. */
public final class Suites {
    /** In the order of the report. The first is its headline. */
    public static final List<Suite> ALL = List.of(
            new QuestionsSuite(),
            new SparqloscopeSuite(),
            new EverydaySuite(),
            new Merged(
                    "joins", "Join order, many graphs and many sub-properties", OrderingTables::of, GraphsTables::of),
            new WikidataShapesSuite(),
            new Merged("paths", "Standard and extended paths", PathsTables::of, CommitsTables::of, AppendixBTables::of),
            new SelectiveSuite(),
            new ColdSuite(),
            new RestartSuite(),
            new Merged("reasoning", "RDFS reasoning", ReasoningTables::of, PredicatesTables::of),
            new Merged("rules", "OWL rules, SHACL rules and equality", RulesTables::of, ClosuresTables::of),
            new UpdatesSuite(),
            new FootprintSuite(),
            new ScaleSuite(),
            new ThreadsSuite(),
            new ContextFreeSuite(),
            new Merged("walks", "Shortest walks, and listing walks", ShortestTables::of, WalksTables::of),
            new Merged(
                    "remote", "Translation for endpoints, and paths on the Web", TranslationTables::of, WebTables::of));

    private Suites() {}

    /** A suite whose tables come from several classes. What those measure alike is measured once. */
    private record Merged(String name, String title, List<Function<Workloads, List<Table>>> parts) implements Suite {
        @SafeVarargs
        Merged(String name, String title, Function<Workloads, List<Table>>... parts) {
            this(name, title, List.of(parts));
        }

        @Override
        public List<Table> tables(Workloads workloads) {
            return parts.stream()
                    .flatMap(part -> part.apply(workloads).stream())
                    .toList();
        }
    }
}
