package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Demand;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PatternPlanner;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.RowByRow;
import io.github.rdf4jepp.internal.execution.Subquery;
import io.github.rdf4jepp.internal.execution.batch.Pace;
import io.github.rdf4jepp.internal.execution.expression.AntiJoin;
import io.github.rdf4jepp.internal.execution.expression.Assignment;
import io.github.rdf4jepp.internal.execution.expression.ExpressionPlan;
import io.github.rdf4jepp.internal.execution.expression.PatternPlan;
import io.github.rdf4jepp.internal.execution.expression.RowFilter;
import io.github.rdf4jepp.internal.execution.federation.ServiceJoin;
import io.github.rdf4jepp.internal.execution.federation.ServiceScan;
import io.github.rdf4jepp.internal.execution.join.EmptyPattern;
import io.github.rdf4jepp.internal.execution.join.HashJoin;
import io.github.rdf4jepp.internal.execution.join.Mask;
import io.github.rdf4jepp.internal.execution.join.MatchCount;
import io.github.rdf4jepp.internal.execution.join.OuterJoin;
import io.github.rdf4jepp.internal.execution.join.Unify;
import io.github.rdf4jepp.internal.execution.join.UnionAll;
import io.github.rdf4jepp.internal.execution.scan.GraphScan;
import io.github.rdf4jepp.internal.execution.scan.HostScan;
import io.github.rdf4jepp.internal.execution.scan.Intersection;
import io.github.rdf4jepp.internal.execution.scan.TableScan;
import io.github.rdf4jepp.internal.execution.scan.TripleScan;
import io.github.rdf4jepp.internal.execution.scan.ValueScan;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Member;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.QueryPlan;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.planner.safety.Unsafe;
import io.github.rdf4jepp.internal.tuning.Batching;
import io.github.rdf4jepp.internal.tuning.Planning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.jspecify.annotations.Nullable;

/** Makes the physical plan for the nodes that share some slots. It reads its frame only for estimates. */
public final class Planner {
    final Frame frame;
    final Costs costs;
    final Explainer explainer;
    final Labels labels;
    final boolean rewrites;

    /** Whether the frame is run for each row of another. */
    final boolean isNested;

    /** Null for a pattern with slots of its own, whose plan may be made after a run has been found to suit the query's. */
    private final @Nullable List<Predicate<Frame>> assumptions;

    private Planner(Frame frame, Explainer explainer, boolean isNested, @Nullable List<Predicate<Frame>> assumptions) {
        this.assumptions = assumptions;
        this.frame = frame;
        this.costs = new Costs(frame);
        this.explainer = explainer;
        this.labels = new Labels(frame, explainer.prefixes());
        this.rewrites = frame.execution.reading.rewrites();
        this.isNested = isNested;
    }

    /**
     * The plan that gives a query's rows.
     *
     * @throws MalformedQueryException if a pattern is not Web-safe
     */
    public static PlannedQuery plan(QueryPlan query, Frame frame, Explainer explainer) {
        int[] columns = Slots.of(query.columns());
        List<Predicate<Frame>> assumptions = new ArrayList<>();
        Planner planner = new Planner(frame, explainer, false, assumptions);
        Inflow inflow = Inflow.once(Known.NOTHING);
        try {
            PhysicalPlan plan = planner.shown(
                    () -> "Projection (" + planner.labels.variables(SlotSet.of(columns)) + ")",
                    () -> planner.rows(query.root(), inflow),
                    () -> planner.pattern(
                            query.root(),
                            inflow,
                            new Demand(SlotSet.of(columns), Demand.Mode.ROWS, planner.pace(Pace.GROWING))));
            return new PlannedQuery(plan, List.copyOf(assumptions));
        } catch (Unsafe e) {
            throw new MalformedQueryException(e.getMessage());
        }
    }

    /** Tells whether the plan may rest on something about the data. If so, each run that uses it again checks that first. */
    boolean assumes(Predicate<Frame> fact) {
        return assumptions != null && fact.test(frame) && assumptions.add(fact);
    }

    /** The pace, or that of single rows where reading ahead does harm. */
    Pace pace(Pace wanted) {
        return frame.execution.mayReadAhead() ? wanted : Pace.ROW;
    }

    /** A plan that another planner has made, as a part of this one's. */
    PhysicalPlan adopt(Planner other, PhysicalPlan plan) {
        boolean isOrdered = other.frame.execution.isOrdered;
        if (isOrdered == frame.execution.isOrdered) {
            return plan;
        }
        return own -> plan.operator(own.in(isOrdered ? own.execution.ordered() : own.execution.unordered()));
    }

    /**
     * The slots that a node needs columns for, given those that it may be the first to bind. A parameter is no part of a
     * solution, but a node may be the one that gives it its value. And a service may leave unbound what the Web's safety check
     * took its word for.
     */
    SlotSet writes(Shape shape, SlotSet binds) {
        return (frame.execution.reading.usesWeb() ? shape.possible() : binds)
                .plus(shape.mentioned().and(frame.slots.parameters()));
    }

    /** The plan of a node that goes row by row. */
    PhysicalPlan cursor(Node node, Inflow inflow, Demand demand, Function<Frame, Cursor> cursor) {
        return new RowByRow.Plan(writes(node, inflow), demand, cursor);
    }

    private SlotSet writes(Node node, Inflow inflow) {
        return writes(node.shape(), node.shape().possible().minus(inflow.known().certain()));
    }

    /** The planner for a part whose order may depend on the data alone. It joins by what the store's statistics say. */
    Planner ordered() {
        return frame.execution.isOrdered
                ? this
                : new Planner(frame.in(frame.execution.ordered()), explainer, isNested, assumptions);
    }

    /** The planner for a part whose order makes no difference. */
    Planner unordered() {
        return frame.execution.isOrdered
                ? new Planner(frame.in(frame.execution.unordered()), explainer, isNested, assumptions)
                : this;
    }

    /** The plan for any node. */
    PhysicalPlan pattern(Node node, Inflow inflow, Demand demand) {
        if (node instanceof Node.Block) {
            return member(node, inflow, demand);
        }
        return pipeline(List.of(node), () -> List.of(rows(node, inflow) / inflow.openings()), inflow, demand);
    }

    /** The plan for a member of a pipeline, other than a path. */
    PhysicalPlan member(Node node, Inflow inflow, Demand demand) {
        Shape shape = node.shape();
        SlotSet outside = inflow.known().possible().minus(frame.slots.parameters());
        SlotSet parameters = shape.mentioned().and(frame.slots.parameters()).minus(shape.possible());
        boolean repeats = !inflow.isOnce() || (isNested && parameters.isEmpty());
        if (repeats && (Costs.needsTable(node, inflow.known()) || gainsByTable(node, inflow))) {
            SlotSet keys = shape.certain().and(inflow.known().certain());
            SlotSet columns = shape.possible().and(demand.live().plus(outside)).minus(keys);
            Demand all = new Demand(
                    keys.plus(columns),
                    demand.ignoresRepeats() ? Demand.Mode.SET : Demand.Mode.TOTALS,
                    pace(Pace.FULL));
            return shown(() -> "HashJoin (" + labels.variables(keys) + ")", () -> rows(node, inflow), () -> {
                PhysicalPlan table = bare(node, Inflow.once(Known.NOTHING), all);
                return cursor(node, inflow, demand, own -> new HashJoin(own, table, keys, columns, parameters));
            });
        }
        SlotSet hidden = shape.hidden().and(outside);
        return hidden.isEmpty()
                ? bare(node, inflow, demand)
                : new Mask.Plan(bare(node, inflow.without(hidden), demand.with(hidden)), hidden);
    }

    PhysicalPlan shown(Supplier<String> label, DoubleSupplier rows, Supplier<PhysicalPlan> plan) {
        return explainer.line(label, rows, plan);
    }

    double rows(Node node, Inflow inflow) {
        return inflow.openings() * costs.of(node, inflow.known()).rows();
    }

    /** For the patterns in the expressions of the operator that is being made. */
    PatternPlanner patterns() {
        return new Patterns(explainer.here());
    }

    /** It is kept in plans, so it holds nothing of the run that made them. */
    private record Patterns(Explainer explainer) implements PatternPlanner {
        @Override
        public PhysicalPlan plan(Frame own, Node pattern, SlotSet known, SlotSet wanted) {
            Planner planner = new Planner(own, explainer, wanted.isEmpty(), null);
            Inflow inflow = Inflow.once(Known.of(known));
            Demand demand = new Demand(wanted, Demand.Mode.SET, planner.pace(Pace.GROWING));
            return planner.shown(
                    () -> wanted.isEmpty() ? "Search (for each row)" : "Listing (once, for all rows)",
                    () -> planner.rows(pattern, inflow),
                    () -> planner.pattern(pattern, inflow, demand));
        }

        @Override
        public double cost(Frame own, Node pattern) {
            return new Costs(own).of(pattern, Known.NOTHING).total();
        }
    }

    private boolean gainsByTable(Node node, Inflow inflow) {
        boolean isComposite = node instanceof Node.Alternatives
                || node instanceof Node.Unique
                || node instanceof Node.Grouping
                || (node instanceof Node.Block block && !block.isCorrelated());
        if (!isComposite
                || !rewrites
                || inflow.openings() <= Planning.GAIN_OF_HASH_TABLE
                || !node.shape().isPlain()
                || !frame.execution.scope.mayExplore()) {
            return false;
        }
        Estimate each = costs.of(node, inflow.known());
        Estimate all = costs.of(node, Known.NOTHING);
        double kept = all.total() + all.rows() * Batching.WORK_PER_HASHED_ROW + inflow.openings() * (1 + each.rows());
        return kept * Planning.GAIN_OF_HASH_TABLE < inflow.openings() * each.cost();
    }

    private PhysicalPlan bare(Node node, Inflow inflow, Demand demand) {
        if (node instanceof Node.Block block && block.members().size() < 2) {
            return block(block, inflow, demand);
        }
        return shown(() -> labels.of(node), () -> rows(node, inflow), () -> ofKind(node, inflow, demand));
    }

    private PhysicalPlan ofKind(Node node, Inflow inflow, Demand demand) {
        SlotSet known = inflow.known().certain();
        if (node instanceof Node.Triple triple) {
            if (triple.place().web() != null) {
                costs.of(triple, inflow.known());
            }
            return new TripleScan.Plan(triple, writes(triple, inflow), demand);
        } else if (node instanceof Node.Block block) {
            return block(block, inflow, demand);
        } else if (node instanceof Node.Alternatives union) {
            return union(union, inflow, demand);
        } else if (node instanceof Node.Values table) {
            return cursor(node, inflow, demand, own -> new TableScan(own, table, known));
        } else if (node instanceof Node.Candidates candidates) {
            return cursor(node, inflow, demand, own -> new ValueScan(own, candidates));
        } else if (node instanceof Node.Intersection pair) {
            List<Double> rows = List.of(costs.of(pair.first(), inflow.known()).rows());
            return new Intersection.Plan(
                    pair, demand, pipeline(List.of(pair.first(), pair.second()), () -> rows, inflow, demand));
        } else if (node instanceof Node.ValueJoin join) {
            return ValueJoins.plan(join, inflow, demand, this);
        } else if (node instanceof Node.Same same) {
            return cursor(node, inflow, demand, own -> new Unify(own, same));
        } else if (node instanceof Node.GraphNames names) {
            return cursor(node, inflow, demand, own -> new GraphScan(own, names));
        } else if (node instanceof Node.Foreign foreign) {
            return cursor(node, inflow, demand, own -> new HostScan(own, foreign));
        } else if (node instanceof Node.Remote remote) {
            boolean streams = inflow.isOnce() && !isNested && !remote.service().isSilent();
            return cursor(
                    node,
                    inflow,
                    demand,
                    own -> streams ? new ServiceScan(own, remote) : new ServiceJoin(own, remote, known));
        } else if (node instanceof Node.Dependent dependent) {
            return dependent(dependent, inflow, demand);
        }
        return new ModifierPlanner(this).plan(node, inflow, demand);
    }

    /** A union goes through a batch branch by branch, so it can only keep the order of single rows. */
    private PhysicalPlan union(Node.Alternatives union, Inflow inflow, Demand demand) {
        List<PhysicalPlan> branches = new ArrayList<>();
        union.branches().forEach(branch -> branches.add(pattern(branch, inflow.inOrder(false), demand)));
        PhysicalPlan plan = new UnionAll.Plan(branches, union.shape().is(Shape.Trait.WEB));
        boolean getsBatches = !inflow.isOnce() || isNested;
        return inflow.keepsOrder() && getsBatches
                ? cursor(union, inflow, demand, own -> new Subquery(own, plan))
                : plan;
    }

    private PhysicalPlan block(Node.Block written, Inflow inflow, Demand demand) {
        Node.Block block = ValueJoins.rewrite(written, inflow, this);
        JoinOrder fromRange = new IndexPlanner(this).orderFromRange(block, inflow, demand);
        if (fromRange == null && (block.members().size() < 2 || hasOneOrder(block))) {
            List<Node> nodes = block.members().stream().map(Member::node).toList();
            return pipeline(nodes, () -> costs.order(block, inflow.known()).rows(), inflow, demand);
        }
        JoinOrder order = fromRange == null ? costs.order(block, inflow.known()) : fromRange;
        order.nodes().forEach(this::assumeSizeOf);
        JoinOrder paired = Intersections.in(order, inflow, this);
        return pipeline(paired.nodes(), paired::rows, inflow, demand);
    }

    /** An order that suits one value of a parameter may be very bad for a far more or less frequent one. */
    private void assumeSizeOf(Node node) {
        if (node instanceof Node.Triple triple
                && (frame.slots.isGiven(triple.subject()) || frame.slots.isGiven(triple.object()))) {
            double planned = Planning.FEW_MATCHES + TripleSizes.matches(triple, frame.in(frame.execution.unordered()));
            assumes(run -> {
                double matches = Planning.FEW_MATCHES + TripleSizes.matches(triple, run.in(run.execution.unordered()));
                return Math.max(matches, planned) <= Planning.TOLERATED_CHANGE_IN_MATCHES * Math.min(matches, planned);
            });
        }
    }

    private PhysicalPlan pipeline(List<Node> nodes, Supplier<List<Double>> rows, Inflow inflow, Demand demand) {
        return new PipelinePlanner(this, inflow, demand, nodes, rows).plan();
    }

    /** A pattern with only filters and assignments after it is not worth an estimate. */
    private boolean hasOneOrder(Node.Block block) {
        return !explainer.isOn()
                && !block.shape().is(Shape.Trait.WEB)
                && block.members().get(0).after().isEmpty()
                && block.members().stream()
                        .skip(1)
                        .allMatch(member -> (member.node() instanceof Node.Filter || member.node() instanceof Node.Bind)
                                && !member.needs().isEmpty()
                                && member.after().isEmpty());
    }

    private PhysicalPlan dependent(Node.Dependent node, Inflow inflow, Demand demand) {
        SlotSet known = inflow.known().certain();
        if (node instanceof Node.Optional optional) {
            return optional(optional, inflow, demand);
        } else if (node instanceof Node.Filter filter) {
            return new RowFilter.Plan(expression(filter.condition(), known));
        } else if (node instanceof Node.Bind bind) {
            return new Assignment.Plan(bind.target(), expression(bind.value(), known));
        }
        Planner any = unordered();
        return new AntiJoin.Plan(
                new PatternPlan(any.frame, ((Node.Minus) node).pattern(), true, known, any.patterns()));
    }

    /** A pattern of which nothing is read can only repeat a row, and where repeats do not matter it need not run. */
    private PhysicalPlan optional(Node.Optional optional, Inflow inflow, Demand demand) {
        SlotSet columns = writes(optional, inflow).and(demand.live());
        if (!columns.isEmpty() || !rewrites || !optional.shape().isPlain() || demand.mode() == Demand.Mode.ROWS) {
            return new OuterJoin.Plan(pattern(optional.pattern(), inflow.inOrder(true), demand), columns);
        }
        return demand.ignoresRepeats()
                ? new EmptyPattern.Plan()
                : new MatchCount.Plan(pattern(optional.pattern(), inflow.inOrder(false), demand), true, true);
    }

    /** The plan for an expression on rows that bind the known slots. */
    ExpressionPlan expression(Expression expression, SlotSet known) {
        return ExpressionPlan.of(frame.in(frame.execution.unordered()), expression, known, patterns());
    }
}
