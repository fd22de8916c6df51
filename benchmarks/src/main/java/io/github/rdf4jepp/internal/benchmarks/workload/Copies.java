package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/** Copies of a graph that share no node, without its literals. */
public record Copies(Dataset original, int copies) implements Generator {
    @Override
    public void write(TripleWriter out) throws IOException {
        List<Statement> links = new ArrayList<>();
        original.read(links::add);
        links.removeIf(link -> link.getObject().isLiteral());
        Map<Value, Integer> numbers = new HashMap<>();
        Function<Value, Integer> number = node -> numbers.computeIfAbsent(node, unknown -> numbers.size());
        for (int copy = 0; copy < copies; copy++) {
            String namespace = "http://example.org/copy" + copy + "/";
            for (Statement link : links) {
                out.link(
                        namespace + number.apply(link.getSubject()),
                        link.getPredicate().stringValue(),
                        namespace + number.apply(link.getObject()));
            }
        }
    }
}
