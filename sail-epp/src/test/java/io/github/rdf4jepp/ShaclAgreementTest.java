package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.naive.Closure;
import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.RandomShapes;
import io.github.rdf4jepp.testing.Terms;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.helpers.SailConnectionWrapper;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.sail.shacl.ShaclSail;
import org.eclipse.rdf4j.sail.shacl.ShaclSailConnection;
import org.eclipse.rdf4j.sail.shacl.ShaclSailValidationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random shapes, schemas and transactions. ShaclSail above must commit exactly the states whose closure conforms, and
 * below exactly those whose stated triples do.
 */
class ShaclAgreementTest {
    private static final int TRANSACTIONS = 25;

    private int commits;
    private int refusals;

    @ParameterizedTest(name = "ShaclSail above: {0}")
    @ValueSource(booleans = {true, false})
    void eachCommitConformsAndEachRefusalWasDue(boolean above) {
        for (long seed : Seeds.forRounds(above ? 30 : 6)) {
            ShaclSail shacl = new ShaclSail(above ? new EppSail(new MemoryStore()) : new MemoryStore());
            // Its own rule for subclasses is left out of revalidate(), so below there would be no one right answer.
            shacl.setRdfsSubClassReasoning(above);
            SailRepository repository = new SailRepository(above ? shacl : new EppSail(shacl));
            // A second connection makes ShaclSail validate a SNAPSHOT transaction on a copy.
            try (SailRepositoryConnection connection = repository.getConnection();
                    SailRepositoryConnection other = repository.getConnection()) {
                transact(seed, above, connection, other);
            } finally {
                repository.shutDown();
            }
        }
        assertThat(refusals).isPositive();
        assertThat(commits).isGreaterThan(refusals);
    }

    private void transact(
            long seed, boolean above, SailRepositoryConnection connection, SailRepositoryConnection other) {
        Dice dice = new Dice(seed);
        RandomShapes shapes = new RandomShapes(dice);
        connection.add(Terms.model(shapes.turtle()), RDF4J.SHACL_SHAPE_GRAPH);
        Model stored = new LinkedHashModel();
        for (int round = 0; round < TRANSACTIONS; round++) {
            Model next = new LinkedHashModel(stored);
            List<String> writes = new ArrayList<>();
            connection.begin(dice.oneOf(IsolationLevels.SNAPSHOT_READ, IsolationLevels.SNAPSHOT));
            for (int left = 1 + dice.below(4); left > 0; left--) {
                writes.add(write(dice, connection, next, dice.oneIn(round < 4 ? 2 : 12)));
            }
            boolean committed = commits(connection);
            String story = "seed %d%n%s%n%s%n%s".formatted(seed, shapes.turtle(), stored, writes);

            assertThat(committed).as(story).isEqualTo(shapes.accept(above ? Closure.of(next, List.of()) : next));
            stored = committed ? next : stored;
            assertThat(QueryResults.asList(other.getStatements(null, null, null, false)))
                    .as(story)
                    .hasSameElementsAs(stored);
            assertThat(revalidates(other)).as(story).isTrue();
        }
    }

    private static String write(Dice dice, SailRepositoryConnection connection, Model model, boolean ofSchema) {
        boolean removes = !model.isEmpty() && dice.oneIn(3);
        Statement triple = removes ? dice.pick(List.copyOf(model)) : ofSchema ? schemaTriple(dice) : dataTriple(dice);
        String update = "%s DATA { %s %s %s }"
                .formatted(
                        removes ? "DELETE" : "INSERT",
                        Terms.print(triple.getSubject()),
                        Terms.print(triple.getPredicate()),
                        Terms.print(triple.getObject()));
        if (dice.oneIn(2)) {
            connection.prepareUpdate(Terms.PREFIXES + update).execute();
        } else if (removes) {
            connection.remove(triple);
        } else {
            connection.add(triple);
        }
        if (removes) {
            model.remove(triple);
        } else {
            model.add(triple);
        }
        return update;
    }

    private static Statement schemaTriple(Dice dice) {
        return Terms.model(dice.oneOf(
                                "%1$s rdfs:subClassOf %2$s .",
                                "%3$s rdfs:subPropertyOf %4$s .",
                                "%3$s rdfs:subPropertyOf %4$s .",
                                "%3$s rdfs:domain %1$s .",
                                "%3$s rdfs:range %1$s .")
                        .formatted(
                                Terms.print(dice.pick(RandomShapes.CLASSES)),
                                Terms.print(dice.pick(RandomShapes.CLASSES)),
                                Terms.print(dice.pick(RandomShapes.PROPERTIES)),
                                Terms.print(dice.pick(RandomShapes.PROPERTIES))))
                .iterator()
                .next();
    }

    private static Statement dataTriple(Dice dice) {
        boolean types = dice.oneIn(4);
        return Values.getValueFactory()
                .createStatement(
                        dice.pick(RandomShapes.NODES),
                        types ? RDF.TYPE : dice.pick(RandomShapes.PROPERTIES),
                        types ? dice.pick(RandomShapes.CLASSES) : dice.pick(RandomShapes.NODES));
    }

    private boolean commits(SailRepositoryConnection connection) {
        try {
            connection.commit();
            commits++;
            return true;
        } catch (RepositoryException e) {
            assertThat(e).hasCauseInstanceOf(ShaclSailValidationException.class);
            connection.rollback();
            refusals++;
            return false;
        }
    }

    private static boolean revalidates(SailRepositoryConnection connection) {
        SailConnection shacl = connection.getSailConnection();
        while (!(shacl instanceof ShaclSailConnection)) {
            shacl = ((SailConnectionWrapper) shacl).getWrappedConnection();
        }
        connection.begin();
        try {
            return ((ShaclSailConnection) shacl).revalidate().conforms();
        } finally {
            connection.rollback();
        }
    }
}
