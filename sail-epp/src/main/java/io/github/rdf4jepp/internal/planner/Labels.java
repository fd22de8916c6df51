package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Location;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.planner.safety.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.MathExpr;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;

/** The lines of an explanation. They use RDF4J's names for the operators that it has too. */
final class Labels {
    private final Frame frame;
    private final Wording wording;

    Labels(Frame frame, Map<String, String> prefixes) {
        this.frame = frame;
        this.wording = new Wording(frame.slots, prefixes);
    }

    String variables(SlotSet slots) {
        return wording.terms(slots.toArray());
    }

    String path(Node.PathMatch path, String direction, int[] lookedUp) {
        String pattern = new Wording(frame.slots, path.spec().prefixes()).pattern(path);
        if (path.place().web() == null) {
            return local() + "EALP (" + pattern + place(path.place()) + ", direction=" + direction + ")";
        }
        String from = Arrays.stream(lookedUp).mapToObj(wording::term).collect(Collectors.joining(" and "));
        return "EALP (" + pattern + (from.isEmpty() ? "" : ", from " + from) + place(path.place()) + ")";
    }

    String of(Node node) {
        if (node instanceof Node.Triple triple) {
            return (triple.place().web() == null ? local() + "StatementPattern (" : "LookUp (") + wording.triple(triple)
                    + place(triple.place()) + ")";
        } else if (node instanceof Node.Block) {
            return "Join (in this order)";
        } else if (node instanceof Node.Alternatives) {
            return "Union";
        } else if (node instanceof Node.Values table) {
            return "Values (" + wording.terms(table.columns()) + ")";
        } else if (node instanceof Node.Candidates candidates) {
            return "IndexScan (" + wording.term(candidates.pattern().object()) + " of "
                    + wording.term(candidates.pattern().predicate()) + ")";
        } else if (node instanceof Node.Intersection pair) {
            return "Intersection (" + wording.term(pair.shared()) + ")";
        } else if (node instanceof Node.ValueJoin join) {
            return "ValueJoin (" + expression(join.probeKey()) + " = " + expression(join.inputKey()) + ")";
        } else if (node instanceof Node.Same same) {
            return "SameTerm (" + wording.terms(same.left(), same.right()) + ")";
        } else if (node instanceof Node.GraphNames names) {
            return "Graphs (" + wording.term(names.name()) + ")";
        } else if (node instanceof Node.Remote remote) {
            Value address = frame.slots.constantAt(remote.endpoint());
            return "Service (" + (address == null ? "" : "<" + address + "> ")
                    + variables(node.shape().possible()) + ")";
        } else if (node instanceof Node.Foreign foreign) {
            return foreign.pattern().getClass().getSimpleName() + " ("
                    + variables(node.shape().possible()) + ")";
        } else if (node instanceof Node.Optional) {
            return "LeftJoin";
        } else if (node instanceof Node.Minus) {
            return "Difference (" + variables(node.shape().mentioned()) + ")";
        } else if (node instanceof Node.Filter filter) {
            return "Filter (" + expression(filter.condition()) + ")";
        } else if (node instanceof Node.Bind bind) {
            return "Bind (" + expression(bind.value()) + " AS " + wording.term(bind.target()) + ")";
        }
        return modifier(node);
    }

    private String modifier(Node node) {
        if (node instanceof Node.Unique unique) {
            return (unique.onlyAdjacent() ? "Reduced (" : "Distinct (") + variables(unique.columns()) + ")";
        } else if (node instanceof Node.Window window) {
            return "Slice (offset=" + window.offset()
                    + (window.limit() == Long.MAX_VALUE ? "" : ", limit=" + window.limit()) + ")";
        } else if (node instanceof Node.Sort sort) {
            return sort.keys().isEmpty()
                    ? "Order (fixed, for pages)"
                    : sort.keys().stream()
                            .map(key -> expression(key.value()) + (key.ascending() ? "" : " descending"))
                            .collect(Collectors.joining(", ", "Order (", ")"));
        } else if (node instanceof Node.Grouping group) {
            return group.aggregates().stream()
                    .map(aggregate -> aggregate.operator().getSignature() + " AS " + wording.term(aggregate.target()))
                    .collect(Collectors.joining(
                            ", ",
                            "Group (" + (group.keys().length == 0 ? "" : "by " + wording.terms(group.keys()) + ": "),
                            ")"));
        }
        return "MultiProjection";
    }

    private String expression(Expression expression) {
        return expression(expression.tree(), expression);
    }

    private String expression(QueryModelNode part, Expression whole) {
        Value constant = part instanceof ValueExpr value ? Expression.constantOf(value) : null;
        if (constant != null) {
            return constant.isIRI()
                    ? "<" + constant + ">"
                    : constant instanceof Literal literal
                                    && literal.getCoreDatatype()
                                            .asXSDDatatype()
                                            .filter(CoreDatatype.XSD::isNumericDatatype)
                                            .isPresent()
                            ? literal.getLabel()
                            : constant.toString();
        } else if (part instanceof Var term) {
            int slot = whole.slotOf(term);
            return slot != Slots.NONE
                    ? wording.term(slot)
                    : whole.patterns().containsKey(term.getName()) ? "Exists" : "?" + term.getName();
        }
        List<String> operands = new ArrayList<>();
        Trees.children(part).forEach(child -> operands.add(expression(child, whole)));
        if (part instanceof Compare compare) {
            return String.join(" " + compare.getOperator().getSymbol() + " ", operands);
        } else if (part instanceof MathExpr math) {
            return "(" + String.join(" " + math.getOperator().getSymbol() + " ", operands) + ")";
        }
        String name = part instanceof FunctionCall call
                ? call.getURI().replaceFirst(".*#", "")
                : part.getClass().getSimpleName();
        return name + "(" + String.join(", ", operands) + ")";
    }

    private String local() {
        return frame.execution.reading.usesWeb() ? "Local " : "";
    }

    private String place(Location place) {
        Service web = place.web();
        if (web != null) {
            return web.isSilent() ? ", silent" : "";
        }
        return place.graph() == Slots.NONE ? "" : ", in " + wording.term(place.graph());
    }
}
