package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.io.Serializable;

/** Writes a graph as N-Triples, the same one every time. */
public interface Generator extends Serializable {
    void write(TripleWriter out) throws IOException;
}
