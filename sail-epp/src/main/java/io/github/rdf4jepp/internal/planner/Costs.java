package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.planner.safety.PathSafety;
import io.github.rdf4jepp.internal.planner.safety.Unsafe;
import io.github.rdf4jepp.internal.tuning.Batching;
import io.github.rdf4jepp.internal.tuning.Planning;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.algebra.TripleRef;

/** Estimates for the nodes of one frame. To ask for one of a pattern that is not safe on the Web throws {@link Unsafe}. */
final class Costs {
    private static final Estimate FILTER = new Estimate(0.4, 1, 0);
    private static final Estimate FILTER_ON_TEXT = new Estimate(0.4, 12, 0);
    private static final Estimate PATTERN_TEST = new Estimate(0.5, 10, 0);
    private static final Estimate ONE_ROW = new Estimate(1, 1, 0);

    final Frame frame;

    /**
     * For each bound slot, how many terms the pattern that bound it could have given, or zero. Where another pattern has
     * fewer, most of them match nothing there.
     */
    private final double[] domains;

    private final TripleSizes triples;
    private final Map<Node.PathMatch, PathSizes> paths = new IdentityHashMap<>();

    /** Without this, groups inside groups would be ordered an exponential number of times. */
    private final Map<Node.Block, Map<Known, Supplier<JoinOrder>>> orders = new IdentityHashMap<>();

    Costs(Frame frame) {
        this.frame = frame;
        this.domains = new double[frame.slots.size()];
        this.triples = new TripleSizes(frame, domains);
    }

    /** Whether the node must be evaluated on its own and kept, if it is opened more than once. */
    static boolean needsTable(Node node, Known known) {
        Shape shape = node.shape();
        if (node instanceof Node.Dependent || (node instanceof Node.Block block && block.isCorrelated())) {
            return false;
        } else if (node instanceof Node.Window || node instanceof Node.Sort) {
            return true;
        }
        boolean takesNothing = !known.certain().meets(shape.possible().minus(shape.hidden()));
        if (node instanceof Node.Unique || node instanceof Node.Grouping) {
            return takesNothing || shape.is(Shape.Trait.WEB) || shape.is(Shape.Trait.VOLATILE);
        }
        return node instanceof Node.Block
                && !shape.is(Shape.Trait.WEB)
                && (shape.is(Shape.Trait.VOLATILE)
                        || (takesNothing && known.possible().meets(shape.hidden())));
    }

    boolean isBound(int slot, SlotSet bound) {
        return !frame.slots.isVariable(slot) || bound.has(slot);
    }

    /** For a node as a member of a join. */
    Estimate of(Node node, Known known) {
        Shape shape = node.shape();
        boolean isKept = needsTable(node, known);
        SlotSet hidden = isKept ? shape.possible() : shape.hidden();
        Estimate own = alone(node, known.without(hidden));
        double rows = known.certain().and(hidden).meets(shape.certain()) ? Math.min(1, own.rows()) : own.rows();
        return isKept ? new Estimate(rows, 1 + rows, own.total()) : new Estimate(rows, own.cost(), own.setup());
    }

    /** The best order of a block whose hidden slots are not among the known ones. */
    JoinOrder order(Node.Block block, Known known) {
        SlotSet mentioned = block.shape().mentioned();
        Known relevant =
                new Known(known.certain().and(mentioned), known.possible().and(mentioned), SlotSet.EMPTY);
        Map<Known, Supplier<JoinOrder>> tried = orders.computeIfAbsent(block, absent -> new HashMap<>());
        Supplier<JoinOrder> outcome = tried.get(relevant);
        if (outcome == null) {
            try {
                JoinOrder order = JoinOrder.best(block, relevant, this);
                outcome = () -> order;
            } catch (Unsafe refusal) {
                outcome = () -> {
                    throw refusal;
                };
            }
            tried.put(relevant, outcome);
        }
        return outcome.get();
    }

    /** Notes that an order which is being tried takes the node next, and so binds the slots. */
    void bindWith(Node node, SlotSet slots) {
        for (int slot : slots.toArray()) {
            if (node instanceof Node.Triple triple) {
                domains[slot] = triples.termsAt(triple, slot);
            } else {
                domains[slot] =
                        node instanceof Node.PathMatch path ? sizesOf(path).termsAt(slot) : 0;
            }
        }
    }

    private PathSizes sizesOf(Node.PathMatch path) {
        return paths.computeIfAbsent(path, absent -> new PathSizes(frame, path, domains));
    }

    private Estimate alone(Node node, Known known) {
        frame.execution.guard.tick();
        IntPredicate isBound = slot -> isBound(slot, known.possible());
        if (node instanceof Node.Triple triple) {
            if (triple.place().web() != null && !isBound(triple.subject(), known.certain())) {
                throw Unsafe.of(triple, frame.slots);
            }
            return triples.of(triple, isBound);
        } else if (node instanceof Node.PathMatch path) {
            if (path.place().web() != null) {
                new PathSafety(path, frame.slots).origins(slot -> isBound(slot, known.certain()));
            }
            return sizesOf(path).estimate(isBound);
        } else if (node instanceof Node.Block block) {
            return order(block, known).estimate();
        } else if (node instanceof Node.Alternatives union) {
            Estimate sum = new Estimate(0, 0, 0);
            for (Node branch : union.branches()) {
                Estimate part = of(branch, known);
                sum = new Estimate(sum.rows() + part.rows(), sum.cost() + part.cost(), sum.setup() + part.setup());
            }
            return sum;
        } else if (node instanceof Node.Values table) {
            int rows = table.rows().size();
            boolean isTest = Arrays.stream(table.columns()).anyMatch(isBound);
            return Estimate.listing(isTest ? TripleSizes.share(rows, rows + Planning.ASSUMED_GRAPHS) : rows);
        } else if (node instanceof Node.Dependent dependent) {
            return dependent(dependent, known);
        }
        return other(node, known);
    }

    private Estimate dependent(Node.Dependent node, Known known) {
        if (node instanceof Node.Optional optional) {
            Estimate pattern = of(optional.pattern(), known);
            return new Estimate(Math.max(1, pattern.rows()), pattern.cost(), pattern.setup());
        } else if (node instanceof Node.Filter filter) {
            Expression condition = filter.condition();
            if (!condition.patterns().isEmpty()) {
                return PATTERN_TEST;
            }
            // A condition on one variable is judged once for each term.
            return condition.variables().size() > 1 && !condition.comparesTerms() ? FILTER_ON_TEXT : FILTER;
        }
        return node instanceof Node.Minus ? PATTERN_TEST : ONE_ROW;
    }

    private Estimate other(Node node, Known known) {
        if (node instanceof Node.Unique unique) {
            return consuming(unique.input(), known, rows -> rows);
        } else if (node instanceof Node.Window window) {
            return consuming(window.input(), known, rows -> Math.min(rows, (double) window.limit()));
        } else if (node instanceof Node.Sort sort) {
            return consuming(sort.input(), known, rows -> rows);
        } else if (node instanceof Node.Grouping group) {
            boolean isOne = Arrays.stream(group.keys()).allMatch(key -> isBound(key, known.certain()));
            return consuming(group.input(), known, rows -> isOne ? 1 : Math.pow(rows, Planning.GROUPING_EXPONENT));
        } else if (node instanceof Node.Template template) {
            return consuming(
                    template.input(), known, rows -> rows * template.sources().size());
        } else if (node instanceof Node.Candidates candidates) {
            return Estimate.listing(candidates.count());
        } else if (node instanceof Node.Intersection pair) {
            Estimate first = of(pair.first(), known);
            return new Estimate(
                    first.rows() * of(pair.second(), known.after(pair.first())).rows(), first.cost(), 0);
        } else if (node instanceof Node.ValueJoin join) {
            Estimate table = of(join.input(), Known.NOTHING);
            return new Estimate(
                    1, Batching.WORK_PER_HASHED_ROW, table.total() + table.rows() * Batching.WORK_PER_HASHED_ROW);
        } else if (node instanceof Node.GraphNames names) {
            return isBound(names.name(), known.possible()) ? ONE_ROW : Estimate.listing(Planning.ASSUMED_GRAPHS);
        } else if (node instanceof Node.Foreign foreign) {
            return foreign(foreign, known);
        } else if (node instanceof Node.Remote remote) {
            return remote(remote, known);
        }
        return known.certain().hasAll(node.shape().certain()) ? FILTER : ONE_ROW;
    }

    /** An answer to which no value can be sent is fetched once, and kept. */
    private Estimate remote(Node.Remote node, Known known) {
        double rows =
                known.possible().meets(SlotSet.of(Slots.of(node.variables()))) ? 2 : Planning.ASSUMED_ROWS_OF_HOST;
        return known.possible().meets(SlotSet.of(Slots.of(node.sendable())))
                ? new Estimate(rows, Planning.COST_OF_SENT_ROW, Planning.COST_OF_HOST)
                : new Estimate(rows, 1 + rows, Planning.COST_OF_HOST + Planning.ASSUMED_ROWS_OF_HOST);
    }

    /** The store may have to read all its quoted triples, unless the triple itself is bound. */
    private Estimate foreign(Node.Foreign node, Known known) {
        double rows = known.possible().meets(node.shape().possible()) ? 2 : Planning.ASSUMED_ROWS_OF_HOST;
        if (node.pattern() instanceof TripleRef quoted) {
            int triple = node.variables().getOrDefault(quoted.getExprVar().getName(), Slots.NONE);
            if (known.possible().has(triple)) {
                return FILTER;
            }
            boolean hasConstant =
                    quoted.getSubjectVar().hasValue() || quoted.getObjectVar().hasValue();
            rows = hasConstant ? 2 : rows;
        }
        return new Estimate(rows, Planning.COST_OF_HOST + rows, 0);
    }

    private Estimate consuming(Node input, Known known, DoubleUnaryOperator rows) {
        Estimate read = of(input, known);
        return new Estimate(rows.applyAsDouble(read.rows()), read.cost() + read.rows(), read.setup());
    }
}
