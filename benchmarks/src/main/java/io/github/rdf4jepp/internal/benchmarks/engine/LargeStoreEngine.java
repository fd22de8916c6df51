package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** A store on disk in a 2 GB heap: bare, or under this SAIL with its default settings. */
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
        return store.session(dataset, work, scratch, below -> isOurs ? new EppSail(below) : below);
    }

    @Override
    public void takeTurn() {
        (isOurs ? Rdf4jEngine.EPP_NATIVE : Rdf4jEngine.NATIVE).takeTurn();
    }
}
