package io.github.rdf4jepp.internal.graph;

/** The triples of one row, or of all. */
final class RowCursor extends Triples {
    private final SparseRows rows;
    private final boolean bySubject;
    private final int wanted;
    private final boolean firstOfEachRow;
    private boolean hasFurtherRows;
    private int key;
    private int edge;
    private int edgeLimit;

    /** The key and the wanted other end may be {@link Graph#ANY}. */
    RowCursor(SparseRows rows, boolean bySubject, int key, int wanted, boolean firstOfEachRow) {
        this.rows = rows;
        this.bySubject = bySubject;
        this.key = key;
        this.wanted = wanted;
        this.firstOfEachRow = firstOfEachRow;
        this.hasFurtherRows = key == Graph.ANY;
        if (key != Graph.ANY) {
            enterRow();
        }
    }

    static Triples of(SparseRows rows, boolean bySubject, int key) {
        return new RowCursor(rows, bySubject, key, Graph.ANY, false);
    }

    @Override
    public boolean next() {
        while (true) {
            while (edge < edgeLimit) {
                int current = edge++;
                int target = rows.target(current);
                if (wanted == Graph.ANY || wanted == target) {
                    subject = bySubject ? key : target;
                    object = bySubject ? target : key;
                    predicate = rows.predicate(current);
                    context = rows.context(current);
                    return true;
                }
            }
            key = hasFurtherRows ? rows.keyAfter(key) : Graph.ANY;
            hasFurtherRows = key != Graph.ANY;
            if (!hasFurtherRows) {
                return false;
            }
            enterRow();
        }
    }

    private void enterRow() {
        int row = rows.row(key);
        if (row >= 0) {
            edge = rows.start(row);
            edgeLimit = firstOfEachRow ? edge + 1 : rows.start(row + 1);
        }
    }
}
