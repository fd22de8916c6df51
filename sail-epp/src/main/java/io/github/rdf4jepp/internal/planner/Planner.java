package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.OperatorFactory;
import io.github.rdf4jepp.internal.execution.RowSet;
import io.github.rdf4jepp.internal.execution.expression.Assignment;
import io.github.rdf4jepp.internal.execution.expression.Formula;
import io.github.rdf4jepp.internal.execution.expression.Sieve;
import io.github.rdf4jepp.internal.execution.expression.Subtraction;
import io.github.rdf4jepp.internal.execution.federation.ServiceJoin;
import io.github.rdf4jepp.internal.execution.federation.ServiceScan;
import io.github.rdf4jepp.internal.execution.join.Concatenation;
import io.github.rdf4jepp.internal.execution.join.HashJoin;
import io.github.rdf4jepp.internal.execution.join.Mask;
import io.github.rdf4jepp.internal.execution.join.OuterJoin;
import io.github.rdf4jepp.internal.execution.join.Unify;
import io.github.rdf4jepp.internal.execution.scan.GraphScan;
import io.github.rdf4jepp.internal.execution.scan.HostScan;
import io.github.rdf4jepp.internal.execution.scan.TableScan;
import io.github.rdf4jepp.internal.execution.scan.TripleScan;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Member;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.QueryPlan;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.planner.safety.Unsafe;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.algebra.Service;

/** Makes the operators for the nodes of one frame. */
public final class Planner {
    /** A table must promise to save this factor, since it is built before its first row. */
    private static final double GAIN_OF_TABLE = 2;

    final Frame frame;
    final Costs costs;
    final Explainer explainer;
    final Labels labels;
    final boolean rewrites;

    /** Whether the frame is run for each row of another. */
    final boolean isNested;

    private Planner(Frame frame, Explainer explainer, boolean isNested) {
        this.frame = frame;
        this.costs = new Costs(frame);
        this.explainer = explainer;
        this.labels = new Labels(frame, explainer.prefixes());
        this.rewrites = frame.execution.reading.rewrites();
        this.isNested = isNested;
    }

    /**
     * The operator that gives a query's rows.
     *
     * @throws MalformedQueryException if a pattern is not Web-safe
     */
    public static Operator plan(QueryPlan query, Frame frame, Explainer explainer) {
        int[] columns = Slots.of(query.columns());
        Planner planner = new Planner(frame, explainer, false);
        Entry entry = Entry.once(Known.NOTHING);
        try {
            return planner.shown(
                    () -> "Projection (" + planner.labels.variables(SlotSet.of(columns)) + ")",
                    () -> planner.rows(query.root(), entry),
                    () -> planner.pattern(query.root(), entry, new Demand(SlotSet.of(columns), Demand.Mode.ROWS)));
        } catch (Unsafe e) {
            throw new MalformedQueryException(e.getMessage());
        }
    }

    /** A planner for a helper's copy of the frame. It refuses the operators that keep tables, which each would build again. */
    static Planner forHelper(Frame copy) {
        return new Planner(copy, Explainer.OFF, false);
    }

    /** The planner for a part whose order may depend on the data alone. It joins by what the store's statistics say. */
    Planner ordered() {
        return frame.execution.isOrdered ? this : new Planner(frame.in(frame.execution.ordered()), explainer, isNested);
    }

    /** The planner for a part whose order makes no difference. */
    Planner unordered() {
        return frame.execution.isOrdered
                ? new Planner(frame.in(frame.execution.unordered()), explainer, isNested)
                : this;
    }

    /** The operator for any node. */
    Operator pattern(Node node, Entry entry, Demand demand) {
        if (node instanceof Node.Block) {
            return member(node, entry, demand);
        }
        return pipeline(List.of(node), () -> List.of(rows(node, entry) / entry.openings()), entry, demand);
    }

    /** The operator for a member of a pipeline, other than a path. */
    Operator member(Node node, Entry entry, Demand demand) {
        Shape shape = node.shape();
        SlotSet outside = entry.known().possible().minus(frame.slots.parameters());
        SlotSet parameters = shape.mentioned().and(frame.slots.parameters()).minus(shape.possible());
        boolean repeats = !entry.isOnce() || (isNested && parameters.isEmpty());
        if (repeats && (Costs.needsTable(node, entry.known()) || gainsByTable(node, entry))) {
            frame.execution.requireOwnThread();
            SlotSet keys = shape.certain().and(entry.known().certain());
            SlotSet columns = shape.possible().and(demand.live().plus(outside)).minus(keys);
            Demand all = new Demand(keys.plus(columns), demand.ignoresRepeats() ? Demand.Mode.SET : Demand.Mode.TOTALS);
            return shown(
                    () -> "HashJoin (" + labels.variables(keys) + ")",
                    () -> rows(node, entry),
                    () -> new HashJoin(frame, bare(node, Entry.once(Known.NOTHING), all), keys, columns, parameters));
        }
        SlotSet hidden = shape.hidden().and(outside);
        return hidden.isEmpty()
                ? bare(node, entry, demand)
                : new Mask(frame, bare(node, entry.without(hidden), demand.with(hidden)), hidden);
    }

    Operator shown(Supplier<String> label, DoubleSupplier rows, Supplier<Operator> operator) {
        return explainer.line(frame, label, rows, operator);
    }

    double rows(Node node, Entry entry) {
        return entry.openings() * costs.of(node, entry.known()).rows();
    }

    /** For the patterns in the expressions of the operator that is being made. */
    OperatorFactory patterns() {
        Explainer below = explainer.here();
        return new OperatorFactory() {
            @Override
            public Operator operator(Frame own, Node pattern, SlotSet known, SlotSet wanted) {
                own.execution.requireOwnThread();
                Planner planner = new Planner(own, below, wanted.isEmpty());
                Entry entry = Entry.once(Known.of(known));
                return planner.shown(
                        () -> wanted.isEmpty() ? "Search (for each row)" : "Listing (once, for all rows)",
                        () -> planner.rows(pattern, entry),
                        () -> planner.pattern(pattern, entry, new Demand(wanted, Demand.Mode.SET)));
            }

            @Override
            public double cost(Frame own, Node pattern) {
                return new Costs(own).of(pattern, Known.NOTHING).total();
            }
        };
    }

    private boolean gainsByTable(Node node, Entry entry) {
        boolean isComposite = node instanceof Node.Alternatives
                || node instanceof Node.Unique
                || node instanceof Node.Grouping
                || (node instanceof Node.Block block && !block.isCorrelated());
        if (!isComposite
                || !rewrites
                || entry.openings() <= GAIN_OF_TABLE
                || node.shape().traits() != 0
                || !frame.execution.scope.mayExplore()) {
            return false;
        }
        Estimate each = costs.of(node, entry.known());
        Estimate all = costs.of(node, Known.NOTHING);
        double kept = all.total() + all.rows() * RowSet.WORK_PER_ROW + entry.openings() * (1 + each.rows());
        return kept * GAIN_OF_TABLE < entry.openings() * each.cost();
    }

    private Operator bare(Node node, Entry entry, Demand demand) {
        if (node instanceof Node.Block block && block.members().size() < 2) {
            return block(block, entry, demand);
        }
        return shown(() -> labels.of(node), () -> rows(node, entry), () -> operator(node, entry, demand));
    }

    private Operator operator(Node node, Entry entry, Demand demand) {
        if (node instanceof Node.Triple triple) {
            Service service = triple.place().web();
            if (service != null) {
                costs.of(triple, entry.known());
            }
            Graph web = service == null ? null : frame.execution.scope.web(service.isSilent(), Set.of());
            return new TripleScan(frame, triple, demand.live(), !demand.ignoresRepeats(), web);
        } else if (node instanceof Node.Block block) {
            return block(block, entry, demand);
        } else if (node instanceof Node.Alternatives union) {
            return new Concatenation(
                    frame,
                    union.branches().stream()
                            .map(branch -> pattern(branch, entry, demand))
                            .toList(),
                    union.shape().is(Shape.Trait.WEB));
        } else if (node instanceof Node.Table table) {
            return new TableScan(frame, table, entry.known().certain());
        } else if (node instanceof Node.Same same) {
            return new Unify(frame, same);
        } else if (node instanceof Node.GraphNames names) {
            return new GraphScan(frame, names);
        } else if (node instanceof Node.Foreign foreign) {
            frame.execution.requireOwnThread();
            return new HostScan(frame, foreign);
        } else if (node instanceof Node.Remote remote) {
            frame.execution.requireOwnThread();
            return entry.isOnce() && !isNested && !remote.service().isSilent()
                    ? new ServiceScan(frame, remote)
                    : new ServiceJoin(frame, remote, entry.known().certain());
        } else if (node instanceof Node.Dependent dependent) {
            return dependent(dependent, entry, demand);
        }
        return new ModifierPlanner(this).plan(node, entry, demand);
    }

    private Operator block(Node.Block block, Entry entry, Demand demand) {

        if (block.members().size() < 2 || hasOneOrder(block)) {
            List<Node> nodes = block.members().stream().map(Member::node).toList();
            return pipeline(nodes, () -> costs.order(block, entry.known()).rows(), entry, demand);
        }
        JoinOrder order = costs.order(block, entry.known());
        return pipeline(order.nodes(), order::rows, entry, demand);
    }

    private Operator pipeline(List<Node> nodes, Supplier<List<Double>> rows, Entry entry, Demand demand) {
        return new PipelinePlanner(this, entry, demand, nodes, rows).plan();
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

    private Operator dependent(Node.Dependent node, Entry entry, Demand demand) {
        SlotSet known = entry.known().certain();
        if (node instanceof Node.Optional optional) {
            return new OuterJoin(frame, pattern(optional.pattern(), entry, demand));
        } else if (node instanceof Node.Filter filter) {
            return new Sieve(frame, Formula.condition(frame, filter.condition(), known, patterns()));
        } else if (node instanceof Node.Bind bind) {
            return new Assignment(frame, bind.target(), Formula.value(frame, bind.value(), known, patterns()));
        }
        return new Subtraction(frame, ((Node.Minus) node).pattern(), known, patterns());
    }
}
