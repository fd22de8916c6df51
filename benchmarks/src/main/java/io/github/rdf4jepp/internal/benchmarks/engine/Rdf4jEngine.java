package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.parser.EppParserFactory;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.query.parser.QueryParserRegistry;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParserFactory;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.inferencer.fc.SchemaCachingRDFSInferencer;

/**
 * RDF4J's stores with their default settings: bare, under this SAIL, or under the inferencer. A materialized store holds
 * the closure under ρdf, or under OWL, as stated triples.
 */
public enum Rdf4jEngine implements Engine {
    EPP_MEMORY("EPP on memory"),
    EPP_NATIVE("EPP on native"),
    EPP_MEMORY_REASONING("EPP on memory, reasoning"),
    EPP_NATIVE_REASONING("EPP on native, reasoning"),
    EPP_MEMORY_2GB("EPP on memory, 2 GB heap"),
    EPP_MEMORY_ONE_THREAD("EPP on memory, one thread"),
    EPP_MEMORY_OWL("EPP on memory, OWL"),
    EPP_MEMORY_OWL_RL("EPP on memory, OWL 2 RL"),
    EPP_MEMORY_SHACL("EPP on memory, SHACL rules"),
    EPP_MATERIALIZED("EPP on materialized"),
    MEMORY("MemoryStore"),
    MATERIALIZED("Materialized MemoryStore"),
    MATERIALIZED_OWL("MemoryStore with the closure"),
    NATIVE("NativeStore"),
    INFERENCER("RDFS inferencer");

    private final String title;

    Rdf4jEngine(String title) {
        this.title = title;
    }

    @Override
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public String heap() {
        return this == EPP_MEMORY_2GB ? "2g" : Engine.super.heap();
    }

    @Override
    public void prepare(Dataset dataset, Path work) throws IOException {
        if (isNative()) {
            DiskStore.NATIVE.build(dataset, work);
        }
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        if (this == MATERIALIZED || this == EPP_MATERIALIZED || this == MATERIALIZED_OWL) {
            Session session = Rdf4jSession.inMemory(
                    (this == MATERIALIZED_OWL ? EPP_MEMORY_OWL : EPP_MEMORY_REASONING).closure(dataset), this::stack);
            takeTurn();
            return session;
        }
        return isNative()
                ? DiskStore.NATIVE.session(DiskStore.NATIVE.copy(dataset, work, scratch), this::stack)
                : Rdf4jSession.inMemory(dataset, this::stack);
    }

    @Override
    public boolean isOurs() {
        return this != MEMORY
                && this != NATIVE
                && this != INFERENCER
                && this != MATERIALIZED
                && this != MATERIALIZED_OWL;
    }

    /** A bare store gets the stock parser, which it would have in a JVM of its own. */
    @Override
    public void takeTurn() {
        if (!isOurs()) {
            QueryParserRegistry.getInstance().add(new SPARQLParserFactory());
        } else {
            EppParserFactory.install();
        }
    }

    private boolean isNative() {
        return this == NATIVE || this == EPP_NATIVE || this == EPP_NATIVE_REASONING;
    }

    private Sail stack(NotifyingSail store) {
        return switch (this) {
            case MEMORY, NATIVE, MATERIALIZED, MATERIALIZED_OWL -> store;
            case INFERENCER -> new SchemaCachingRDFSInferencer(store);
            case EPP_MEMORY, EPP_NATIVE, EPP_MEMORY_2GB, EPP_MATERIALIZED -> epp(store, false);
            case EPP_MEMORY_REASONING, EPP_NATIVE_REASONING -> epp(store, true);
            case EPP_MEMORY_OWL, EPP_MEMORY_OWL_RL, EPP_MEMORY_SHACL -> {
                EppSail sail = epp(store, true);
                sail.set(
                        Settings.RULES,
                        this == EPP_MEMORY_OWL ? Rules.OWL : this == EPP_MEMORY_OWL_RL ? Rules.OWL_RL : Rules.RHO_DF);
                sail.set(Settings.SHACL_RULES, this == EPP_MEMORY_SHACL);
                yield sail;
            }
            case EPP_MEMORY_ONE_THREAD -> {
                EppSail sail = epp(store, false);
                sail.set(Settings.THREADS, 1);
                yield sail;
            }
        };
    }

    /** All that a query on this engine sees of the dataset. */
    public List<Statement> closure(Dataset dataset) throws IOException {
        try (Rdf4jSession reasoner = Rdf4jSession.inMemory(dataset, this::stack)) {
            return reasoner.statements();
        }
    }

    private static EppSail epp(NotifyingSail store, boolean reasoning) {
        EppSail sail = new EppSail(store);
        sail.setReasoning(reasoning);
        return sail;
    }
}
