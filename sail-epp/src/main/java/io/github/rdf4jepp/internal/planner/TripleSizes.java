package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.ActiveGraphs;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Location;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.tuning.Planning;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/** Estimates the matches of triple patterns, from the degrees in the graph's arrays or else from the store's statistics. */
final class TripleSizes {
    /** Guesses for a graph that cannot be asked: the triples of a subject, of an object, and of a predicate. */
    private static final double[] REMOTE = {2, 20, 1e6};

    private final Frame frame;
    private final double[] domains;
    private final Map<Node.Triple, Sizes> sizes = new IdentityHashMap<>();

    private record Sizes(Graph graph, Links links, double matches) {}

    TripleSizes(Frame frame, double[] domains) {
        this.domains = domains;
        this.frame = frame;
    }

    /** A share of the rows that pass a test, which is never trusted to be none or all. */
    static double share(double part, double whole) {
        return Math.max(0.001, Math.min(0.9, part / Math.max(1, whole)));
    }

    /** The graph whose sizes stand for those of the place. */
    static Graph graphOf(Location place, Frame frame) {
        ActiveGraphs graphs = frame.execution.graphs(place);
        return frame.slots.constantAt(place.graph()) == null ? graphs.union() : graphs.graph(frame.row[place.graph()]);
    }

    /** About how many triples have the pattern's constants. */
    static double matches(Node.Triple triple, Frame frame) {
        return new TripleSizes(frame, new double[0]).measure(triple).matches;
    }

    Estimate of(Node.Triple triple, IntPredicate isBound) {
        boolean bySubject = isBound.test(triple.subject());
        boolean byObject = isBound.test(triple.object());
        boolean byPredicate = isBound.test(triple.predicate());
        Sizes known = triple.place().web() == null ? sizes.computeIfAbsent(triple, this::measure) : null;
        if (known == null || !known.graph.isLocal()) {
            double rows =
                    bySubject && byObject ? Planning.SHARE_OF_LINKED_PAIRS : REMOTE[bySubject ? 0 : byObject ? 1 : 2];
            return Estimate.listing(byPredicate ? rows : rows * Planning.PREDICATES_PER_TERM);
        }
        double rows = rows(triple, known, bySubject && isOpen(triple.subject()), byObject && isOpen(triple.object()));
        int graph = triple.place().graph();
        if (graph != Slots.NONE && isOpen(graph) && isBound.test(graph)) {
            rows = Math.min(rows, inOneGraph(known));
        }
        if (byPredicate && isOpen(triple.predicate())) {
            rows /= Planning.PREDICATES_PER_TERM;
        }
        boolean scansAll =
                !bySubject && !byPredicate && !known.graph.findsByObject() && known.links.adjacency() == null;
        return scansAll
                ? new Estimate(rows, rows + known.links.estimate(Graph.ANY, Graph.ANY), 0)
                : Estimate.listing(rows);
    }

    /** How many terms the predicate has where the slot stands, or zero if that is not known. */
    double termsAt(Node.Triple triple, int slot) {
        Sizes known = sizes.get(triple);
        Adjacency arrays = known == null || slot == triple.predicate() ? null : known.links.adjacency();
        if (arrays == null) {
            // An ordered graph never shows its arrays, so there the number of matches must do.
            return known != null && known.graph.isOrdered() ? known.matches : 0;
        }
        return arrays.termCount(slot == triple.subject() ? Position.SUBJECT : Position.OBJECT);
    }

    private double rows(Node.Triple triple, Sizes known, boolean bySubject, boolean byObject) {
        if (known.matches == 0 || (!bySubject && !byObject)) {
            return known.matches;
        } else if (bySubject && byObject) {
            return Planning.SHARE_OF_LINKED_PAIRS;
        }
        int termCount = known.links.termCount(bySubject ? Position.SUBJECT : Position.OBJECT);
        if (!isOpen(bySubject ? triple.object() : triple.subject())) {
            double terms =
                    known.graph.isOrdered() ? domains[bySubject ? triple.subject() : triple.object()] : termCount;
            return share(known.matches, terms == 0 ? known.links.estimate(Graph.ANY, Graph.ANY) : terms);
        } else if (termCount > 0) {
            double terms = Math.max(termCount, domains[bySubject ? triple.subject() : triple.object()]);
            return known.matches / Math.max(1, terms);
        }
        double ofOnePredicate = bySubject
                ? Planning.OBJECTS_PER_SUBJECT
                : Math.max(2, Math.pow(known.matches, Planning.SHARED_OBJECT_EXPONENT));
        return Math.min(
                known.matches,
                isOpen(triple.predicate()) ? ofOnePredicate * Planning.PREDICATES_PER_TERM : ofOnePredicate);
    }

    /** Without arrays, as many graphs are guessed as each has matches. */
    private static double inOneGraph(Sizes known) {
        int graphs = known.links.graphCount();
        return graphs == 0 ? Math.sqrt(known.matches) : known.matches / graphs;
    }

    private Sizes measure(Node.Triple triple) {
        Graph graph = graphOf(triple.place(), frame);
        if (!graph.isLocal()) {
            return new Sizes(graph, Links.NONE, 0);
        }
        Links links = graph.links(constant(triple.predicate()));
        return new Sizes(graph, links, links.estimate(constant(triple.subject()), constant(triple.object())));
    }

    private boolean isOpen(int slot) {
        return frame.slots.constantAt(slot) == null;
    }

    private int constant(int slot) {
        return isOpen(slot) ? Graph.ANY : frame.row[slot];
    }
}
