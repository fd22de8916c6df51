package io.github.rdf4jepp.testing;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.Internals;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/** A repository on an {@link EppSail}, for a try-with-resources. */
public final class EppRepository extends SailRepository implements AutoCloseable {
    private final String name;

    /** Over any store. With adjacency forced on, other threads help with the smallest work too. */
    public EppRepository(NotifyingSail store, AdjacencyPolicy adjacency) {
        super(new EppSail(store));
        sail().set(Settings.ADJACENCY, adjacency);
        if (adjacency == AdjacencyPolicy.ALWAYS) {
            Internals.forceThreads(sail());
        }
        name = store.getClass().getSimpleName() + " with adjacency " + adjacency;
        init();
    }

    /** Over any store, with settings that hold from its start. */
    public EppRepository(NotifyingSail store, Settings settings) {
        super(new EppSail(store));
        sail().setSettings(settings);
        name = store.getClass().getSimpleName() + " with " + settings;
        init();
    }

    /** Over a new store in a folder of its own under the given one. */
    public EppRepository(Store store, AdjacencyPolicy adjacency, Path parent) {
        this(store.create(parent.resolve(store + "-" + adjacency)), adjacency);
    }

    /** In memory, with the default settings and the given TriG. */
    public static EppRepository holding(String trig) {
        return new EppRepository(new MemoryStore(), AdjacencyPolicy.AUTO).load(Terms.model(trig));
    }

    /** The SAIL. */
    public EppSail sail() {
        return (EppSail) getSail();
    }

    /** Makes these the only statements, by one transaction that writes just the difference. */
    public EppRepository load(Model data) {
        try (RepositoryConnection connection = getConnection()) {
            Model stale = stored();
            Model fresh = new LinkedHashModel(data);
            stale.forEach(
                    quad -> fresh.remove(quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getContext()));
            connection.begin();
            stale.stream()
                    .filter(quad ->
                            !data.contains(quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getContext()))
                    .forEach(quad -> connection.remove(
                            quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getContext()));
            connection.add(fresh);
            connection.commit();
        }
        return this;
    }

    /** The explicit statements. */
    public Model stored() {
        try (RepositoryConnection connection = getConnection()) {
            return QueryResults.asModel(connection.getStatements(null, null, null, false));
        }
    }

    /** {@link Rows#select} on a connection of its own. */
    public List<List<String>> select(String query) {
        try (RepositoryConnection connection = getConnection()) {
            return Rows.select(connection, query);
        }
    }

    /** Runs an update, with {@link Terms#NAMESPACES} declared, on a connection of its own. */
    public void update(String update) {
        try (RepositoryConnection connection = getConnection()) {
            connection.prepareUpdate(Terms.PREFIXES + update).execute();
        }
    }

    @Override
    public void close() {
        shutDown();
    }

    @Override
    public String toString() {
        return name;
    }
}
