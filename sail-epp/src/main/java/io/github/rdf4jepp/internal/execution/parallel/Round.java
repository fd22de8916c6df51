package io.github.rdf4jepp.internal.execution.parallel;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The driver's buffered rows in chunks, which the lanes take one after another. */
final class Round {
    static final int MOST_CHUNKS = 256;

    private final int rows;
    private final int rowsPerChunk;
    private final AtomicInteger taken = new AtomicInteger();
    private final @Nullable Result[] results;

    /** Where a chunk's rows are. */
    record Result(RowBuffer output, int from, int to) {}

    Round(int rows, int rowsPerChunk) {
        this.rows = rows;
        this.rowsPerChunk = rowsPerChunk;
        this.results = new Result[(rows + rowsPerChunk - 1) / rowsPerChunk];
    }

    int chunks() {
        return results.length;
    }

    int start(int chunk) {
        return Math.min(rows, chunk * rowsPerChunk);
    }

    /** Null for a chunk that no lane has finished. */
    @Nullable
    Result result(int chunk) {
        return results[chunk];
    }

    /** Has the lane do the next chunk, and tells whether it can go on. */
    boolean advance(Lane lane) {
        int chunk = lane.hasRoom() ? taken.getAndIncrement() : results.length;
        int from = lane.output.size();
        if (chunk >= results.length || !lane.run(start(chunk), start(chunk + 1))) {
            return false;
        }
        results[chunk] = new Result(lane.output, from, lane.output.size());
        return true;
    }

    /** How many rows the lanes made, or -1 if they left some chunk. */
    long made() {
        long made = 0;
        for (Result result : results) {
            if (result == null) {
                return -1;
            }
            made += result.to - result.from;
        }
        return made;
    }
}
