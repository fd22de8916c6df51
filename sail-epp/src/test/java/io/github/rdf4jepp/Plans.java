package io.github.rdf4jepp;

import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.util.List;
import java.util.Objects;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/** What {@code explain} says of a query that it has run. */
final class Plans {
    private Plans() {}

    static GenericPlanNode executed(EppRepository repository, String query) {
        try (RepositoryConnection connection = repository.getConnection()) {
            return connection
                    .prepareTupleQuery(Terms.PREFIXES + query)
                    .explain(Explanation.Level.Executed)
                    .toGenericPlanNode();
        }
    }

    /** The most rows that any one operator gave. */
    static long mostRows(GenericPlanNode line) {
        long most = Objects.requireNonNullElse(line.getResultSizeActual(), 0L);
        for (GenericPlanNode below : Objects.requireNonNullElse(line.getPlans(), List.<GenericPlanNode>of())) {
            most = Math.max(most, mostRows(below));
        }
        return most;
    }
}
