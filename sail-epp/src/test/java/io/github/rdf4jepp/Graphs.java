package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Terms.iri;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;

/** Graphs whose answers can be worked out by hand. */
final class Graphs {
    private Graphs() {}

    static IRI node(int number) {
        return iri("n" + number);
    }

    /** {@code :n0 :p :n1}, and so on. */
    static Model chain(int edges) {
        return chain(edges, iri("p"));
    }

    static Model chain(int edges, IRI predicate) {
        Model chain = new LinkedHashModel();
        for (int i = 0; i < edges; i++) {
            chain.add(node(i), predicate, node(i + 1));
        }
        return chain;
    }

    /** TriG in which two ways of two triples lead from each node to the next. */
    static String diamonds(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> ":n%1$d :p :left%1$d, :right%1$d . :left%1$d :p :n%2$d . :right%1$d :p :n%2$d ."
                        .formatted(i, i + 1))
                .collect(Collectors.joining("\n", "", "\n"));
    }
}
