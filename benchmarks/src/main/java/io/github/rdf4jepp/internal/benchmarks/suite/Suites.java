package io.github.rdf4jepp.internal.benchmarks.suite;

import java.util.List;

/** The list of suites. */
public final class Suites {
    /** In the order of the report. The first is its headline. */
    public static final List<Suite> ALL = List.of(
            new QuestionsSuite(),
            new SparqloscopeSuite(),
            new EverydaySuite(),
            new GraphsSuite(),
            new WikidataShapesSuite(),
            new OrderingSuite(),
            new PathsSuite(),
            new MemoryStoreSuite(),
            new SelectiveSuite(),
            new ColdSuite(),
            new AppendixBSuite(),
            new ReasoningSuite(),
            new RulesSuite(),
            new ClosuresSuite(),
            new PredicatesSuite(),
            new CommitsSuite(),
            new UpdatesSuite(),
            new FootprintSuite(),
            new ScaleSuite(),
            new ThreadsSuite(),
            new ContextFreeSuite(),
            new ShortestSuite(),
            new WalksSuite(),
            new TranslationSuite(),
            new WebSuite());

    private Suites() {}
}
