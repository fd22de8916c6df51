package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.ruleset.RuleSets;
import io.github.rdf4jepp.naive.Closure;
import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.RandomData;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Test;

/** Look-ups with no predicate against the naive closure, before and after they have paid for the closure's arrays. */
class VariablePredicateAgreementTest {
    private static final int ROUNDS = 150;
    private static final int LOOK_UPS = 12;
    private static final long AMPLE = 1L << 30;

    @Test
    void rewritingGivesTheClosureUnderNarrowAndWideSchemas() {
        for (long seed : Seeds.forRounds(ROUNDS)) {
            Dice dice = new Dice(seed);
            RandomData data = data(dice);
            Model model = model(dice, data);
            List<IRI> schemaGraphs = schemaGraphs(dice);
            Model expected = Closure.of(model, schemaGraphs);
            for (boolean isLocal : List.of(false, true)) {
                Graph closure = closure(model, schemaGraphs, isLocal, dice.oneIn(2), AMPLE);
                assertMatches(seed, closure, expected, null, null, null);
                for (int i = 0; i < LOOK_UPS; i++) {
                    Resource subject = dice.oneIn(3) ? null : subject(dice, expected);
                    IRI predicate = dice.oneIn(3) ? RDF.TYPE : null;
                    assertMatches(seed, closure, expected, subject, predicate, dice.oneIn(2) ? null : data.constant());
                }
                assertMatches(seed, closure, expected, null, null, null);
            }
        }
    }

    @Test
    void theArraysFollowCommitsOwnWritesAndTheChoiceOfGraphs() {
        try (EppRepository repository = new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS)) {
            for (long seed : Seeds.forRounds(ROUNDS / 5)) {
                Dice dice = new Dice(seed);
                RandomData data = data(dice);
                Model model = model(dice, data);
                List<IRI> schemaGraphs = schemaGraphs(dice);
                repository.load(model).sail().set(Settings.SCHEMA_GRAPHS, schemaGraphs);
                Resource[] contexts =
                        RandomData.GRAPHS.subList(dice.below(3), 3).toArray(Resource[]::new);
                try (RepositoryConnection writer = repository.getConnection();
                        RepositoryConnection reader = repository.getConnection()) {
                    for (int change = 0; change < 3; change++) {
                        Model before = Closure.of(model, schemaGraphs);
                        assertSees(seed, reader, before, dice, contexts);
                        Statement added = data.statement();
                        model.add(added);
                        writer.begin();
                        writer.add(added);
                        assertSees(seed, writer, Closure.of(model, schemaGraphs), dice, contexts);
                        assertSees(seed, reader, before, dice, contexts);
                        writer.commit();
                    }
                }
            }
        }
    }

    @Test
    void aClosureBeyondTheBudgetIsAnsweredWithoutArrays() {
        Model model = new LinkedHashModel();
        for (int i = 0; i < 150; i++) {
            model.add(iri("class", i), RDFS.SUBCLASSOF, iri("class", i + 1));
        }
        Model expected = Closure.of(model, List.of());
        try (EppRepository repository = new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS).load(model)) {
            repository.sail().set(Settings.QUERY_MEMORY, new ByteSize(300_000));
            for (int run = 0; run < 3; run++) {
                assertThat(repository.select("SELECT * { ?s ?p ?o }")).hasSameSizeAs(expected);
            }
            assertThat(repository.sail().getCacheStatistics().bytes()).isLessThan(100_000);
        }
    }

    private static RandomData data(Dice dice) {
        RandomData.Schema schema = dice.oneOf(RandomData.Schema.ORDINARY, RandomData.Schema.REFLECTIVE);
        return new RandomData(dice, 3 + dice.below(4), schema, true);
    }

    /** Half of the schemas have more domains and ranges than are tried one by one. */
    private static Model model(Dice dice, RandomData data) {
        Model model = data.model();
        IRI graph = RandomData.GRAPHS.get(0);
        for (int i = dice.oneIn(2) ? 0 : 20 + dice.below(30); i > 0; i--) {
            Value type = dice.oneIn(2) ? data.constant() : iri("class", dice.below(8));
            model.add(iri("property", i), dice.oneOf(RDFS.DOMAIN, RDFS.RANGE), type, graph);
            if (dice.oneIn(4)) {
                model.add(data.predicate(), RDFS.SUBPROPERTYOF, iri("property", i), graph);
            } else if (dice.oneIn(4)) {
                model.add(iri("class", dice.below(8)), RDFS.SUBCLASSOF, data.constant(), graph);
            }
        }
        return model;
    }

    private static List<IRI> schemaGraphs(Dice dice) {
        return dice.oneIn(3) ? RandomData.GRAPHS.subList(0, 1 + dice.below(2)) : List.of();
    }

    private static Resource subject(Dice dice, Model model) {
        return dice.pick(List.copyOf(model.subjects()));
    }

    private static IRI iri(String kind, int number) {
        return Values.iri("urn:" + kind + number);
    }

    private static void assertSees(
            long seed, RepositoryConnection connection, Model expected, Dice dice, Resource[] someContexts) {
        Resource[] contexts = dice.oneIn(2) ? someContexts : new Resource[0];
        for (int i = 0; i < LOOK_UPS; i++) {
            Resource subject = subject(dice, expected);
            assertThat(sorted(QueryResults.asList(connection.getStatements(subject, null, null, contexts))))
                    .as("seed %d, %s", seed, subject)
                    .isEqualTo(sorted(expected.filter(subject, null, null, contexts)));
        }
    }

    private static void assertMatches(
            long seed, Graph closure, Model expected, Resource subject, IRI predicate, Value object) {
        assertThat(sorted(match(closure, subject, predicate, object)))
                .as("seed %d, %s %s %s", seed, subject, predicate, object)
                .isEqualTo(sorted(expected.filter(subject, predicate, object)));
    }

    private static List<Statement> match(Graph graph, Resource subject, IRI predicate, Value object) {
        Terms terms = graph.terms();
        List<Statement> found = new ArrayList<>();
        graph.links(terms.idOrAny(predicate))
                .match(terms.idOrAny(subject), terms.idOrAny(object))
                .forEach(triple -> found.add(Statements.statement(
                        (Resource) terms.value(triple.subject),
                        (IRI) terms.value(triple.predicate),
                        terms.value(triple.object),
                        (Resource) terms.valueOrNull(triple.context))));
        return found;
    }

    private static List<String> sorted(Collection<Statement> quads) {
        return quads.stream()
                .map(quad -> quad.getSubject() + " " + quad.getPredicate() + " " + quad.getObject() + " "
                        + quad.getContext())
                .sorted()
                .toList();
    }

    private static Graph closure(
            Model model, List<IRI> schemaGraphs, boolean isLocal, boolean findsByObject, long budget) {
        Terms terms = new TermTable(term -> true, AMPLE);
        Guard guard = new Guard(budget, () -> "the test");
        Graph stored = new ModelGraph(model, terms, isLocal, findsByObject, new HashMap<>());
        Model ofSchema = model.filter(null, null, null, schemaGraphs.toArray(Resource[]::new));
        Graph schemaGraph = schemaGraphs.isEmpty()
                ? stored
                : new ModelGraph(ofSchema, terms, isLocal, findsByObject, new HashMap<>());
        return RuleSets.read(Settings.DEFAULTS, schemaGraph, stored, guard)
                .closure(new Evidence(stored, schemaGraph, true, guard, null));
    }

    /** Only a local one shows its arrays. */
    private record ModelGraph(
            Model model, Terms terms, boolean isLocal, boolean findsByObject, Map<Integer, Links> known)
            implements Graph {
        @Override
        public Links links(int predicate) {
            return known.computeIfAbsent(predicate, absent -> {
                EdgeBuffer edges = new EdgeBuffer();
                for (Statement quad : model) {
                    if (predicate == ANY || predicate == terms.id(quad.getPredicate())) {
                        edges.add(
                                terms.id(quad.getSubject()),
                                terms.id(quad.getPredicate()),
                                terms.id(quad.getObject()),
                                quad.getContext() == null ? NO_CONTEXT : terms.id(quad.getContext()));
                    }
                }
                Adjacency arrays = new Adjacency(edges, new Guard(AMPLE, () -> "the test"));
                return isLocal ? arrays : arrays::match;
            });
        }
    }
}
