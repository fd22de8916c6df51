package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** A random tree below {@code :n0}. Each other node is {@code :in} one of those before it, has one of twenty {@code :kind}s, and was {@code :made} on a day within twenty years. */
public record Tree(int nodes) implements Generator {
    /** The namespace of every term. */
    public static final String NAMESPACE = "http://example.org/t/";

    /** So many triples are about each node. */
    public static final int TRIPLES_PER_NODE = 3;

    private static final int KINDS = 20;
    private static final int DAYS = 7305;

    @Override
    public void write(TripleWriter out) throws IOException {
        Random random = new Random(1);
        List<Literal> days = IntStream.range(0, DAYS)
                .mapToObj(day ->
                        Values.literal(LocalDate.of(2000, 1, 1).plusDays(day).toString(), XSD.DATE))
                .toList();
        for (int node = 1; node <= nodes; node++) {
            out.link(NAMESPACE + "n" + node, NAMESPACE + "in", NAMESPACE + "n" + random.nextInt(node));
            out.link(NAMESPACE + "n" + node, NAMESPACE + "kind", NAMESPACE + "k" + random.nextInt(KINDS));
            out.literal(NAMESPACE + "n" + node, NAMESPACE + "made", days.get(random.nextInt(DAYS)));
        }
    }
}
