package io.github.rdf4jepp.internal.benchmarks.report;

import java.util.Optional;

/**
 * All that one run says about one suite.
 *
 * @param run a paragraph on when, where and how the run took place
 */
public record SuiteReport(Section section, Results results, String run) {
    /** The summary, and the run that it is from. */
    public String summary() {
        return Markdown.summary(section, results) + run + "\n\n";
    }

    /** The heading, the summary and the tables, of which long ones may be abridged. */
    public String text(boolean abridged) {
        return "## " + section.title() + " (`" + section.name() + "`)\n\n" + summary()
                + Markdown.tables(section, results, abridged);
    }

    /** The chart, if the suite has one. */
    public Optional<String> chart() {
        return Chart.of(section, results);
    }
}
