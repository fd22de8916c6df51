package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.util.Random;

/** A random tree below {@code :n0}. Each other node is {@code :in} one of those before it, and has one of twenty {@code :kind}s. */
public record Tree(int nodes) implements Generator {
    /** The namespace of every term. */
    public static final String NAMESPACE = "http://example.org/t/";

    private static final int KINDS = 20;

    @Override
    public void write(TripleWriter out) throws IOException {
        Random random = new Random(1);
        for (int node = 1; node <= nodes; node++) {
            out.link(NAMESPACE + "n" + node, NAMESPACE + "in", NAMESPACE + "n" + random.nextInt(node));
            out.link(NAMESPACE + "n" + node, NAMESPACE + "kind", NAMESPACE + "k" + random.nextInt(KINDS));
        }
    }
}
