package io.github.rdf4jepp.internal.graph;

import com.carrotsearch.hppc.BitMixer;
import io.github.rdf4jepp.internal.host.TripleTerms;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/**
 * A dictionary that only grows, and that many queries may use at once. Reads take no lock.
 *
 * <p>It keeps the store's own term objects, which the store finds quickest. Once those weigh too much it packs further
 * IRIs into bytes, at a third of the size.
 */
public final class TermTable implements Terms {
    /** A reference in an array that doubles, and two to four hash slots. */
    private static final int BYTES_PER_ENTRY = 18;

    private static final int BYTES_PER_OBJECT = 80;
    private static final int BYTES_PER_PACKED = 36;
    private static final int NAMESPACE_BYTES = 2;
    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(int[].class);

    private final Predicate<Value> heldByStore;
    private final long packAfterBytes;
    private final TermColumns columns;
    private final Map<String, Integer> namespaceIds = new HashMap<>();
    private final List<String> namespaces = new CopyOnWriteArrayList<>();
    /** An array of objects would need a cast to an interface for each read, which is slow between casts to others. */
    private volatile Value[] entries = new Value[64];
    /** Open addressing. Each holds an id plus one, and in the bits that no id needs the top of the term's hash. */
    private volatile int[] slots = new int[128];

    private volatile long bytes;
    private int size;

    /** Holds an id for a term that only a query has named so far. The store's own term will take its place. */
    private record Reservation(Value term) implements Value {
        @Override
        public String stringValue() {
            return term.stringValue();
        }
    }

    /** An IRI as the number of its namespace and the characters of its local name. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Packed(byte[] bytes) implements Value {
        @Override
        public String stringValue() {
            return new String(bytes, NAMESPACE_BYTES, bytes.length - NAMESPACE_BYTES, StandardCharsets.ISO_8859_1);
        }
    }

    private final class Entries implements TermColumns.Source {
        @Override
        public Value read(int id) {
            return value(id);
        }

        @Override
        public boolean isHeldByStore(Value term) {
            return heldByStore.test(term);
        }

        @Override
        public boolean isSpelling(int id, Value term) {
            return !isReserved(id) && isSpelledAlike(value(id), term);
        }
    }

    /**
     * An empty dictionary.
     *
     * @param heldByStore whether a term lives on in the store anyway, so that it costs nothing here
     * @param packAfterBytes from this size on IRIs are packed. The columns may take twice as much.
     */
    public TermTable(Predicate<Value> heldByStore, long packAfterBytes) {
        this.heldByStore = heldByStore;
        this.packAfterBytes = packAfterBytes;
        this.columns = new TermColumns(new Entries(), 2 * Math.min(packAfterBytes, Long.MAX_VALUE / 2));
    }

    @Override
    public int id(Value term) {
        int id = findStored(term);
        return id >= 0 ? id : insert(term, true);
    }

    /** An id for a term that the graph may lack, or spell otherwise. */
    public int reserve(Value term) {
        int id = find(term);
        return id >= 0 ? id : insert(term, false);
    }

    /** Whether the graph has not yet given the term of this id. */
    public boolean isReserved(int id) {
        return entries[id] instanceof Reservation;
    }

    /** As {@link #find}, for a term that the graph has given, which becomes the spelling of its id. */
    @SuppressWarnings("ReferenceEquality") // the same object is spelled alike
    public int findStored(Value term) {
        int id = find(term);
        if (id >= 0) {
            Value entry = entries[id];
            if (entry != term
                    && (entry instanceof Reservation || (!(entry instanceof Packed) && !isSpelledAlike(entry, term)))) {
                replace(id, term);
            }
        }
        return id;
    }

    /** Whether two equal terms are also written alike. Language tags are equal in any letter case. */
    public static boolean isSpelledAlike(Value one, Value other) {
        if (TripleTerms.is(one)) {
            return isSpelledAlike(TripleTerms.subject(one), TripleTerms.subject(other))
                    && isSpelledAlike(TripleTerms.object(one), TripleTerms.object(other));
        }
        return !one.isLiteral() || ((Literal) one).getLanguage().equals(((Literal) other).getLanguage());
    }

    /** The term's id, or a negative number if it has none. */
    public int find(Value term) {
        int[] table = slots;
        int mask = table.length - 1;
        int hash = spread(term);
        for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
            int entry = (int) SLOT.getAcquire(table, slot);
            int id = (entry & mask) - 1;
            if (id < 0 || (((entry ^ hash) & ~mask) == 0 && term.equals(value(id)))) {
                return id;
            }
        }
    }

    /**
     * Reads what finding these terms will read, in short loops that let the processor wait for many at once. The number
     * that it gives means nothing, but must be kept so that the compiler keeps the reads.
     */
    public int expect(Value[] terms, int count) {
        int[] table = slots;
        Value[] known = entries;
        int mask = table.length - 1;
        int[] found = new int[count];
        for (int i = 0; i < count; i++) {
            found[i] = spread(terms[i]) & mask;
        }
        for (int i = 0; i < count; i++) {
            found[i] = table[found[i]] & mask;
        }
        int absent = 0;
        for (int i = 0; i < count; i++) {
            absent += known[(found[i] - 1) & (known.length - 1)] == null ? 1 : 0;
        }
        return absent;
    }

    @Override
    public Value value(int id) {
        Value entry = entries[id];
        if (entry instanceof Packed packed) {
            return unpack(packed);
        }
        return entry instanceof Reservation reservation ? reservation.term : entry;
    }

    /** Writes what has the text of each of {@code ids[from..to)}, or null, to the start of an array. */
    public void peek(int[] ids, int from, int to, @Nullable Value[] into) {
        Value[] known = entries;
        for (int i = from; i < to; i++) {
            int id = ids[i];
            Value entry = id >= 0 && id < known.length ? known[id] : null;
            into[i - from] = entry instanceof Packed ? null : entry;
        }
    }

    @Override
    public TermColumns columns() {
        return columns;
    }

    /** How many terms there are. */
    public synchronized int size() {
        return size;
    }

    /** The estimated memory of the dictionary. */
    public long bytes() {
        return bytes + columns.bytes();
    }

    /** The estimated memory of one term's entry. */
    public long bytesOf(int id) {
        if (entries[id] instanceof Packed packed) {
            return BYTES_PER_ENTRY + BYTES_PER_PACKED + packed.bytes.length;
        }
        Value term = value(id);
        return BYTES_PER_ENTRY
                + (heldByStore.test(term)
                        ? 0
                        : BYTES_PER_OBJECT + term.stringValue().length());
    }

    private synchronized void replace(int id, Value term) {
        bytes -= bytesOf(id);
        entries[id] = term;
        columns.forget(id);
        bytes += bytesOf(id);
    }

    private synchronized int insert(Value term, boolean isStored) {
        int id = isStored ? findStored(term) : find(term);
        if (id >= 0) {
            return id;
        }
        id = size;
        if (id == entries.length) {
            entries = Arrays.copyOf(entries, id * 2);
            int[] larger = new int[id * 4];
            for (int known = 0; known < id; known++) {
                place(larger, value(known), known);
            }
            slots = larger;
        }
        if (!isStored) {
            entries[id] = new Reservation(term);
        } else {
            entries[id] =
                    bytes > packAfterBytes && !heldByStore.test(term) && term instanceof IRI iri ? pack(iri) : term;
        }
        place(slots, term, id);
        size++;
        bytes += bytesOf(id);
        return id;
    }

    private static void place(int[] table, Value term, int id) {
        int mask = table.length - 1;
        int hash = spread(term);
        int slot = hash & mask;
        while (table[slot] != 0) {
            slot = (slot + 1) & mask;
        }
        SLOT.setRelease(table, slot, (hash & ~mask) | (id + 1));
    }

    private static int spread(Value term) {
        return BitMixer.mixPhi(term.hashCode());
    }

    private Value pack(IRI iri) {
        String local = iri.getLocalName();
        Integer namespace = namespaceIds.get(iri.getNamespace());
        if (namespace == null && namespaces.size() < 4096) {
            namespace = namespaces.size();
            namespaces.add(iri.getNamespace());
            namespaceIds.put(iri.getNamespace(), namespace);
        }
        if (namespace == null || local.chars().anyMatch(c -> c > 0xFF)) {
            return iri;
        }
        byte[] packed = new byte[NAMESPACE_BYTES + local.length()];
        packed[0] = (byte) (namespace >> 8);
        packed[1] = namespace.byteValue();
        System.arraycopy(local.getBytes(StandardCharsets.ISO_8859_1), 0, packed, NAMESPACE_BYTES, local.length());
        return new Packed(packed);
    }

    private Value unpack(Packed packed) {
        String namespace = namespaces.get(packed.bytes[0] << 8 | (packed.bytes[1] & 0xFF));
        return SimpleValueFactory.getInstance().createIRI(namespace + packed.stringValue());
    }
}
