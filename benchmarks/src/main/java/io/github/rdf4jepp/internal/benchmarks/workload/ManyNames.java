package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import org.eclipse.rdf4j.model.vocabulary.OWL;

/** One thing with so many names, each stated to be the same as the next. The first has a label. */
public record ManyNames(int names) implements Generator {
    /** The namespace of every term. */
    public static final String NAMESPACE = "http://example.org/names/";

    @Override
    public void write(TripleWriter out) throws IOException {
        out.literal(NAMESPACE + "n0", NAMESPACE + "label", "the thing");
        for (int name = 1; name < names; name++) {
            out.link(NAMESPACE + "n" + (name - 1), OWL.SAMEAS.stringValue(), NAMESPACE + "n" + name);
        }
    }
}
