package io.github.rdf4jepp.suites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.rdf4jepp.settings.Rules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.query.impl.IteratingTupleQueryResult;
import org.eclipse.rdf4j.query.impl.TupleQueryResultBuilder;
import org.eclipse.rdf4j.query.parser.ParsedBooleanQuery;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;
import org.eclipse.rdf4j.query.resultio.BooleanQueryResultFormat;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/** The W3C's tests of SPARQL 1.1 entailment. RDF4J packages them, and has no harness for them. */
@ExtendWith(NoNetwork.class)
class W3cEntailmentIT {
    private static final String FOLDER = "/testcases-sparql-1.1-w3c/entailment/";
    private static final String BASE = "http://example.org" + FOLDER;
    private static final String TESTS = """
            PREFIX mf: <http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#>
            PREFIX qt: <http://www.w3.org/2001/sw/DataAccess/tests/test-query#>
            PREFIX sd: <http://www.w3.org/ns/sparql-service-description#>
            SELECT ?test ?query ?data ?result {
              [] mf:entries/rdf:rest*/rdf:first ?test .
              ?test mf:result ?result ; mf:action [ qt:query ?query ; qt:data ?data ; %s ]
            }""";

    @TestFactory
    Stream<DynamicTest> theRdfsRegimeHoldsUnderRdfs() throws IOException {
        return tests(among("sd:entailmentRegime", "entailment/RDFS"), 35, Rules.RDFS);
    }

    /** The rules of OWL 2 RL are for the RDF-based semantics. Under the direct one, a query may have class expressions. */
    @TestFactory
    Stream<DynamicTest> theProfileRlHoldsUnderOwlRl() throws IOException {
        return tests(
                among("sd:entailmentRegime", "entailment/OWL-RDF-Based") + " ; "
                        + among("sd:EntailmentProfile", "owl-profile/RL"),
                28,
                Rules.OWL_RL);
    }

    private static String among(String property, String name) {
        return property + "/(rdf:rest*/rdf:first)? <http://www.w3.org/ns/" + name + ">";
    }

    private static Stream<DynamicTest> tests(String condition, int count, Rules rules) throws IOException {
        List<BindingSet> tests = select(new MemoryStore(), BASE + "manifest.ttl", TESTS.formatted(condition), BASE);
        assertThat(tests).hasSize(count);
        return tests.stream()
                .map(test -> dynamicTest(((IRI) test.getValue("test")).getLocalName(), () -> check(test, rules)));
    }

    private static void check(BindingSet test, Rules rules) throws IOException {
        String queryFile = test.getValue("query").stringValue();
        String query = new String(read(queryFile).readAllBytes(), StandardCharsets.UTF_8);
        List<BindingSet> actual =
                select(Subject.with(rules), test.getValue("data").stringValue(), query, queryFile);
        InputStream result = read(test.getValue("result").stringValue());
        if (QueryParserUtil.parseQuery(QueryLanguage.SPARQL, query, queryFile) instanceof ParsedBooleanQuery) {
            assertThat(!actual.isEmpty())
                    .isEqualTo(QueryResultIO.parseBoolean(result, BooleanQueryResultFormat.SPARQL));
            return;
        }
        TupleQueryResultBuilder expected = new TupleQueryResultBuilder();
        QueryResultIO.parseTuple(result, TupleQueryResultFormat.SPARQL, expected, SimpleValueFactory.getInstance());
        TupleQueryResult rows = expected.getQueryResult();
        assertThat(QueryResults.equals(new IteratingTupleQueryResult(rows.getBindingNames(), actual), rows))
                .as("whether these are the expected rows: %s", actual)
                .isTrue();
    }

    /** The rows of a query on a file. A true {@code ASK} has one. */
    private static List<BindingSet> select(Sail sail, String file, String text, String base) throws IOException {
        Repository repository = new SailRepository(sail);
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.add(read(file), file, RDFFormat.TURTLE);
            Query query = connection.prepareQuery(QueryLanguage.SPARQL, text, base);
            if (query instanceof BooleanQuery ask) {
                return ask.evaluate() ? List.of(EmptyBindingSet.getInstance()) : List.of();
            }
            return QueryResults.asList(((TupleQuery) query).evaluate());
        } finally {
            repository.shutDown();
        }
    }

    private static InputStream read(String file) throws IOException {
        try (InputStream in = W3cEntailmentIT.class.getResourceAsStream(FOLDER + file.substring(BASE.length()))) {
            return new ByteArrayInputStream(in.readAllBytes());
        }
    }
}
