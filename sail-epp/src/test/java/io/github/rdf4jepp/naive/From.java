package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Terms;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;

/** The {@code FROM} and {@code FROM NAMED} clauses of a query. */
record From(List<IRI> defaultGraphs, List<IRI> namedGraphs) {
    static final From NOTHING = new From(List.of(), List.of());

    Scope narrow(Scope whole) {
        return equals(NOTHING) ? whole : whole.from(defaultGraphs, namedGraphs);
    }

    String text() {
        return clauses(" FROM ", defaultGraphs) + clauses(" FROM NAMED ", namedGraphs);
    }

    private static String clauses(String keyword, List<IRI> graphs) {
        return graphs.stream().map(graph -> keyword + Terms.print(graph)).collect(Collectors.joining());
    }
}
