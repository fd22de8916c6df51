package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.Sail;

/** A store on disk in a 2 GB heap: bare, or under this SAIL with a cache on disk and reasoning off. */
public enum LargeStoreEngine implements Engine {
    EPP_LMDB_2GB(DiskStore.LMDB, true),
    LMDB_2GB(DiskStore.LMDB, false),
    EPP_NATIVE_2GB(DiskStore.NATIVE, true),
    NATIVE_2GB(DiskStore.NATIVE, false);

    private final DiskStore store;
    private final boolean isOurs;

    LargeStoreEngine(DiskStore store, boolean isOurs) {
        this.store = store;
        this.isOurs = isOurs;
    }

    @Override
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public String title() {
        return isOurs ? "EPP" : "Bare store";
    }

    @Override
    public String heap() {
        return "2g";
    }

    @Override
    public boolean isOurs() {
        return isOurs;
    }

    @Override
    public void prepare(Dataset dataset, Path work) throws IOException {
        store.build(dataset, work);
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        return open(store.copy(dataset, work, scratch));
    }

    /** Opens the store in a folder. */
    public Rdf4jSession open(Path directory) {
        return store.session(directory, below -> isOurs ? over(below, directory) : below);
    }

    /** Where the SAIL keeps the cache of that store. */
    public static Path cacheOf(Path directory) {
        return Path.of(directory + ".epp-cache");
    }

    private static Sail over(NotifyingSail below, Path directory) {
        EppSail sail = new EppSail(below);
        sail.setReasoning(false);
        sail.set(Settings.CACHE_DIRECTORY, cacheOf(directory).toString());
        return sail;
    }

    @Override
    public void takeTurn() {
        (isOurs ? Rdf4jEngine.EPP_NATIVE : Rdf4jEngine.NATIVE).takeTurn();
    }
}
