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
import java.util.function.BooleanSupplier;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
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

    /**
     * Starts it for the reasoning that the settings choose, unless it has run for that or they allow only one thread.
     *
     * @param isOvertaken whether a real query has come, which needs the cores for itself and its compilers
     */
    static void start(Settings settings, BooleanSupplier isOvertaken) {
        Rules rules = settings.get(Settings.RULES);
        boolean shaclRules = settings.get(Settings.SHACL_RULES);
        if (settings.get(Settings.THREADS) > 1 && STARTED.add(List.of(rules, shaclRules))) {
            Settings own = Settings.DEFAULTS
                    .with(Settings.RULES, rules)
                    .with(Settings.SHACL_RULES, shaclRules)
                    .with(Settings.THREADS, 1);
            Thread thread = new Thread(() -> runQuietly(own, isOvertaken), "rdf4j-epp-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Runs the requests, and tells how many rows each query gave. */
    static List<Long> run(Settings settings, BooleanSupplier isOvertaken) throws IOException {
        String[] parts;
        try (InputStream in = Objects.requireNonNull(WarmUp.class.getResourceAsStream("warm-up.rq"))) {
            parts = new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\\R\\R");
        }
        EppSail sail = new EppSail(new MemoryStore());
        sail.setSettings(settings);
        SailRepository repository = new SailRepository(sail);
        List<Long> sizes = new ArrayList<>();
        try (RepositoryConnection connection = repository.getConnection()) {
            for (int i = 1; i < parts.length && !isOvertaken.getAsBoolean(); i++) {
                Query query = connection.prepareQuery(parts[0] + "\n" + parts[i]);
                if (query instanceof GraphQuery data) {
                    connection.add(QueryResults.asModel(data.evaluate()));
                } else {
                    sizes.add((long)
                            QueryResults.asList(((TupleQuery) query).evaluate()).size());
                }
                sail.set(Settings.ADJACENCY, i % 2 == 0 ? AdjacencyPolicy.ALWAYS : AdjacencyPolicy.AUTO);
            }
        } finally {
            repository.shutDown();
        }
        return sizes;
    }

    private static void runQuietly(Settings settings, BooleanSupplier isOvertaken) {
        try {
            run(settings, isOvertaken);
        } catch (IOException | RuntimeException | LinkageError e) {
            // An application that is undeployed meanwhile takes its classes away.
            LOG.debug("The warm-up has ended early", e);
        }
    }
}
