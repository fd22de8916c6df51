package io.github.rdf4jepp.internal.benchmarks.report;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A comparison of one column with the least of some others, row by row.
 *
 * @param speedUp whether it is peer ÷ subject, so that more is better, or subject ÷ peer
 * @param floorMillis rows on which the best peer is this fast or faster are shown but do not count
 * @param ceilingMillis nor do those on which it is this slow or slower
 */
public record Ratio(
        String title,
        String subject,
        List<String> peers,
        boolean speedUp,
        @Nullable Target mean,
        @Nullable Target each,
        double floorMillis,
        double ceilingMillis,
        boolean charted) {
    /** How many times as fast the subject is as the fastest of the peers. */
    public static Ratio speedUp(String title, Engine subject, Engine... peers) {
        return speedUp(
                title, subject.title(), Stream.of(peers).map(Engine::title).toArray(String[]::new));
    }

    /** The same for columns with headings of their own. */
    public static Ratio speedUp(String title, String subject, String... peers) {
        return new Ratio(title, subject, List.of(peers), true, null, null, 0, Double.POSITIVE_INFINITY, false);
    }

    /** How many times the peer's time or memory the subject takes. */
    public static Ratio cost(String title, Engine subject, Engine peer) {
        return cost(title, subject.title(), peer.title());
    }

    /** The same for columns with headings of their own. */
    public static Ratio cost(String title, String subject, String peer) {
        return new Ratio(title, subject, List.of(peer), false, null, null, 0, Double.POSITIVE_INFINITY, false);
    }

    /** With a target for the geometric mean. */
    public Ratio mean(Target target) {
        return new Ratio(title, subject, peers, speedUp, target, each, floorMillis, ceilingMillis, charted);
    }

    /** With a target for every row. */
    public Ratio each(Target target) {
        return new Ratio(title, subject, peers, speedUp, mean, target, floorMillis, ceilingMillis, charted);
    }

    /** Counting only the rows on which every peer takes longer than this. */
    public Ratio wherePeersTakeOver(double millis) {
        return new Ratio(title, subject, peers, speedUp, mean, each, millis, ceilingMillis, charted);
    }

    /** Counting only the rows on which some peer takes less than this. */
    public Ratio wherePeersTakeUnder(double millis) {
        return new Ratio(title, subject, peers, speedUp, mean, each, floorMillis, millis, charted);
    }

    /** Drawn in the chart too. */
    public Ratio inChart() {
        return new Ratio(title, subject, peers, speedUp, mean, each, floorMillis, ceilingMillis, true);
    }
}
