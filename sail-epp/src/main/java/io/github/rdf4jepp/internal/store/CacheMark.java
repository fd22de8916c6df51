package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.array.BlockReader;
import io.github.rdf4jepp.internal.graph.SavedColumns;
import io.github.rdf4jepp.internal.host.StoreIds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a cache's files hold, and for which state of which store. Without a mark that matches, no file is used.
 *
 * @param writer the format, and the versions of the product and of the store
 * @param triples see {@link StoreStamp}
 * @param scans the one that was used longest ago comes first
 */
record CacheMark(
        String writer,
        String triples,
        String terms,
        @Nullable Columns columns,
        List<SavedScan> scans) {
    /** Raise it with any change to what is written, or to the meaning of a tag, a sort key or the order of terms. */
    private static final int FORMAT = 1;

    /** The file of the terms' columns. */
    record Columns(String file, SavedColumns.Directory directory) {}

    static String writerFor(StoreIds ids) {
        return "format " + FORMAT + ", RDF4J EPP "
                + CacheMark.class.getPackage().getImplementationVersion() + ", RDF4J " + ids.release();
    }

    /** The mark, with its scans dated at a moment; or null if it is another writer's. */
    static @Nullable CacheMark read(BlockReader in, String writer, Moment moment) throws IOException {
        Iterator<String> texts = in.texts().iterator();
        if (!texts.hasNext() || !texts.next().equals(writer)) {
            return null;
        }
        String triples = texts.next();
        String terms = texts.next();
        String file = texts.next();
        Columns columns = file.isEmpty()
                ? null
                : new Columns(
                        file, new SavedColumns.Directory(Long.parseLong(texts.next()), Long.parseLong(texts.next())));
        List<SavedScan> scans = new ArrayList<>();
        while (texts.hasNext()) {
            scans.add(SavedScan.from(texts, moment));
        }
        return new CacheMark(writer, triples, terms, columns, scans);
    }

    /** All that it says. */
    List<String> texts() {
        List<String> texts = new ArrayList<>(List.of(writer, triples, terms, columns == null ? "" : columns.file));
        if (columns != null) {
            texts.add(String.valueOf(columns.directory.position()));
            texts.add(String.valueOf(columns.directory.entries()));
        }
        scans.forEach(scan -> scan.addTo(texts));
        return texts;
    }
}
