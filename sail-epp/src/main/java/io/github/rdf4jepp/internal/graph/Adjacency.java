package io.github.rdf4jepp.internal.graph;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.array.Allocator;
import io.github.rdf4jepp.internal.array.BlockReader;
import io.github.rdf4jepp.internal.array.BlockWriter;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Immutable arrays that find triples by subject and by object. One of the two directions is built on first use. */
public final class Adjacency implements Links {
    private static final int LIGHT_PATCH = 16;

    private final TwoWayRows base;
    private final @Nullable Patch patch;
    private final QuotedSubjects.Keeper quoted = new QuotedSubjects.Keeper();
    private final ValueIndexKeeper values;

    private volatile @Nullable PredicateCounts predicateCounts;

    /** Sorts the triples into rows, within the buffer's arrays. */
    public Adjacency(EdgeBuffer edges, Guard guard) {
        this(new TwoWayRows(edges, guard), null, new ValueIndexKeeper());
    }

    private Adjacency(TwoWayRows base, @Nullable Patch patch, ValueIndexKeeper values) {
        this.base = base;
        this.patch = patch;
        this.values = values;
    }

    /**
     * These triples, with fresh ones in place of those of some subjects. It shares the arrays, until carrying the changes
     * from one version to the next has cost about as much as a copy. Mapped arrays are never copied.
     */
    public Adjacency replacing(IdSet subjects, EdgeBuffer fresh, Guard guard) {
        ValueIndexKeeper carried = values.replacing(this, subjects, fresh);
        Adjacency patched = new Adjacency(base, new Patch(base, patch, subjects, fresh, guard), carried);
        if (isMapped() || patched.hasLightPatch()) {
            return patched;
        }
        EdgeBuffer all = new EdgeBuffer(patched.size());
        patched.match(Graph.ANY, Graph.ANY).forEach(triple -> {
            guard.tick();
            all.add(triple);
        });
        return new Adjacency(new TwoWayRows(all, guard), null, carried);
    }

    /** Whether the patch is still cheaper to carry than the arrays are to copy. */
    public boolean hasLightPatch() {
        return patchWeight() <= LIGHT_PATCH + Math.min(size() / 16.0, 8 * Math.sqrt(size()));
    }

    /** Whether the arrays are in a file, and so may be far larger than the heap. */
    public boolean isMapped() {
        return base.isMapped();
    }

    /** Stands for the arrays, which all versions with only another patch share. */
    public Object arrays() {
        return base;
    }

    /** Reads what {@link #writeArrays} wrote. */
    public static Adjacency read(BlockReader in) throws IOException {
        return new Adjacency(new TwoWayRows(in), null, new ValueIndexKeeper());
    }

    /** Writes the arrays without the patch. The allocator is for a direction that has yet to be made. */
    public void writeArrays(BlockWriter out, Allocator allocator, Guard guard) throws IOException {
        base.write(out, allocator, guard);
    }

    /** Writes what this version has beside its arrays: the patch, the sizes of the predicates and the value index. */
    public void writeRest(BlockWriter out, @Nullable ValueIndex index) throws IOException {
        int[] subjects = patch == null ? new int[0] : patch.subjects();
        IntArrayList quads = new IntArrayList();
        for (int subject : subjects) {
            match(subject, Graph.ANY)
                    .forEach(triple -> quads.add(triple.subject, triple.predicate, triple.object, triple.context));
        }
        out.write(subjects);
        out.write(quads.toArray());
        PredicateCounts counts = predicateCounts;
        out.write(counts == null ? new int[0] : counts.predicates());
        out.write(counts == null ? new int[0] : counts.counts());
        out.write(index == null ? 0 : index.size());
        if (index != null) {
            index.write(out);
        }
    }

    /** These arrays with what {@link #writeRest} wrote. A value index of more than so many bytes is left out. */
    public Adjacency withRest(BlockReader in, long mostBytes, Guard guard) throws IOException {
        int[] patched = in.array();
        int[] quads = in.array();
        IdSet subjects = new IdSet(guard);
        subjects.addAll(patched, 0, patched.length);
        EdgeBuffer edges = new EdgeBuffer();
        for (int at = 0; at < quads.length; at += 4) {
            edges.add(quads[at], quads[at + 1], quads[at + 2], quads[at + 3]);
        }
        Adjacency whole = patched.length == 0 ? this : replacing(subjects, edges, guard);
        subjects.release();
        PredicateCounts counts = new PredicateCounts(in.array(), in.array());
        whole.predicateCounts = counts.predicates().length == 0 ? null : counts;
        int indexed = in.array()[0];
        if (indexed > 0 && (long) ValueIndex.BYTES_PER_OBJECT * indexed <= mostBytes) {
            whole.values.adopt(new ValueIndex(in));
        }
        return whole;
    }

    /** Adds those of its subjects whose triples may be others in another version. */
    void addSubjectsThatMayDiffer(Adjacency other, IdSet into) {
        int[] patched = patch == null ? new int[0] : patch.subjects();
        int[] all = base.equals(other.base)
                ? new int[0]
                : base.keys(Position.SUBJECT).toArray();
        into.addAll(patched, 0, patched.length);
        into.addAll(all, 0, all.length);
    }

    /** How many subjects and triples {@link #replacing} carries over. */
    public int patchWeight() {
        return patch == null ? 0 : patch.weight();
    }

    /** The rows whose keys are subjects, or objects. */
    public SparseRows rows(Position from) {
        return patch == null ? base.by(from) : patch.by(from);
    }

    /** The sizes of the predicates, which are counted when they are first asked for. */
    public PredicateCounts predicateCounts(Guard guard) {
        PredicateCounts known = predicateCounts;
        if (known == null) {
            known = PredicateCounts.of(this, guard);
            predicateCounts = known;
        }
        return known;
    }

    /** The index of the quoted triples among the subjects; null until enough look-ups have asked for it. */
    public @Nullable QuotedSubjects quotedSubjects(Terms terms, Guard guard) {
        return quoted.of(this, terms, guard);
    }

    /** What holds the objects in value order, once that is worth building. */
    public ValueIndexKeeper values() {
        return values;
    }

    @Override
    public @Nullable ValueIndex valueIndex(long rent) {
        return values.index();
    }

    @Override
    public int termCount(Position position) {
        return Math.max(Math.min(1, size()), base.keys(position).size());
    }

    /** No subject or object of the arrays has an id this high. */
    public int idLimit() {
        return Math.max(
                base.keys(Position.SUBJECT).limit(), base.keys(Position.OBJECT).limit());
    }

    /** Whether some triple has the term at the position. */
    public boolean has(Position position, int term) {
        return (patch == null ? base.keys(position).rank(term) : rows(position).row(term)) >= 0;
    }

    /** How many triples join the two terms. */
    public int count(int subject, int object, Guard guard) {
        boolean forward = isShorter(subject, object);
        SparseRows rows = rows(forward ? Position.SUBJECT : Position.OBJECT);
        int row = rows.row(forward ? subject : object);
        if (row < 0) {
            return 0;
        }
        int found = rows.start(row + 1) - rows.start(row) > Batching.LONGEST_SCANNED_ROW ? search(subject, object) : -1;
        if (found >= 0) {
            return found;
        }
        guard.spend((rows.start(row + 1) - rows.start(row)) / Batching.SHORT_ROW);
        return rows.count(rows.start(row), rows.start(row + 1), forward ? object : subject);
    }

    /** Whether it is known that no two triples have the same subject and the same object. */
    public boolean hasEachPairOnce() {
        return patch == null && !base.hasRepeats;
    }

    /** How many triples there are. */
    public int size() {
        return patch == null ? base.size() : patch.size();
    }

    /** The memory that the arrays take, once both directions are built. It grows when an index by value or by graph is made. */
    public long bytes() {
        return base.bytes() + (patch == null ? 0 : patch.bytes()) + values.bytes();
    }

    /** The part of {@link #bytes} that is not shared with the other. */
    public long bytesBeside(Adjacency other) {
        return bytes() - values.bytes() - (base.equals(other.base) ? base.bytes() : 0);
    }

    @Override
    public Adjacency adjacency() {
        return this;
    }

    @Override
    public Triples match(int subject, int object) {
        boolean forward = object == Graph.ANY || (subject != Graph.ANY && isShorter(subject, object));
        return forward ? open(Position.SUBJECT, subject, object, false) : open(Position.OBJECT, object, subject, false);
    }

    @Override
    public Triples sample(int subject, int object, Position position) {
        if (position == Position.SUBJECT && object == Graph.ANY) {
            return open(position, subject, Graph.ANY, true);
        } else if (position == Position.OBJECT && subject == Graph.ANY) {
            return open(position, object, Graph.ANY, true);
        }
        return match(subject, object);
    }

    @Override
    public Links within(int context) {
        return new AdjacencyInGraph(this, context);
    }

    /** The part of {@link #bytes} that the indexes by graph take. */
    public long graphIndexBytes() {
        return base.graphIndexBytes();
    }

    @Override
    public int graphCount() {
        SparseRows rows = rows(Position.SUBJECT);
        return rows.hasOneContext()
                ? 1
                : rows.parts().stream()
                        .mapToInt(part -> part.graphIndex().graphCount())
                        .reduce(1, Math::max);
    }

    @Override
    public double estimate(int subject, int object) {
        return Math.min(
                subject == Graph.ANY ? size() : rows(Position.SUBJECT).degree(subject),
                object == Graph.ANY ? size() : rows(Position.OBJECT).degree(object));
    }

    /** As {@link #count}, by a binary search. It gives -1 if a patch has replaced the row that would be sorted. */
    private int search(int subject, int object) {
        boolean forward = base.sortedBy() == Position.SUBJECT;
        SparseRows rows = rows(base.sortedBy());
        int row = rows.row(forward ? subject : object);
        if (row < 0 || row > rows.keyCount()) {
            return row < 0 ? 0 : -1;
        }
        int wanted = forward ? object : subject;
        int limit = rows.start(row + 1);
        int first = rows.start(row);
        for (int high = limit; first < high; ) {
            int middle = (first + high) >>> 1;
            if (rows.target(middle) < wanted) {
                first = middle + 1;
            } else {
                high = middle;
            }
        }
        int end = first;
        while (end < limit && rows.target(end) == wanted) {
            end++;
        }
        return end - first;
    }

    private boolean isShorter(int subject, int object) {
        int degree = rows(Position.SUBJECT).degree(subject);
        return degree <= Batching.SHORT_ROW || degree <= rows(Position.OBJECT).degree(object);
    }

    private Triples open(Position by, int key, int target, boolean oneSuffices) {
        SparseRows rows = rows(by);
        return new RowCursor(rows, by == Position.SUBJECT, key, target, oneSuffices && rows.hasOneContext());
    }
}
