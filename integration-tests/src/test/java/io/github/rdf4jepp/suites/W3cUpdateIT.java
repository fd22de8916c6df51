package io.github.rdf4jepp.suites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.query.UpdateExecutionException;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Every test of the W3C's SPARQL 1.1 Update suite, approved or not, with the default graph that users get. RDF4J's own
 * harness sets a dataset on each update, and compares only the graphs that a test names.
 */
@ExtendWith(NoNetwork.class)
class W3cUpdateIT {
    private static final String UPDATE = "http://www.w3.org/2009/sparql/tests/test-update#";

    private static final List<String> FOLDERS = List.of(
            "add",
            "basic-update",
            "clear",
            "copy",
            "delete",
            "delete-data",
            "delete-insert",
            "delete-where",
            "drop",
            "move",
            "syntax-update-1",
            "syntax-update-2",
            "update-silent");

    /** These expect a deletion that names no graph to spare the named ones. They pass once a dataset names the unnamed graph. */
    private static final Set<String> NEED_OWN_DEFAULT_GRAPH =
            Set.of("dawg-delete-05", "dawg-delete-using-01", "dawg-delete-data-05", "dawg-delete-where-05");

    /** One label for blank nodes in two operations. RDF4J makes two nodes of it, and programs rely on that. */
    private static final String STAYS_ACCEPTED = "syntax-update-54.ru";

    @TestFactory
    List<DynamicTest> everyTestOfTheSuite() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String folder : FOLDERS) {
            Manifest manifest = Manifest.of("/testcases-sparql-1.1-w3c/" + folder + "/manifest.ttl");
            for (IRI test : manifest.tests()) {
                String name = test.getLocalName();
                tests.add(dynamicTest(name, () -> run(manifest, test, NEED_OWN_DEFAULT_GRAPH.contains(name))));
            }
        }
        assertThat(tests).hasSizeGreaterThan(150);
        return tests;
    }

    private static void run(Manifest manifest, Resource test, boolean needsOwnDefaultGraph) throws IOException {
        String type = manifest.type(test);
        Resource action = manifest.action(test);
        if (action.stringValue().endsWith(STAYS_ACCEPTED)) {
            assertThat(execute(new LinkedHashModel(), action, false).subjects()).hasSize(2);
        } else if (type.startsWith("Positive")) {
            assertThatCode(() -> parse(action)).doesNotThrowAnyException();
        } else if (type.startsWith("Negative")) {
            // What RDF4J's parser accepts, the SAIL can only refuse when it runs.
            Throwable refusal = catchThrowable(() -> execute(new LinkedHashModel(), action, false));
            assertThat(refusal instanceof UpdateExecutionException ? refusal.getCause() : refusal)
                    .isInstanceOf(MalformedQueryException.class);
        } else {
            Model before = graphs(manifest, action);
            Model expected = graphs(manifest, manifest.result(test));
            Resource request = manifest.object(action, UPDATE + "request");
            Model found = execute(before, request, needsOwnDefaultGraph);
            assertThat(Models.isomorphic(found, expected))
                    .as("%s: %s, not %s", test, found, expected)
                    .isTrue();
            if (needsOwnDefaultGraph) {
                assertThat(Models.isomorphic(execute(before, request, false), expected))
                        .as("passes on the union too")
                        .isFalse();
            }
        }
    }

    private static void parse(Resource request) throws IOException {
        Repository repository = Subject.inMemory();
        try (RepositoryConnection connection = repository.getConnection()) {
            prepare(connection, request);
        } finally {
            repository.shutDown();
        }
    }

    private static Model execute(Model before, Resource request, boolean ownDefaultGraph) throws IOException {
        Repository repository = Subject.inMemory();
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.add(before);
            Update update = prepare(connection, request);
            if (ownDefaultGraph) {
                SimpleDataset dataset = new SimpleDataset();
                dataset.addDefaultGraph(RDF4J.NIL);
                dataset.addDefaultRemoveGraph(null);
                before.contexts().stream()
                        .filter(IRI.class::isInstance)
                        .forEach(name -> dataset.addNamedGraph((IRI) name));
                update.setDataset(dataset);
            }
            update.execute();
            return QueryResults.asModel(connection.getStatements(null, null, null));
        } finally {
            repository.shutDown();
        }
    }

    private static Update prepare(RepositoryConnection connection, Resource request) throws IOException {
        return connection.prepareUpdate(QueryLanguage.SPARQL, Manifest.text(request), request.stringValue());
    }

    private static Model graphs(Manifest manifest, Resource state) throws IOException {
        Model quads = new LinkedHashModel();
        for (Resource file : manifest.objects(state, UPDATE + "data")) {
            quads.addAll(Manifest.graph(file));
        }
        for (Resource graph : manifest.objects(state, UPDATE + "graphData")) {
            IRI name = Values.iri(Models.getPropertyString(manifest.triples(), graph, RDFS.LABEL)
                    .orElseThrow());
            Manifest.graph(manifest.object(graph, UPDATE + "graph"))
                    .forEach(triple -> quads.add(triple.getSubject(), triple.getPredicate(), triple.getObject(), name));
        }
        return quads;
    }
}
