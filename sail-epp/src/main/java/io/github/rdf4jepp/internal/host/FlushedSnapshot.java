package io.github.rdf4jepp.internal.host;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot that is exactly what its store has on disk. A store keeps a commit in memory for as long as any older snapshot
 * is open, and lays it over later ones. So the files do not change while such a snapshot is open.
 */
public final class FlushedSnapshot {
    private static final String BASE = "org.eclipse.rdf4j.sail.base.";
    private static final String NATIVE = "org.eclipse.rdf4j.sail.nativerdf.NativeSailStore$NativeSailDataset";
    private static final String LMDB = "org.eclipse.rdf4j.sail.lmdb.LmdbSailStore$LmdbSailDataset";

    /** That of the stated triples, that of the inferred ones, or both. */
    private final List<Object> datasets = new ArrayList<>(2);

    private FlushedSnapshot() {}

    /** The snapshot behind a query's triples. Null if anything lies over the disk, or if that cannot be told. */
    public static @Nullable FlushedSnapshot of(TripleSource triples) {
        FlushedSnapshot snapshot = new FlushedSnapshot();
        return snapshot.add(ByName.read(triples, "dataset")) ? snapshot : null;
    }

    /** Its triples as ids, if the store is a NativeStore. */
    public @Nullable NativeRecords records() {
        Object first = datasets.get(0);
        Object triples = first.getClass().getName().equals(NATIVE)
                ? ByName.read(ByName.read(first, "this$0"), "tripleStore")
                : null;
        Set<@Nullable Object> kinds = new HashSet<>();
        datasets.forEach(dataset -> kinds.add(ByName.read(dataset, "explicit")));
        return triples == null || !kinds.contains(true) || kinds.contains(null) || kinds.size() < datasets.size()
                ? null
                : NativeRecords.of(triples, kinds.contains(false));
    }

    private boolean add(@Nullable Object dataset) {
        String name = dataset == null ? "" : dataset.getClass().getName();
        if (dataset != null && (name.equals(NATIVE) || name.equals(LMDB))) {
            return datasets.add(dataset);
        } else if (name.equals(BASE + "UnionSailDataset")) {
            return add(ByName.read(dataset, "dataset1")) && add(ByName.read(dataset, "dataset2"));
        }
        // These only hear that the snapshot is closed. A serializable transaction has a subclass that must see each
        // read.
        return name.startsWith(BASE + "SailSourceBranch$") && add(ByName.read(dataset, "delegate"));
    }
}
