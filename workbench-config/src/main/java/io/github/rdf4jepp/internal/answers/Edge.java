package io.github.rdf4jepp.internal.answers;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/** An arrow of a picture. Between the {@code NODES} of a walk, it has no predicate. */
record Edge(Value subject, @Nullable Value predicate, Value object) {

    /** The triple in three columns of a row, if all are bound. */
    static Optional<Edge> in(BindingSet row, List<String> columns) {
        Value subject = row.getValue(columns.get(0));
        Value predicate = row.getValue(columns.get(1));
        Value object = row.getValue(columns.get(2));
        return subject == null || predicate == null || object == null
                ? Optional.empty()
                : Optional.of(new Edge(subject, predicate, object));
    }

    Stream<Value> terms() {
        return predicate == null ? Stream.of(subject, object) : Stream.of(subject, predicate, object);
    }

    /** Gives the triple's terms to the variables of {@link Rows#TRIPLE}. */
    RepositoryClient.Request bindIn(RepositoryClient.Request request) {
        return request.bind("subject", subject)
                .bind("predicate", Objects.requireNonNull(predicate))
                .bind("object", object);
    }

    boolean touches(Value term) {
        return subject.equals(term) || object.equals(term);
    }

    /** A walk may cross a triple in either direction. */
    Value otherEnd(Value term) {
        return subject.equals(term) ? object : subject;
    }
}
