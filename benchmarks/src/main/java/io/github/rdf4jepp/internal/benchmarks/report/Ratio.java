package io.github.rdf4jepp.internal.benchmarks.report;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A comparison of one column with the least of some others, row by row.
 *
 * @param speedUp whether it is peer ÷ subject, so that more is better, or subject ÷ peer
 * @param counted the rows that count; the others are only shown
 */
public record Ratio(
        String title,
        String subject,
        List<String> peers,
        boolean speedUp,
        @Nullable Target mean,
        @Nullable Target each,
        RowFilter counted,
        boolean charted) {

    /** Chooses rows by the id of their query, the subject's figure and the best peer's. */
    public interface RowFilter {
        /** Every row. */
        RowFilter ALL = (query, subject, peer) -> true;

        boolean accepts(String query, double subject, double peer);
    }
    /** How many times as fast the subject is as the fastest of the peers. */
    public static Ratio speedUp(String title, Engine subject, Engine... peers) {
        return speedUp(
                title, subject.title(), Stream.of(peers).map(Engine::title).toArray(String[]::new));
    }

    /** The same for columns with headings of their own. */
    public static Ratio speedUp(String title, String subject, String... peers) {
        return new Ratio(title, subject, List.of(peers), true, null, null, RowFilter.ALL, false);
    }

    /** How many times the best peer's time or memory the subject takes. */
    public static Ratio cost(String title, Engine subject, Engine... peers) {
        return cost(title, subject.title(), Stream.of(peers).map(Engine::title).toArray(String[]::new));
    }

    /** The same for columns with headings of their own. */
    public static Ratio cost(String title, String subject, String... peers) {
        return new Ratio(title, subject, List.of(peers), false, null, null, RowFilter.ALL, false);
    }

    /** With a target for the geometric mean. */
    public Ratio mean(Target target) {
        return new Ratio(title, subject, peers, speedUp, target, each, counted, charted);
    }

    /** With a target for every row. */
    public Ratio each(Target target) {
        return new Ratio(title, subject, peers, speedUp, mean, target, counted, charted);
    }

    /** Counting only the rows on which every peer takes longer than this. */
    public Ratio wherePeersTakeOver(double millis) {
        return where((query, own, peer) -> peer > millis);
    }

    /** Counting only the rows on which some peer takes less than this. */
    public Ratio wherePeersTakeUnder(double millis) {
        return where((query, own, peer) -> peer < millis);
    }

    /** Counting only the rows on which the subject or the best peer takes longer than this. */
    public Ratio whereEitherTakesOver(double millis) {
        return where((query, own, peer) -> Math.max(own, peer) > millis);
    }

    /** Not counting the query with this id. */
    public Ratio without(String... ids) {
        return where((query, own, peer) -> !List.of(ids).contains(query));
    }

    /** Drawn in the chart too. */
    public Ratio inChart() {
        return new Ratio(title, subject, peers, speedUp, mean, each, counted, true);
    }

    private Ratio where(RowFilter filter) {
        RowFilter both = (query, own, peer) -> counted.accepts(query, own, peer) && filter.accepts(query, own, peer);
        return new Ratio(title, subject, peers, speedUp, mean, each, both, charted);
    }
}
