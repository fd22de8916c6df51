package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.engine.FirstSteps;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.SparseRows;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.Predicates;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.tuning.Planning;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Estimates the pairs of one path, by short trial searches that follow all its steps and ignore its tests. */
final class PathSizes {
    private final Frame frame;
    private final double[] domains;
    private final Node.PathMatch match;
    private final @Nullable Graph graph;
    private final boolean mayBeEmpty;

    /** The steps of a path that repeats, if each names its predicates. Otherwise none. */
    private final List<Move> moves = new ArrayList<>();

    private final double[] fromConstant = {Double.NaN, Double.NaN};
    private double @Nullable [] fromVariable;
    private double triples;

    private record Move(Links links, boolean isForward) {
        Position origin(boolean backward) {
            return isForward == backward ? Position.OBJECT : Position.SUBJECT;
        }
    }

    PathSizes(Frame frame, Node.PathMatch match, double[] domains) {
        this.domains = domains;
        PathSpec spec = match.spec();
        this.frame = frame;
        this.match = match;
        this.mayBeEmpty = spec.grammar().mayBeEmpty(spec.path());
        Graph local = match.place().web() == null ? TripleSizes.graphOf(match.place(), frame) : null;
        this.graph = local != null && local.isLocal() ? local : null;
        if (graph == null) {
            triples = Planning.ASSUMED_REMOTE_TRIPLES;
        } else if (!findMoves(graph)) {
            moves.clear();
            triples = FirstSteps.estimate(spec.path(), spec.grammar(), graph, Graph.ANY, Graph.ANY);
        }
    }

    Estimate estimate(IntPredicate isBound) {
        boolean byStart = isBound.test(match.start());
        boolean byEnd = isBound.test(match.end());
        double choices = 1;
        for (int slot : match.variables().values()) {
            choices *= isBound.test(slot) ? 1 : Planning.ASSUMED_VALUES_OF_PATH_VARIABLE;
        }
        double rows;
        double cost;
        if (byStart && byEnd) {
            boolean hasConstant = isConstant(match.start()) || isConstant(match.end());
            rows = hasConstant
                    ? TripleSizes.share(ends(isConstant(match.end())), triples)
                    : Planning.SHARE_OF_LINKED_PAIRS;
            // The two searches meet halfway.
            cost = hasConstant ? 0 : 2 * Math.sqrt(Math.min(ends(false), ends(true)));
        } else {
            cost = byStart || byEnd ? ends(byEnd) : allPairs();
            rows = match.start() == match.end() && !mayBeEmpty ? Math.sqrt(cost) : cost;
        }
        return new Estimate(rows * choices, (Planning.COST_OF_SEARCH + cost) * choices, 0);
    }

    /** About how many terms have a step from where the slot stands, or zero if that is not known. */
    double termsAt(int slot) {
        return origins(slot != match.start());
    }

    private double origins(boolean backward) {
        double terms = 0;
        for (Move move : hasArrays() ? moves : List.<Move>of()) {
            terms += arraysOf(move).termCount(move.origin(backward));
        }
        return terms;
    }

    private boolean findMoves(Graph local) {
        List<Path> parts = new ArrayList<>();
        for (Path body : match.spec().grammar().withDefinitions(match.spec().path())) {
            Paths.forEachOutsideTests(Paths.normalize(body), parts::add);
        }
        for (Path part : new LinkedHashSet<>(parts)) {
            if (part instanceof Path.Step step) {
                TripleTest test = step.test() instanceof TripleTest.AllOf all
                        ? all.operands().get(0)
                        : step.test();
                Predicates predicates = Predicates.of(test);
                if (predicates == null
                        || predicates.allBut()
                        || step.from() == Position.PREDICATE
                        || step.to() == Position.PREDICATE) {
                    return false;
                }
                for (Value predicate : predicates.listed()) {
                    Links links = local.links(local.terms().id(predicate));
                    moves.add(new Move(links, step.from() == Position.SUBJECT));
                    triples += links.estimate(Graph.ANY, Graph.ANY);
                }
            }
        }
        return parts.stream()
                .anyMatch(part -> part instanceof Path.Reference
                        || (part instanceof Path.Repeat repeat
                                && !repeat.bounds().equals(Bounds.OPTIONAL)));
    }

    private boolean isConstant(int slot) {
        return frame.slots.constantAt(slot) != null;
    }

    private double allPairs() {
        double nodes = mayBeEmpty && graph != null ? graph.nodes().estimate(Graph.ANY, Graph.ANY) : 0;
        return nodes + triples * Math.min(fromVariable()[0], fromVariable()[1]);
    }

    /** How many ends there are from the bound start, or starts from the bound end. */
    private double ends(boolean backward) {
        int slot = backward ? match.end() : match.start();
        int side = backward ? 1 : 0;
        if (graph == null || !isConstant(slot)) {
            double origins = termsAt(slot);
            double share = origins > 0 && domains[slot] > origins ? origins / domains[slot] : 1;
            double mean = fromVariable()[side];
            double skew = origins > 0 && mean > 2 * fromVariable()[1 - side] ? Planning.SKEW_DOWNWARDS : 1;
            return Math.min(mean * skew, triples) * share + (mayBeEmpty ? 1 : 0);
        } else if (Double.isNaN(fromConstant[side])) {
            fromConstant[side] = (mayBeEmpty ? 1 : 0) + fromConstant(graph, frame.row[slot], backward);
        }
        return fromConstant[side];
    }

    private double fromConstant(Graph local, int origin, boolean backward) {
        if (moves.isEmpty() || !frame.execution.scope.mayExplore()) {
            PathSpec spec = match.spec();
            return Planning.ASSUMED_ENDS_FORWARD
                    * FirstSteps.estimate(
                            spec.path(),
                            spec.grammar(),
                            local,
                            backward ? Graph.ANY : origin,
                            backward ? origin : Graph.ANY);
        }
        int budget = hasArrays() ? Planning.TRIPLES_PER_TRIAL : Planning.TRIPLES_PER_TRIAL_IN_STORE;
        double read = trial(origin, backward, budget);
        // A search that was cut short may have any size up to all the triples.
        return read <= budget ? read : Math.max(read, Math.sqrt(read * triples));
    }

    private double[] fromVariable() {
        if (fromVariable == null) {
            boolean isPlainStep = graph != null && moves.isEmpty();
            fromVariable = !moves.isEmpty() && hasArrays() && triples > 0
                    ? sample()
                    : new double[] {isPlainStep ? 2 : Planning.ASSUMED_ENDS_FORWARD, Planning.ASSUMED_ENDS_BACKWARD};
        }
        return fromVariable;
    }

    /** Both directions have the same pairs. They are sampled where there are more origins, each with fewer ends. */
    private double[] sample() {
        double[] origins = {origins(false), origins(true)};
        Move largest = moves.get(0);
        for (Move move : moves) {
            largest = arraysOf(move).size() > arraysOf(largest).size() ? move : largest;
        }
        boolean backward = origins[1] > origins[0];
        Adjacency arrays = arraysOf(largest);
        double read = 0;
        for (int i = 0; i < Planning.SAMPLED_STARTS && arrays.size() > 0; i++) {
            int origin = arrays.rows(largest.origin(!backward))
                    .target((int) ((2L * i + 1) * arrays.size() / (2 * Planning.SAMPLED_STARTS)));
            read += Math.min(
                    2.0 * Planning.TRIPLES_PER_SAMPLED_START,
                    trial(origin, backward, Planning.TRIPLES_PER_SAMPLED_START));
        }
        double pairs = read / Planning.SAMPLED_STARTS * origins[backward ? 1 : 0];
        return new double[] {pairs / Math.max(1, origins[0]), pairs / Math.max(1, origins[1])};
    }

    private boolean hasArrays() {
        return moves.stream().allMatch(move -> move.links.adjacency() != null);
    }

    private static Adjacency arraysOf(Move move) {
        return Objects.requireNonNull(move.links.adjacency());
    }

    /** How many triples a search reads. If that is over the budget, the whole search would read at least as many. */
    private double trial(int origin, boolean backward, int budget) {
        IdSet reached = new IdSet(frame.execution.guard);
        reached.add(origin);
        double read = 0;
        for (int next = 0; next < reached.size() && read <= budget; next++) {
            for (Move move : moves) {
                read += expand(move, reached.get(next), backward, budget - read, reached);
            }
        }
        reached.release();
        return read;
    }

    private static double expand(Move move, int term, boolean backward, double budget, IdSet reached) {
        boolean fromSubject = move.origin(backward) == Position.SUBJECT;
        int subject = fromSubject ? term : Graph.ANY;
        int object = fromSubject ? Graph.ANY : term;
        Adjacency arrays = move.links.adjacency();
        if (arrays != null) {
            SparseRows rows = arrays.rows(move.origin(backward));
            if (rows.degree(term) <= budget) {
                rows.addTargets(term, reached);
            }
            return rows.degree(term);
        }
        int read = 0;
        try (Triples found = move.links.match(subject, object)) {
            while (read <= budget && found.next()) {
                reached.add(fromSubject ? found.object : found.subject);
                read++;
            }
        }
        return read <= budget ? read : Math.max(read, move.links.estimate(subject, object));
    }
}
