package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.graph.Guard;

/**
 * What a {@link WalkSearch} has found. A visit is a term in a state of one call, with the best walk to it from the call's
 * start. Its arrivals are the moves that lead to it: the graph of predecessors. Both are numbered from 1.
 */
final class Visits {
    /** No visit, or no arrival. */
    static final int NONE = 0;

    /** In place of an arrival's subject: it stayed on its term. */
    static final int STAY = -1;

    /** In place of an arrival's subject: it came back from a call, and its object is the visit that ended the call. */
    static final int RETURN = -2;

    private static final int TERM = 0;
    private static final int STATE = 1;
    private static final int CALL = 2;
    private static final int ARRIVAL = 3;
    private static final int SIBLING = 4;
    private static final int SETTLED = 5;
    private static final int VISIT_WIDTH = 6;

    private static final int FROM = 0;
    private static final int NEXT = 1;
    private static final int SUBJECT = 2;
    private static final int PREDICATE = 3;
    private static final int OBJECT = 4;
    private static final int ARRIVAL_WIDTH = 5;

    private static final int FIRST_SIZE = 16;

    private final Guard guard;
    private int[] visits = new int[FIRST_SIZE * VISIT_WIDTH];
    private long[] weights = new long[FIRST_SIZE * 2];
    private int[] arrivals = new int[FIRST_SIZE * ARRIVAL_WIDTH];
    private int visitCount;
    private int arrivalCount;

    Visits(Guard guard) {
        this.guard = guard;
    }

    /** A new visit. Its sibling is an earlier one that differs only in its length. */
    int add(int call, int state, int term, int sibling) {
        int visit = ++visitCount;
        if (2 * visit == weights.length) {
            visits = Growth.doubled(visits, guard);
            weights = Growth.doubled(weights, guard);
        }
        int at = visit * VISIT_WIDTH;
        visits[at + TERM] = term;
        visits[at + STATE] = state;
        visits[at + CALL] = call;
        visits[at + SIBLING] = sibling;
        return visit;
    }

    void weigh(int visit, long cost, long length) {
        weights[2 * visit] = cost;
        weights[2 * visit + 1] = length;
    }

    /** Adds an arrival, or puts it in the place of all the visit's earlier ones. */
    void arrive(int visit, boolean replaces, int from, int subject, int predicate, int object) {
        int earlier = firstArrival(visit);
        int arrival = replaces && earlier != NONE ? earlier : ++arrivalCount;
        int at = arrival * ARRIVAL_WIDTH;
        if (at == arrivals.length) {
            arrivals = Growth.doubled(arrivals, guard);
        }
        arrivals[at + FROM] = from;
        arrivals[at + NEXT] = replaces ? NONE : earlier;
        arrivals[at + SUBJECT] = subject;
        arrivals[at + PREDICATE] = predicate;
        arrivals[at + OBJECT] = object;
        visits[visit * VISIT_WIDTH + ARRIVAL] = arrival;
    }

    void settle(int visit) {
        visits[visit * VISIT_WIDTH + SETTLED] = 1;
    }

    boolean isSettled(int visit) {
        return visits[visit * VISIT_WIDTH + SETTLED] != 0;
    }

    int term(int visit) {
        return visits[visit * VISIT_WIDTH + TERM];
    }

    int state(int visit) {
        return visits[visit * VISIT_WIDTH + STATE];
    }

    int call(int visit) {
        return visits[visit * VISIT_WIDTH + CALL];
    }

    int sibling(int visit) {
        return visits[visit * VISIT_WIDTH + SIBLING];
    }

    long cost(int visit) {
        return weights[2 * visit];
    }

    long length(int visit) {
        return weights[2 * visit + 1];
    }

    int firstArrival(int visit) {
        return visits[visit * VISIT_WIDTH + ARRIVAL];
    }

    int nextArrival(int arrival) {
        return arrivals[arrival * ARRIVAL_WIDTH + NEXT];
    }

    int from(int arrival) {
        return arrivals[arrival * ARRIVAL_WIDTH + FROM];
    }

    int subject(int arrival) {
        return arrivals[arrival * ARRIVAL_WIDTH + SUBJECT];
    }

    int predicate(int arrival) {
        return arrivals[arrival * ARRIVAL_WIDTH + PREDICATE];
    }

    int object(int arrival) {
        return arrivals[arrival * ARRIVAL_WIDTH + OBJECT];
    }

    /** The best walk to a visit, in a search that keeps one arrival for each. */
    IdWalk bestWalk(int last) {
        IdWalk walk = new IdWalk(length(last), term(last), guard);
        int remaining = walk.length();
        IntArrayList pending = IntArrayList.from(last);
        while (remaining > 0) {
            guard.tick();
            int visit = pending.buffer[--pending.elementsCount];
            if (length(visit) > 0) {
                int arrival = firstArrival(visit);
                pending.add(from(arrival));
                if (subject(arrival) == RETURN) {
                    pending.add(object(arrival));
                } else if (subject(arrival) != STAY) {
                    walk.set(--remaining, term(from(arrival)), subject(arrival), predicate(arrival), object(arrival));
                }
            }
        }
        return walk;
    }
}
