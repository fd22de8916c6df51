package io.github.rdf4jepp.internal.cli.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.sail.SailConnectionListener;

/**
 * Works out from a transaction's changes how much a NativeStore's files can grow while it commits. It need not be
 * exact, only never too small.
 */
final class CommitRoom implements SailConnectionListener {
    /** For the small files, and for rounding each file up to whole blocks. */
    static final long MARGIN = 256 << 10;

    /** An index is a B-tree of nodes of this size. */
    private static final int NODE_BYTES = 2048;

    private static final int FEWEST_IN_A_NODE = 48;
    private static final int MOST_IN_A_NODE = 97;
    private static final int MOST_LEVELS = 8;
    private static final int INDEX_BYTES_PER_STATEMENT = NODE_BYTES / FEWEST_IN_A_NODE + 1;

    /** The transaction's log is such a B-tree too, and a removal is also listed in a file of 17 bytes a record. */
    private static final int LOG_BYTES_PER_CHANGE = INDEX_BYTES_PER_STATEMENT + 17;

    /** Beside a term's text: its length, kind and datatype, and its offset in {@code values.id}. */
    private static final int BYTES_PER_TERM = 18;

    /** A bucket of {@code values.hash} holds 8 terms, and the table doubles when it has 6 for each. */
    private static final int BUCKET_BYTES = 68;

    private static final int TERMS_PER_BUCKET = 8;
    private static final int TERMS_PER_BUCKET_TO_DOUBLE = 6;

    /** A term that has been forgotten is counted again, which only makes the figure larger. */
    private static final int REMEMBERED_TERMS = 1 << 16;

    private static final int LONGEST_REMEMBERED = 200;

    private final Set<Object> counted = new HashSet<>();
    private final Set<Value> graphs = new HashSet<>();
    private long added;
    private long removed;
    private long terms;
    private long termBytes;

    @Override
    public void statementAdded(Statement statement) {
        added++;
        count(statement.getSubject());
        count(statement.getPredicate());
        count(statement.getObject());
        Value graph = statement.getContext();
        if (graph != null && graphs.add(graph)) {
            count(graph);
            // The list of graphs has it once more.
            termBytes += bytesOf(graph.stringValue());
        }
    }

    @Override
    public void statementRemoved(Statement statement) {
        removed++;
    }

    /**
     * The most that the commit can need.
     *
     * @param prefixes all that the store will have
     * @param statements no fewer than the store holds now
     */
    long bytes(Path store, Iterable<Namespace> prefixes, long statements) throws IOException {
        long bytes = MARGIN + termBytes + hashGrowth(store) + (added + removed) * LOG_BYTES_PER_CHANGE;
        for (Namespace prefix : prefixes) {
            bytes += bytesOf(prefix.getPrefix() + prefix.getName());
        }
        for (Path file : StoreFiles.ownIn(store)) {
            if (String.valueOf(file.getFileName()).matches("triples-.*\\.dat")) {
                bytes += indexGrowth(Files.size(file), statements);
            }
        }
        return bytes;
    }

    /** Each new statement may split a full node, and the nodes above it, until every node is half empty. */
    private long indexGrowth(long size, long statements) {
        long nodes = size / NODE_BYTES;
        long splitParents = Math.min(added * MOST_LEVELS, (nodes + added) / (FEWEST_IN_A_NODE - 1) + MOST_LEVELS);
        long bySplits = (added + splitParents) * NODE_BYTES;
        long held = Math.min(statements, nodes * MOST_IN_A_NODE);
        return Math.max(0, Math.min(bySplits, (held + added) * INDEX_BYTES_PER_STATEMENT - size));
    }

    private long hashGrowth(Path store) throws IOException {
        long buckets;
        long total;
        try (DataInputStream header = new DataInputStream(Files.newInputStream(store.resolve("values.hash")))) {
            header.skipNBytes(Integer.BYTES);
            buckets = Math.max(1, header.readInt());
            header.skipNBytes(Integer.BYTES);
            total = header.readInt() + terms;
        }
        long grown = buckets;
        while (total >= grown * TERMS_PER_BUCKET_TO_DOUBLE) {
            grown *= 2;
        }
        // An overflow bucket follows only a full one. While the table doubles, a temporary file holds them all.
        long mostOverflows = total / TERMS_PER_BUCKET;
        return BUCKET_BYTES * (grown == buckets ? Math.min(terms, mostOverflows) : grown - buckets + 2 * mostOverflows);
    }

    private void count(Value term) {
        if (term instanceof IRI iri) {
            count(iri.getNamespace(), iri.getNamespace());
            count(iri, iri.getLocalName());
        } else if (term instanceof Literal literal) {
            count(literal.getDatatype());
            count(literal, literal.getLabel() + literal.getLanguage().orElse(""));
        } else {
            count(term, term.stringValue());
        }
    }

    private void count(Object term, String stored) {
        if (counted.size() == REMEMBERED_TERMS) {
            counted.clear();
        }
        if (stored.length() > LONGEST_REMEMBERED || counted.add(term)) {
            terms++;
            termBytes += bytesOf(stored);
        }
    }

    private static long bytesOf(String text) {
        return BYTES_PER_TERM + text.getBytes(UTF_8).length;
    }
}
