package io.github.rdf4jepp.suites;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.eclipse.rdf4j.common.transaction.QueryEvaluationMode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.datatypes.XMLDatatypeUtil;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.AbstractFederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedService;
import org.eclipse.rdf4j.query.impl.MapBindingSet;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.helpers.QueryResultCollector;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailQuery;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sparql.federation.RepositoryFederatedService;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Every query test of the W3C's SPARQL 1.0 and 1.1 suites, approved or not, with the default graph that users get.
 * RDF4J's own harness leaves out those that are not approved, those with services, and some that its engine fails.
 */
@ExtendWith(NoNetwork.class)
class W3cQueryIT {
    private static final String QUERY = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#";
    private static final String STATUS = "http://www.w3.org/2001/sw/DataAccess/tests/test-dawg#";
    private static final String RESULT_SET = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#";

    private static final List<String> FOLDERS_OF_1_0 = words("""
            algebra ask basic bnode-coreference boolean-effective-value bound cast construct dataset distinct expr-builtin
            expr-equals expr-ops graph i18n open-world optional optional-filter reduced regex solution-seq sort
            syntax-sparql1 syntax-sparql2 syntax-sparql3 syntax-sparql4 syntax-sparql5 triple-match type-promotion""");
    private static final List<String> FOLDERS_OF_1_1 = words("""
            aggregates bind bindings construct csv-tsv-res exists functions grouping json-res negation project-expression
            property-path service subquery syntax-fed syntax-query""");

    /** These expect a default graph without the named graphs' triples. They pass once a dataset names the unnamed graph. */
    private static final Set<String> NEED_OWN_DEFAULT_GRAPH = Set.copyOf(words("""
            join-combo-2 dawg-graph-02 dawg-graph-05 dawg-graph-07 dawg-graph-08 dawg-graph-09 dawg-graph-10b dawg-graph-11"""));

    /** These contradict a later standard or another test. Each must fail, so that the list stays true. */
    private static final Set<String> OUTDATED = Set.of(
            // SPARQL 1.1 reads "456." as an integer and a dot.
            "term-6",
            "term-7",
            "syntax-lit-08",
            // Since RDF 1.1, "a" and "a"^^xsd:string are one term.
            "distinct-2",
            "distinct-9",
            "strdt03",
            "strlang03",
            // SPARQL 1.1 chose the reading of dawg-optional-filter-005-not-simplified.
            "dawg-optional-filter-005-simplified");

    /** These sort numbers among strings, which the standard leaves open. */
    private static final Set<String> IN_ANY_ORDER = Set.of("plus-1.srx", "plus-2.srx");

    @TestFactory
    List<DynamicTest> everyTestOfTheSuites() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String folder : FOLDERS_OF_1_0) {
            tests.addAll(testsIn("/testcases-sparql-1.0-w3c/data-r2/" + folder));
        }
        for (String folder : FOLDERS_OF_1_1) {
            tests.addAll(testsIn("/testcases-sparql-1.1-w3c/" + folder));
        }
        assertThat(tests).hasSizeGreaterThan(700);
        return tests;
    }

    private static List<DynamicTest> testsIn(String folder) throws IOException {
        Manifest manifest = Manifest.of(folder + "/manifest.ttl");
        return manifest.tests().stream()
                // CSV has lost the types of its terms. The same queries run against TSV.
                .filter(test -> !manifest.type(test).startsWith("CSV"))
                .filter(test -> !manifest.objects(test, STATUS + "approval").contains(Values.iri(STATUS + "Withdrawn")))
                .map(test -> dynamicTest(test.getLocalName(), () -> judge(manifest, test)))
                .toList();
    }

    private static void judge(Manifest manifest, IRI test) throws IOException {
        boolean needsOwnDefaultGraph = NEED_OWN_DEFAULT_GRAPH.contains(test.getLocalName());
        if (needsOwnDefaultGraph || OUTDATED.contains(test.getLocalName())) {
            assertThatThrownBy(() -> run(manifest, test, false), "%s passes after all", test)
                    .isInstanceOfAny(AssertionError.class, MalformedQueryException.class);
        }
        if (!OUTDATED.contains(test.getLocalName())) {
            run(manifest, test, needsOwnDefaultGraph);
        }
    }

    private static void run(Manifest manifest, IRI test, boolean ownDefaultGraph) throws IOException {
        Resource action = manifest.action(test);
        Services services = new Services();
        MemoryStore store = new MemoryStore();
        if (manifest.objects(test, Manifest.NAMESPACE + "requires")
                .contains(Values.iri(Manifest.NAMESPACE + "KnownTypesDefault2Neq"))) {
            store.setDefaultQueryEvaluationMode(QueryEvaluationMode.STANDARD);
        }
        SailRepository repository = services.connect(store);
        try (RepositoryConnection connection = repository.getConnection()) {
            if (manifest.type(test).startsWith("Positive")) {
                assertThatCode(() -> prepare(connection, action)).doesNotThrowAnyException();
            } else if (manifest.type(test).startsWith("Negative")) {
                assertThatThrownBy(() -> prepare(connection, action)).isInstanceOf(MalformedQueryException.class);
            } else {
                for (Resource service : manifest.objects(action, QUERY + "serviceData")) {
                    services.add(
                            manifest.object(service, QUERY + "endpoint"),
                            Manifest.graph(manifest.object(service, QUERY + "data")));
                }
                Query query = prepare(connection, manifest.object(action, QUERY + "query"));
                Dataset separate = load(connection, manifest, action, query);
                query.setDataset(ownDefaultGraph ? separate : null);
                compare(query, manifest.result(test));
            }
        } finally {
            repository.shutDown();
            services.close();
        }
    }

    private static Query prepare(RepositoryConnection connection, Resource file) throws IOException {
        return connection.prepareQuery(QueryLanguage.SPARQL, Manifest.text(file), file.stringValue());
    }

    /** Gives the dataset that the test describes. Some queries name further files in {@code FROM}. */
    private static Dataset load(RepositoryConnection connection, Manifest manifest, Resource action, Query query)
            throws IOException {
        SimpleDataset dataset = new SimpleDataset();
        dataset.addDefaultGraph(RDF4J.NIL);
        for (Resource file : manifest.objects(action, QUERY + "data")) {
            connection.add(Manifest.graph(file));
        }
        manifest.objects(action, QUERY + "graphData").forEach(file -> dataset.addNamedGraph((IRI) file));
        Dataset written = ((SailQuery) query).getParsedQuery().getDataset();
        if (written != null) {
            written.getDefaultGraphs().forEach(dataset::addNamedGraph);
            written.getNamedGraphs().forEach(dataset::addNamedGraph);
        }
        for (IRI file : dataset.getNamedGraphs()) {
            connection.add(Manifest.graph(file), file);
        }
        return dataset;
    }

    private static void compare(Query query, Resource result) throws IOException {
        if (query instanceof BooleanQuery ask) {
            assertThat(ask.evaluate()).isEqualTo(expected(result).getBoolean());
        } else if (query instanceof GraphQuery construct) {
            Model found = QueryResults.asModel(construct.evaluate());
            assertThat(Models.isomorphic(found, Manifest.graph(result)))
                    .as("%s", found)
                    .isTrue();
        } else {
            List<String> found = printed(QueryResults.asList(((TupleQuery) query).evaluate()));
            List<String> expected = printed(expected(result).getBindingSets());
            String text = ((SailQuery) query).getParsedQuery().getSourceString();
            if (text.contains("REDUCED")) {
                assertThat(found).hasSameElementsAs(expected);
            } else if (text.matches("(?is).*ORDER\\s+BY[^}]*")
                    && IN_ANY_ORDER.stream().noneMatch(result.stringValue()::endsWith)) {
                assertThat(found).isEqualTo(expected);
            } else {
                assertThat(found).containsExactlyInAnyOrderElementsOf(expected);
            }
        }
    }

    private static QueryResultCollector expected(Resource file) throws IOException {
        String name = file.stringValue();
        if (name.endsWith(".ttl") || name.endsWith(".rdf")) {
            return fromVocabulary(Manifest.graph(file));
        }
        QueryResultCollector result = new QueryResultCollector();
        // One file has empty elements for unbound variables, which RDF4J's parser refuses.
        String text = Manifest.text(file).replaceAll("<binding name=\"\\w+\"></binding>", "");
        try (InputStream in = new ByteArrayInputStream(text.getBytes(UTF_8))) {
            if (text.matches("(?s).*(<boolean>|\"boolean\").*")) {
                result.handleBoolean(QueryResultIO.parseBoolean(
                        in,
                        QueryResultIO.getBooleanParserFormatForFileName(name).orElseThrow()));
            } else {
                QueryResultIO.parseTuple(
                        in,
                        QueryResultIO.getParserFormatForFileName(name).orElseThrow(),
                        result,
                        SimpleValueFactory.getInstance());
            }
        }
        return result;
    }

    /** The older tests describe their results in RDF. */
    private static QueryResultCollector fromVocabulary(Model graph) {
        QueryResultCollector result = new QueryResultCollector();
        Models.objectLiteral(graph.filter(null, Values.iri(RESULT_SET + "boolean"), null))
                .ifPresent(truth -> result.handleBoolean(truth.booleanValue()));
        List<Resource> solutions =
                new ArrayList<>(Models.objectResources(graph.filter(null, Values.iri(RESULT_SET + "solution"), null)));
        solutions.sort(Comparator.comparing(
                solution -> Models.getPropertyLiteral(graph, solution, Values.iri(RESULT_SET + "index"))
                        .map(Literal::intValue)
                        .orElse(0)));
        if (result.getHandledBoolean()) {
            return result;
        }
        result.startQueryResult(List.of());
        for (Resource solution : solutions) {
            MapBindingSet row = new MapBindingSet();
            for (Resource binding : Models.getPropertyResources(graph, solution, Values.iri(RESULT_SET + "binding"))) {
                row.addBinding(
                        Models.getPropertyString(graph, binding, Values.iri(RESULT_SET + "variable"))
                                .orElseThrow(),
                        Models.getProperty(graph, binding, Values.iri(RESULT_SET + "value"))
                                .orElseThrow());
            }
            result.handleSolution(row);
        }
        result.endQueryResult();
        return result;
    }

    /** A blank node is named after the places in which it stands. RDF4J's isomorphism takes too long on equal rows. */
    private static List<String> printed(List<BindingSet> rows) {
        Map<Value, List<String>> places = new HashMap<>();
        for (BindingSet row : rows) {
            row.forEach(binding -> places.computeIfAbsent(binding.getValue(), term -> new ArrayList<>())
                    .add(binding.getName() + printed(row, node -> "")));
        }
        places.values().forEach(Collections::sort);
        return rows.stream()
                .map(row -> printed(row, node -> "_:" + places.get(node).hashCode()))
                .toList();
    }

    private static String printed(BindingSet row, Function<Value, String> blankNodes) {
        Map<String, String> terms = new TreeMap<>();
        row.forEach(binding -> {
            Value term = binding.getValue();
            if (term != null) {
                terms.put(binding.getName(), term.isBNode() ? blankNodes.apply(term) : printed(term));
            }
        });
        return terms.toString();
    }

    /** The standard does not say how a computed number is spelt, nor in which case a language tag is. */
    private static String printed(Value term) {
        if (!(term instanceof Literal literal)) {
            return "<" + term + ">";
        }
        String label = literal.getLabel();
        if (XMLDatatypeUtil.isNumericDatatype(literal.getDatatype()) && label.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?")) {
            label = new BigDecimal(label).stripTrailingZeros().toPlainString();
        }
        return label + "^^" + literal.getDatatype().getLocalName() + "@"
                + literal.getLanguage().orElse("").toLowerCase(Locale.ROOT);
    }

    private static List<String> words(String text) {
        return List.of(text.split("\\s+"));
    }

    /** Stands in for the endpoints that a test describes. Any other cannot be reached. */
    private static final class Services extends AbstractFederatedServiceResolver {
        private final Map<String, SailRepository> endpoints = new HashMap<>();

        SailRepository connect(MemoryStore store) {
            SailRepository repository = new SailRepository(Subject.over(store));
            repository.setFederatedServiceResolver(this);
            return repository;
        }

        void add(Resource address, Model data) {
            SailRepository endpoint = connect(new MemoryStore());
            endpoints.put(address.stringValue(), endpoint);
            try (RepositoryConnection connection = endpoint.getConnection()) {
                connection.add(data);
            }
        }

        void close() {
            shutDown();
            endpoints.values().forEach(SailRepository::shutDown);
        }

        @Override
        protected FederatedService createService(String address) {
            if (!endpoints.containsKey(address)) {
                throw new QueryEvaluationException("the test has no endpoint " + address);
            }
            return new RepositoryFederatedService(endpoints.get(address), false);
        }
    }
}
