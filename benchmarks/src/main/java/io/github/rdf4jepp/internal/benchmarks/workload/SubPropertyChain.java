package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** A chain of edges from {@code :n0}. They use a tenth as many properties, each a sub-property of {@code :top}. */
public record SubPropertyChain(int edges) implements Generator {

    /** The namespace of the nodes and properties. */
    public static final String NAMESPACE = "http://example.org/c/";

    @Override
    public void write(TripleWriter out) throws IOException {
        int properties = Math.max(1, edges / 10);
        for (int property = 0; property < properties; property++) {
            out.link(NAMESPACE + "p" + property, RDFS.SUBPROPERTYOF.stringValue(), NAMESPACE + "top");
        }
        for (int edge = 0; edge < edges; edge++) {
            out.link(NAMESPACE + "n" + edge, NAMESPACE + "p" + edge % properties, NAMESPACE + "n" + (edge + 1));
        }
    }
}
