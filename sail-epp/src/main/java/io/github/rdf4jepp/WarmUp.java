package io.github.rdf4jepp;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a few queries on a graph of its own, once in a JVM and on another core. A first query would otherwise spend most of
 * its time loading and linking the classes of the parser and the engine.
 */
final class WarmUp {
    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);
    private static final Set<List<Object>> STARTED = ConcurrentHashMap.newKeySet();

    private WarmUp() {}

    /** Starts it for the reasoning that the settings choose, unless it has run for that or they allow only one thread. */
    static void start(Settings settings) {
        Rules rules = settings.get(Settings.RULES);
        boolean shaclRules = settings.get(Settings.SHACL_RULES);
        if (settings.get(Settings.THREADS) > 1 && STARTED.add(List.of(rules, shaclRules))) {
            Settings own = Settings.DEFAULTS
                    .with(Settings.RULES, rules)
                    .with(Settings.SHACL_RULES, shaclRules)
                    .with(Settings.THREADS, 1);
            Thread thread = new Thread(() -> runQuietly(own), "rdf4j-epp-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Runs the requests, and tells how many rows each query gave. */
    static List<Long> run(Settings settings) throws IOException {
        String[] parts;
        try (InputStream in = Objects.requireNonNull(WarmUp.class.getResourceAsStream("warm-up.rq"))) {
            parts = new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\\R\\R");
        }
        EppSail sail = new EppSail(new MemoryStore());
        sail.setSettings(settings);
        SailRepository repository = new SailRepository(sail);
        List<Long> sizes = new ArrayList<>();
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.add(QueryResults.asModel(
                    connection.prepareGraphQuery(parts[0] + "\n" + parts[1]).evaluate()));
            for (int i = 2; i < parts.length; i++) {
                sizes.add((long) QueryResults.asList(connection
                                .prepareTupleQuery(parts[0] + "\n" + parts[i])
                                .evaluate())
                        .size());
                sail.set(Settings.ADJACENCY, AdjacencyPolicy.ALWAYS);
            }
        } finally {
            repository.shutDown();
        }
        return sizes;
    }

    private static void runQuietly(Settings settings) {
        try {
            run(settings);
        } catch (IOException | RuntimeException | LinkageError e) {
            // An application that is undeployed meanwhile takes its classes away.
            LOG.debug("The warm-up has ended early", e);
        }
    }
}
