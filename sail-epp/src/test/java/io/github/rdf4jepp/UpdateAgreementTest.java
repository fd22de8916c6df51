package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;

import com.carrotsearch.hppc.BitMixer;
import io.github.rdf4jepp.internal.host.StatementListener;
import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.RandomUpdate;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random updates leave the quads that the naive store has, on each store and at each isolation level. */
class UpdateAgreementTest {
    @Test
    void randomUpdatesLeaveTheNaiveQuads(@TempDir Path folder) {
        List<EppRepository> repositories = new ArrayList<>();
        for (Store store : Store.values()) {
            repositories.add(new EppRepository(store, AdjacencyPolicy.AUTO, folder));
        }
        repositories.add(new EppRepository(Store.MEMORY, AdjacencyPolicy.ALWAYS, folder));
        List<String> failures = new ArrayList<>();
        int changing = 0;
        long[] seeds = Seeds.forRounds(800);
        try {
            for (int round = 0; round < seeds.length && failures.size() < 10; round++) {
                RandomUpdate update = RandomUpdate.of(seeds[round]);
                changing += update.before().equals(update.after()) ? 0 : 1;
                Dice dice = new Dice(-seeds[round]);
                EppRepository repository = dice.pick(repositories);
                IsolationLevels level = dice.oneIn(4) ? null : dice.pick(List.of(IsolationLevels.values()));
                String outcome = mismatch(update, repository, level, dice);
                if (!outcome.isEmpty()) {
                    failures.add("seed %d on %s at %s%n%s%n%s%nexpected %s%nfound %s%n"
                            .formatted(
                                    seeds[round],
                                    repository,
                                    level,
                                    update.before(),
                                    update.text(),
                                    update.after(),
                                    outcome));
                }
            }
        } finally {
            repositories.forEach(EppRepository::close);
        }
        assertThat(failures).isEmpty();
        assertThat(changing).as("updates that change the data").isGreaterThanOrEqualTo(seeds.length / 3);
    }

    /** Without a level, the update commits by itself. */
    private static String mismatch(RandomUpdate update, EppRepository repository, IsolationLevels level, Dice dice) {
        boolean loadsInTransaction = level != null && dice.oneIn(3);
        repository.load(Terms.model(loadsInTransaction ? "" : update.before()));
        Model expected = Terms.model(update.after());
        Model heard = dice.oneIn(3) ? repository.stored() : null;
        try (SailRepositoryConnection connection = repository.getConnection()) {
            if (heard != null) {
                ((NotifyingSailConnection) connection.getSailConnection()).addConnectionListener(keeping(heard));
            }
            if (level != null) {
                connection.begin(level);
            }
            if (loadsInTransaction) {
                connection.add(Terms.model(update.before()));
            }
            Update request = connection.prepareUpdate(Terms.PREFIXES + update.text());
            // RDF4J Server sets an empty dataset on the updates of a transaction.
            request.setDataset(dice.oneIn(3) ? new SimpleDataset() : null);
            request.execute();
            if (level != null) {
                Model seen = dice.oneIn(2)
                        ? QueryResults.asModel(connection.getStatements(null, null, null, false))
                        : expected;
                connection.commit();
                if (!described(seen).equals(described(expected))) {
                    return "before the commit " + seen;
                }
            }
        } catch (RuntimeException e) {
            return e.toString();
        }
        if (heard != null && !described(heard).equals(described(expected))) {
            return "by a listener " + heard;
        }
        Model found = repository.stored();
        return described(found).equals(described(expected)) ? "" : found.toString();
    }

    private static StatementListener keeping(Model copy) {
        return (quad, added) -> {
            if (added) {
                copy.add(quad);
            } else {
                copy.remove(quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getContext());
            }
        };
    }

    /** The quads, with each blank node named by the quads that it is in. A test of isomorphism stalls on many that are alike. */
    private static List<String> described(Model quads) {
        Map<Value, Integer> names = new HashMap<>();
        for (int round = 0; round < 3; round++) {
            Map<Value, Integer> finer = new HashMap<>();
            for (Statement quad : quads) {
                List<Value> terms = terms(quad);
                for (int place = 0; place < terms.size(); place++) {
                    finer.merge(
                            terms.get(place), BitMixer.mix32((describe(quad, names) + place).hashCode()), Integer::sum);
                }
            }
            names.putAll(finer);
        }
        return quads.stream().map(quad -> describe(quad, names)).sorted().toList();
    }

    private static String describe(Statement quad, Map<Value, Integer> names) {
        return terms(quad).stream()
                .map(term -> term instanceof BNode ? "_:" + names.get(term) : Terms.print(term))
                .collect(Collectors.joining(" "));
    }

    private static List<Value> terms(Statement quad) {
        return Arrays.asList(quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getContext());
    }
}
