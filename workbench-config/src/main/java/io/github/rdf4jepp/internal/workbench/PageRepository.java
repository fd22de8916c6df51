package io.github.rdf4jepp.internal.workbench;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryResult;
import org.eclipse.rdf4j.repository.base.RepositoryConnectionWrapper;
import org.eclipse.rdf4j.repository.base.RepositoryWrapper;
import org.eclipse.rdf4j.repository.http.HTTPRepository;
import org.jspecify.annotations.Nullable;

/**
 * A repository as Workbench's commands should see it. They always include inferred statements, and declare each stored
 * prefix in their XML, whatever it is.
 */
final class PageRepository extends RepositoryWrapper {
    private final boolean includeInferred;

    PageRepository(Repository repository, boolean includeInferred) {
        super(repository);
        this.includeInferred = includeInferred;
    }

    private static <T> RepositoryResult<T> resultOf(Iterator<T> items) {
        return new RepositoryResult<>(new CloseableIteratorIteration<>(items));
    }

    @Override
    public RepositoryConnection getConnection() {
        return new RepositoryConnectionWrapper(this, super.getConnection()) {
            @Override
            public RepositoryResult<Namespace> getNamespaces() {
                List<Namespace> usable = new ArrayList<>(QueryResults.asList(super.getNamespaces()));
                usable.removeIf(namespace -> !NamespacesPage.isUsable(namespace.getPrefix(), namespace.getName()));
                return resultOf(usable.iterator());
            }

            @Override
            public RepositoryResult<Statement> getStatements(
                    Resource subject, IRI predicate, Value object, boolean isAsked, Resource... contexts) {
                boolean infers = isAsked && includeInferred;
                if (!(PageRepository.this.getDelegate() instanceof HTTPRepository)) {
                    return super.getStatements(subject, predicate, object, infers, contexts);
                }
                return resultOf(new StreamedStatements(
                        handler -> exportStatements(subject, predicate, object, infers, handler, contexts),
                        this::isOpen));
            }

            @Override
            public TupleQuery prepareTupleQuery(QueryLanguage language, String text, String base) {
                TupleQuery query = super.prepareTupleQuery(language, text, base);
                query.setIncludeInferred(includeInferred);
                return query;
            }

            @Override
            public Update prepareUpdate(QueryLanguage language, String text, @Nullable String base) {
                Update update = super.prepareUpdate(language, text, base);
                update.setIncludeInferred(includeInferred);
                return update;
            }
        };
    }
}
