package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.naive.Closure;
import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.OwlClosure;
import io.github.rdf4jepp.naive.RandomOntology;
import io.github.rdf4jepp.naive.RlClosure;
import io.github.rdf4jepp.reasoning.Proof;
import io.github.rdf4jepp.reasoning.Reasoning;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.inferencer.fc.DirectTypeHierarchyInferencer;
import org.eclipse.rdf4j.sail.inferencer.fc.SchemaCachingRDFSInferencer;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stores live through all rounds, and each round changes its schema, so nothing stale may be remembered. */
class RuleSetsAgreementTest {
    private static final List<EppRepository> REPOSITORIES = new ArrayList<>();
    private static final List<IRI> DIRECT = Stream.of("directType", "directSubClassOf", "directSubPropertyOf")
            .map(name -> Values.iri("http://www.openrdf.org/schema/sesame#" + name))
            .toList();

    /** The statements that a rule set gives in some graphs together. */
    private interface Reference {
        Model closure(Collection<Statement> data, List<IRI> schemaGraphs, List<Resource> graphs);
    }

    @BeforeAll
    static void open(@TempDir Path folder) {
        for (AdjacencyPolicy policy : AdjacencyPolicy.values()) {
            REPOSITORIES.add(new EppRepository(Store.MEMORY, policy, folder));
        }
        REPOSITORIES.add(new EppRepository(Store.NATIVE, AdjacencyPolicy.AUTO, folder));
        REPOSITORIES.add(new EppRepository(Store.LMDB, AdjacencyPolicy.ALWAYS, folder));
    }

    @AfterAll
    static void close() {
        REPOSITORIES.forEach(EppRepository::close);
    }

    @Test
    void owlGivesTheNaiveClosureAndProofsWhoseLeavesGiveTheTripleAgain() {
        check(Rules.OWL, OwlClosure::of, 15);
    }

    @Test
    void owlRlGivesTheNaiveClosureAndProofsWhoseLeavesGiveTheTripleAgain() {
        check(Rules.OWL_RL, (data, schemaGraphs, graphs) -> RlClosure.of(data, schemaGraphs, graphs, List.of()), 15);
    }

    @Test
    void rdfsGivesTheStatementsOfRdf4jsInferencerAndProofsWhoseLeavesGiveTheTripleAgain() {
        check(Rules.RDFS, (data, schemaGraphs, graphs) -> within(inferred(data), graphs), 4);
    }

    @Test
    void rhoDfIgnoresOwlAxiomsAndGivesProofsWhoseLeavesGiveTheTripleAgain() {
        check(Rules.RHO_DF, (data, schemaGraphs, graphs) -> within(Closure.of(data, schemaGraphs), graphs), 4);
    }

    private static void check(Rules rules, Reference reference, int rounds) {
        for (long seed : Seeds.forRounds(rounds)) {
            Dice dice = new Dice(seed);
            RandomOntology ontology = new RandomOntology(dice, rules);
            EppRepository repository = REPOSITORIES.get((int) (seed % REPOSITORIES.size()));
            List<IRI> schemaGraphs = rules != Rules.RDFS && dice.oneIn(6) ? List.of(Terms.iri("g")) : List.of();
            repository.sail().set(Settings.RULES, rules);
            repository.sail().set(Settings.SCHEMA_GRAPHS, schemaGraphs);
            for (int step = 0; step < 3; step++) {
                Model data = ontology.model();
                try (RepositoryConnection connection = repository.load(data).getConnection()) {
                    Model closure = reference.closure(data, schemaGraphs, List.of());
                    checkLookUps(connection, closure, List.of(), dice, ontology);
                    int from = dice.below(3);
                    List<Resource> some = RandomOntology.GRAPHS.subList(from, Math.min(3, from + 1 + dice.below(2)));
                    checkLookUps(connection, reference.closure(data, schemaGraphs, some), some, dice, ontology);
                    checkQueries(connection, closure, ontology);
                    checkProofs(
                            connection,
                            data,
                            closure,
                            dice,
                            leaves -> reference.closure(leaves, schemaGraphs, List.of()));
                    if (step == 0 && closure.size() < 400) {
                        checkDirect(connection, closure);
                    }
                } catch (AssertionError | RuntimeException e) {
                    throw new AssertionError(
                            "seed " + seed + ", step " + step + " on " + repository + ", schema in " + schemaGraphs
                                    + ":\n" + String.join("\n", lines(data)) + "\n" + e.getMessage(),
                            e);
                }
                ontology.change();
            }
        }
    }

    private static void checkLookUps(
            RepositoryConnection connection, Model closure, List<Resource> graphs, Dice dice, RandomOntology ontology) {
        List<Statement> all = List.copyOf(closure);
        for (int i = 0; i < 32; i++) {
            Statement near = all.isEmpty() || dice.oneIn(4)
                    ? Statements.statement(ontology.node(), ontology.predicate(), ontology.node(), null)
                    : all.get(dice.below(all.size()));
            if (dice.oneIn(4) && closure.contains(null, RDF.TYPE, null)) {
                List<Statement> types = List.copyOf(closure.filter(null, RDF.TYPE, null));
                near = Statements.statement(
                        near.getSubject(),
                        RDF.TYPE,
                        types.get(dice.below(types.size())).getObject(),
                        null);
            }
            Resource subject = (i & 1) == 0 ? near.getSubject() : null;
            IRI predicate = (i & 2) == 0 || i >= 8 ? near.getPredicate() : null;
            Value object = (i & 4) == 0 ? near.getObject() : null;
            assertSame(
                    subject + " " + predicate + " " + object + " in " + graphs,
                    QueryResults.asList(
                            connection.getStatements(subject, predicate, object, graphs.toArray(new Resource[0]))),
                    closure.filter(subject, predicate, object));
        }
    }

    private static void checkQueries(RepositoryConnection connection, Model closure, RandomOntology ontology) {
        String one = "<" + ontology.predicate() + ">";
        String other = "<" + ontology.predicate() + ">";
        try (EppRepository stored = EppRepository.holding("").load(closure)) {
            stored.sail().setReasoning(false);
            for (String pattern : List.of(
                    "?x ?p ?y",
                    "GRAPH ?g { ?x ?p ?y }",
                    "?x " + one + "* ?y",
                    "?x (" + one + "|^" + other + ")+ <" + ontology.node() + ">",
                    "?x a/rdfs:subClassOf+ ?y",
                    "GRAPH ?g { ?x " + one + "+ ?y }",
                    "?x a :C0 ; " + one + " ?y . ?y " + other + " ?z . OPTIONAL { ?z a ?t }",
                    "?x a :C1 , :C2")) {
                String query = "SELECT * { " + pattern + " }";
                assertThat(Rows.select(connection, query)).as(query).isEqualTo(stored.select(query));
            }
        }
    }

    static void checkProofs(
            RepositoryConnection connection,
            Model data,
            Model closure,
            Dice dice,
            Function<List<Statement>, Model> close) {
        List<Statement> concluded = closure.stream()
                .filter(quad -> !data.contains(quad.getSubject(), quad.getPredicate(), quad.getObject()))
                .toList();
        for (int i = 0; i < 6 && !concluded.isEmpty(); i++) {
            Statement triple = concluded.get(dice.below(concluded.size()));
            Resource subject = triple.getSubject();
            IRI predicate = triple.getPredicate();
            Value object = (i == 0 ? concluded.get(dice.below(concluded.size())) : triple).getObject();
            Optional<Proof> proof = Reasoning.why(connection, subject, predicate, object);
            assertThat(proof.isPresent())
                    .as("whether %s %s %s has a proof", subject, predicate, object)
                    .isEqualTo(closure.contains(subject, predicate, object));
            if (proof.isPresent()) {
                List<Statement> leaves = proof.get().statements();
                assertThat(lines(data)).as("%s", proof.get()).containsAll(lines(leaves));
                assertThat(close.apply(leaves).contains(subject, predicate, object))
                        .as("whether the leaves give the triple again:%n%s", proof.get())
                        .isTrue();
            }
        }
    }

    private static void checkDirect(RepositoryConnection connection, Model closure) {
        SailRepository reference = new SailRepository(new DirectTypeHierarchyInferencer(new MemoryStore()));
        try (RepositoryConnection expected = reference.getConnection()) {
            expected.add(closure);
            for (IRI predicate : DIRECT) {
                Model direct = QueryResults.asModel(expected.getStatements(null, predicate, null));
                assertSame(
                        "" + predicate, QueryResults.asList(connection.getStatements(null, predicate, null)), direct);
                for (Value object : direct.objects().stream().limit(3).toList()) {
                    assertSame(
                            predicate + " " + object,
                            QueryResults.asList(connection.getStatements(null, predicate, object)),
                            direct.filter(null, null, object));
                }
            }
        } finally {
            reference.shutDown();
        }
    }

    private static Model inferred(Collection<Statement> data) {
        SailRepository reference = new SailRepository(new SchemaCachingRDFSInferencer(new MemoryStore()));
        try (RepositoryConnection connection = reference.getConnection()) {
            connection.add(data);
            return QueryResults.asModel(connection.getStatements(null, null, null));
        } finally {
            reference.shutDown();
        }
    }

    private static Model within(Model closure, List<Resource> graphs) {
        return closure.filter(null, null, null, graphs.toArray(new Resource[0]));
    }

    static void assertSame(String question, Collection<Statement> actual, Collection<Statement> expected) {
        List<String> surplus = new ArrayList<>(lines(actual));
        List<String> missing = new ArrayList<>(lines(expected));
        missing.removeIf(surplus::remove);
        assertThat(Map.of("missing", missing, "surplus", surplus))
                .as(question)
                .isEqualTo(Map.of("missing", List.of(), "surplus", List.of()));
    }

    static List<String> lines(Collection<Statement> statements) {
        return statements.stream()
                .map(quad -> Stream.of(quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getContext())
                        .map(Terms::print)
                        .collect(Collectors.joining(" ")))
                .sorted()
                .toList();
    }
}
