package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/** {@code getStatements} and {@code hasStatement} for one pattern, in which null is a wildcard. */
record StatementsQuestion(Resource subject, IRI predicate, Value object, List<Resource> contexts) implements Question {

    @Override
    public Optional<List<List<String>>> expected(Collection<Statement> visible) {
        List<Statement> matches = visible.stream()
                .filter(quad -> subject == null || subject.equals(quad.getSubject()))
                .filter(quad -> predicate == null || predicate.equals(quad.getPredicate()))
                .filter(quad -> object == null || object.equals(quad.getObject()))
                .filter(quad -> contexts.isEmpty() || contexts.contains(quad.getContext()))
                .toList();
        return Optional.of(answer(matches, !matches.isEmpty()));
    }

    @Override
    public List<List<String>> actual(RepositoryConnection connection, Collection<Statement> visible) {
        Resource[] graphs = contexts.toArray(Resource[]::new);
        return answer(
                QueryResults.asList(connection.getStatements(subject, predicate, object, true, graphs)),
                connection.hasStatement(subject, predicate, object, true, graphs));
    }

    @Override
    public String toString() {
        return "getStatements" + Arrays.asList(subject, predicate, object, contexts);
    }

    private static List<List<String>> answer(List<Statement> statements, boolean any) {
        return Rows.sorted(Stream.concat(
                        Stream.of(List.of("hasStatement", String.valueOf(any))),
                        statements.stream()
                                .map(quad -> Stream.of(
                                                quad.getSubject(),
                                                quad.getPredicate(),
                                                quad.getObject(),
                                                quad.getContext())
                                        .map(Terms::print)
                                        .toList()))
                .toList());
    }
}
