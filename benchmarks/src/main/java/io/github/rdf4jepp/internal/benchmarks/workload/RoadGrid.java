package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Random;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.rio.helpers.RDFStarUtil;

/**
 * Junctions on a square grid, with a one-way road from each to each of its neighbours. Each road has its minutes on the
 * quoted triple, and each junction has a delay. Both are from 1 to 100.
 */
public record RoadGrid(int side) implements Generator {
    public static final String NAMESPACE = "http://example.org/road/";

    /** The side that gives just over a million roads. */
    public static final int STANDARD_SIDE = 501;

    private static final int LEAST_SIDE = 60;
    private static final int MOST_MINUTES = 100;
    private static final int[][] NEIGHBOURS = {{0, 1}, {1, 0}, {0, -1}, {-1, 0}};

    public RoadGrid {
        side = Math.max(side, LEAST_SIDE);
    }

    /** The junction that lies so far from the middle. */
    public String fromMiddle(int east, int north) {
        return junction(side / 2 + east, side / 2 + north);
    }

    @Override
    public void write(TripleWriter out) throws IOException {
        Random random = new Random(1);
        for (int x = 0; x < side; x++) {
            for (int y = 0; y < side; y++) {
                out.literal(junction(x, y), NAMESPACE + "delay", BigInteger.valueOf(1L + random.nextInt(MOST_MINUTES)));
                for (int[] step : NEIGHBOURS) {
                    if (Math.min(x + step[0], y + step[1]) >= 0 && Math.max(x + step[0], y + step[1]) < side) {
                        writeRoad(
                                junction(x, y),
                                junction(x + step[0], y + step[1]),
                                1 + random.nextInt(MOST_MINUTES),
                                out);
                    }
                }
            }
        }
    }

    /** N-Triples has no quoted triples, but Rio reads this kind of IRI as one. */
    private static void writeRoad(String from, String to, int minutes, TripleWriter out) throws IOException {
        out.link(from, NAMESPACE + "to", to);
        Resource quoted = Values.triple(Values.iri(from), Values.iri(NAMESPACE + "to"), Values.iri(to));
        out.literal(
                RDFStarUtil.toRDFEncodedValue(quoted).stringValue(),
                NAMESPACE + "minutes",
                BigInteger.valueOf(minutes));
    }

    private static String junction(int x, int y) {
        return NAMESPACE + "j" + x + "_" + y;
    }
}
