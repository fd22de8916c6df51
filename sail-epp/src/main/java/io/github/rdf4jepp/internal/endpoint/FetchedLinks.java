package io.github.rdf4jepp.internal.endpoint;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** The fetched triples of one predicate, or of all, in one area. What is not here yet is noted, and seems absent. */
final class FetchedLinks implements Links {
    /** A scan begins with this many rows, since often one is enough. */
    private static final int FIRST_SCAN = 1000;

    private static final int SCAN_GROWTH = 8;
    private static final int BYTES_PER_LOOK_UP = 48;

    static final int IDS_PER_TRIPLE = 4;

    final Area area;
    final int predicate;

    private final Replica replica;
    private final IntObjectHashMap<int[]> bySubject = new IntObjectHashMap<>();
    private final IntObjectHashMap<int[]> byObject = new IntObjectHashMap<>();
    private int @Nullable [] predicates;
    private int @Nullable [] withBlankObjects;
    private @Nullable Adjacency scanned;
    private boolean complete;

    FetchedLinks(Replica replica, Area area, int predicate) {
        this.replica = replica;
        this.area = area;
        this.predicate = predicate;
    }

    @Override
    public Triples match(int subject, int object) {
        if (subject != Graph.ANY && replica.terms.value(subject).isLiteral()) {
            return Triples.none();
        } else if (complete) {
            return Objects.requireNonNull(scanned).match(subject, object);
        } else if (predicate != Graph.ANY && replica.table(area, Graph.ANY).complete) {
            return replica.table(area, Graph.ANY)
                    .match(subject, object)
                    .filter(triple -> triple.predicate == predicate);
        } else if (subject == Graph.ANY && object == Graph.ANY) {
            return scan();
        }
        boolean forward = object == Graph.ANY
                || (subject != Graph.ANY && !byObject.containsKey(object) && !replica.isBlank(subject));
        if (!forward && isBlankClass(object)) {
            if (withBlankObjects == null) {
                replica.want(new LookUp(this, LookUp.Question.BLANK_OBJECTS, 0));
            }
            return withBlankObjects == null ? Triples.none() : cursor(withBlankObjects, subject, object);
        }
        int term = forward ? subject : object;
        int[] found = (forward ? bySubject : byObject).get(term);
        if (found == null) {
            boolean fetched =
                    replica.want(new LookUp(this, forward ? LookUp.Question.SUBJECT : LookUp.Question.OBJECT, term));
            return fetched ? match(subject, object) : Triples.none();
        }
        return cursor(found, subject, object);
    }

    @Override
    public Triples sample(int subject, int object, Position position) {
        if (position != Position.PREDICATE || subject != Graph.ANY || object != Graph.ANY || complete) {
            return match(subject, object);
        } else if (predicates == null) {
            replica.want(new LookUp(this, LookUp.Question.PREDICATES, 0));
        }
        return predicates == null ? Triples.none() : cursor(predicates, Graph.ANY, Graph.ANY);
    }

    @Override
    public void prefetch(Position position, int[] terms, int from, int to) {
        if (position == Position.PREDICATE || complete || !replica.mayRunAhead()) {
            return;
        }
        boolean forward = position == Position.SUBJECT;
        replica.runAhead(Arrays.stream(terms, from, to)
                .filter(term -> !(forward ? bySubject : byObject).containsKey(term)
                        && !replica.isBlank(term)
                        && !(forward && replica.terms.value(term).isLiteral()))
                .mapToObj(term -> new LookUp(this, forward ? LookUp.Question.SUBJECT : LookUp.Question.OBJECT, term))
                .toList());
    }

    @Override
    public @Nullable Adjacency adjacency() {
        return complete ? scanned : null;
    }

    int scannedRows() {
        return scanned == null ? 0 : scanned.size();
    }

    boolean hasAnswerFor(int object) {
        return byObject.containsKey(object);
    }

    /** The ids of the triples that the endpoint found for the object. */
    int[] answerFor(int object) {
        return byObject.get(object);
    }

    /** Visits the triples whose object the endpoint spelt, as opposed to being asked for it. */
    void forEachReadObject(Consumer<Triples> action) {
        bySubject
                .values()
                .iterator()
                .forEachRemaining(ids -> cursor(ids.value, Graph.ANY, Graph.ANY).forEach(action::accept));
        if (scanned != null) {
            scanned.match(Graph.ANY, Graph.ANY).forEach(action::accept);
        }
    }

    /**
     * Keeps the answer to a look-up.
     *
     * @param ids subject, predicate, object and context of each triple
     * @param whole false for a scan that the endpoint cut short
     */
    void store(LookUp lookUp, int[] ids, boolean whole) {
        replica.guard.charge(BYTES_PER_LOOK_UP + (long) Integer.BYTES * ids.length);
        switch (lookUp.kind()) {
            case SUBJECT -> bySubject.put(lookUp.argument(), ids);
            case OBJECT -> byObject.put(lookUp.argument(), ids);
            case BLANK_OBJECTS -> withBlankObjects = ids;
            case PREDICATES -> predicates = ids;
            case SCAN -> {
                EdgeBuffer edges = new EdgeBuffer();
                cursor(ids, Graph.ANY, Graph.ANY).forEach(edges::add);
                scanned = new Adjacency(edges, replica.guard);
                complete = whole && edges.size() < lookUp.argument();
            }
        }
    }

    /** No request can name a blank class, but few terms are stated to be in one, so all those are fetched. */
    private boolean isBlankClass(int object) {
        return replica.terms.value(object).isBNode() && RDF.TYPE.equals(replica.terms.valueOrNull(predicate));
    }

    /** The rows so far. A reader that comes to their end needs more. */
    private Triples scan() {
        Adjacency known = scanned;
        long next =
                known == null ? FIRST_SCAN : replica.wantsFewRows ? (long) SCAN_GROWTH * known.size() : LookUp.ALL_ROWS;
        int rows = replica.fetchesAtOnce() ? LookUp.ALL_ROWS : (int) Math.min(next, LookUp.ALL_ROWS);
        List<Supplier<Triples>> parts = List.of(
                () -> known == null || replica.fetchesAtOnce() ? Triples.none() : known.match(Graph.ANY, Graph.ANY),
                () -> replica.want(new LookUp(this, LookUp.Question.SCAN, rows))
                        ? match(Graph.ANY, Graph.ANY)
                        : Triples.none());
        return Triples.chain(parts, Supplier::get);
    }

    private static Triples cursor(int[] ids, int wantedSubject, int wantedObject) {
        return new Triples() {
            private int at;

            @Override
            public boolean next() {
                while (at < ids.length) {
                    subject = ids[at];
                    predicate = ids[at + 1];
                    object = ids[at + 2];
                    context = ids[at + 3];
                    at += IDS_PER_TRIPLE;
                    if ((wantedSubject == Graph.ANY || wantedSubject == subject)
                            && (wantedObject == Graph.ANY || wantedObject == object)) {
                        return true;
                    }
                }
                return false;
            }
        };
    }
}
