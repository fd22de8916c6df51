package io.github.rdf4jepp.internal.benchmarks.suite;

import java.util.List;

/** The list of suites. */
public final class Suites {
    /** In the order of the report. */
    public static final List<Suite> ALL = List.of(
            new PathsSuite(),
            new MemoryStoreSuite(),
            new SelectiveSuite(),
            new ColdSuite(),
            new AppendixBSuite(),
            new ReasoningSuite(),
            new CommitsSuite(),
            new FootprintSuite(),
            new ContextFreeSuite(),
            new ShortestSuite(),
            new TranslationSuite(),
            new WebSuite());

    private Suites() {}
}
