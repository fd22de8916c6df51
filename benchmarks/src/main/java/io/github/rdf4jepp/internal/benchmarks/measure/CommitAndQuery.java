package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Path2;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.syntax.ElementVisitorBase;
import org.apache.jena.sparql.syntax.ElementWalker;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * The time of a small commit and the query after it. Each commit hangs a new blank node onto the graph by a predicate
 * of the query's path and removes the previous one, so the path's edges change while the row count stays comparable.
 */
public record CommitAndQuery(Query query) implements Task {
    @Override
    public String manner() {
        return "with commits";
    }

    @Override
    public Phase phase() {
        return Phase.WRITES;
    }

    @Override
    public boolean changesAnswer() {
        return true;
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        IRI predicate = pathPredicate(query.text());
        IRI object = query.dataset().firstObjectOf(predicate).orElse(RDF.NIL);
        Session session = bench.session();
        Operation operation = session.query(query.text());
        List<Statement> extra = new ArrayList<>();
        try {
            Operation commitAndQuery = limitSeconds -> {
                Statement next = Statements.statement(Values.bnode(), predicate, object, null);
                session.commit(extra, List.of(next));
                extra.clear();
                extra.add(next);
                return operation.run(limitSeconds);
            };
            return bench.time(new Repeated.Work(null, commitAndQuery, 1));
        } finally {
            session.commit(extra, List.of());
        }
    }

    /** The first predicate of the first path, or {@code rdf:value} if the query has none. */
    static IRI pathPredicate(String text) {
        List<Path> paths = new ArrayList<>();
        ElementWalker.walk(QueryFactory.create(text).getQueryPattern(), new ElementVisitorBase() {
            @Override
            public void visit(ElementPathBlock block) {
                block.getPattern().getList().stream()
                        .filter(pattern -> !pattern.isTriple())
                        .map(TriplePath::getPath)
                        .forEach(paths::add);
            }
        });
        return paths.isEmpty() ? RDF.VALUE : firstPredicate(paths.get(0));
    }

    private static IRI firstPredicate(Path path) {
        if (path instanceof P_Path1 unary) {
            return firstPredicate(unary.getSubPath());
        }
        if (path instanceof P_Path2 binary) {
            return firstPredicate(binary.getLeft());
        }
        return path instanceof P_Link link ? Values.iri(link.getNode().getURI()) : RDF.VALUE;
    }
}
