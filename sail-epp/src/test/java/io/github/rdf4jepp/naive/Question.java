package io.github.rdf4jepp.naive;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/** Something that both a repository and the naive evaluator can answer. Its {@code toString} says what. */
public interface Question {
    /** The naive answer on the given statements; empty if it is too large for a quick test, or one of several right ones. */
    Optional<List<List<String>>> expected(Collection<Statement> visible);

    /** The repository's answer, in the same form. The statements serve to judge an answer that is one of many. */
    List<List<String>> actual(RepositoryConnection connection, Collection<Statement> visible);
}
