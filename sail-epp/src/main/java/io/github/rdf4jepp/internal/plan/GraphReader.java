package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.algebra.InGraph;
import io.github.rdf4jepp.internal.algebra.PathPattern;
import java.util.List;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TripleRef;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/** Reads {@code GRAPH}, and the triple patterns and paths that it applies to. */
final class GraphReader {
    /** How a pattern depends on the active graph. */
    private enum Use {
        /** It reads no graph. */
        NONE,
        /** Each solution rests on a match in the graph, so the matches can tell which graph it is. */
        MATCHED,
        /** It must be evaluated once for each graph. */
        OTHER
    }

    private GraphReader() {}

    static BlockBuilder read(InGraph inGraph, NameScope scope) {
        TupleExpr pattern = inGraph.getArg();
        int name = scope.slot(inGraph.name());
        boolean matchesTell = scope.reading.rewrites()
                && use(pattern) == Use.MATCHED
                && (inGraph.name().hasValue()
                        || !mentions(pattern, inGraph.name().getName()));
        return under(name, matchesTell, scope, inner -> PatternReader.block(pattern, inner));
    }

    /** Reads a triple pattern or a path. In a tree that this SAIL has not parsed, it names its graph itself. */
    static BlockBuilder readAlone(TupleExpr pattern, NameScope scope) {
        StatementPattern terms = pattern instanceof PathPattern path ? path.ends() : (StatementPattern) pattern;
        Var context = terms.getContextVar();
        BlockBuilder block;
        if (scope.place.graph() != Slots.NONE || context == null) {
            block = match(pattern, scope);
        } else if (terms.getScope() == StatementPattern.Scope.NAMED_CONTEXTS) {
            block = under(scope.slot(context), true, scope, inner -> match(pattern, inner));
        } else {
            block = match(pattern, scope.at(new Location(scope.slot(context), false, scope.place.web())));
        }
        for (Var term : terms.getVarList()) {
            // A caller or its optimizer has given the variable a value, which the solutions show.
            if (term.hasValue() && !term.isConstant()) {
                List<@Nullable Value[]> row = List.<@Nullable Value[]>of(new Value[] {term.getValue()});
                block.add(PatternReader.table(new int[] {scope.slot(term.getName())}, row, scope.slots));
            }
        }
        return block;
    }

    private static BlockBuilder match(TupleExpr pattern, NameScope scope) {
        if (scope.place.web() != null && scope.place.graph() != Slots.NONE) {
            throw new MalformedQueryException(
                    "SERVICE <urn:rdf4j-epp:web> cannot stand inside GRAPH or hold it: the Web has no named graphs");
        } else if (pattern instanceof PathPattern path) {
            return new BlockBuilder(scope).add(PathReader.read(path, scope));
        }
        StatementPattern triple = (StatementPattern) pattern;
        Node node = PatternReader.triple(
                scope.slot(triple.getSubjectVar()),
                scope.slot(triple.getPredicateVar()),
                scope.slot(triple.getObjectVar()),
                scope);
        // Among the default graphs, a triple may be in none that has a name.
        boolean mayLackName = !scope.place.isNamed() && scope.place.graph() != Slots.NONE;
        if (mayLackName && node instanceof Node.Triple found) {
            Shape shape = found.shape();
            node = new Node.Triple(
                    shape.binding(shape.possible(), shape.certain().minus(SlotSet.of(scope.place.graph()))),
                    found.subject(),
                    found.predicate(),
                    found.object(),
                    found.place());
        }
        return new BlockBuilder(scope).add(node);
    }

    private static BlockBuilder under(
            int name, boolean matchesTell, NameScope scope, Function<NameScope, BlockBuilder> read) {
        Slots slots = scope.slots;
        boolean mayStayUnbound = scope.reading.namesNullContext() && slots.isVariable(name);
        if (matchesTell && !mayStayUnbound) {
            return read.apply(scope.at(scope.place.inGraph(name)));
        }
        int parameter = slots.parameter(slots.name(name));
        Shape shape = slots.binding(name);
        shape = shape.binding(
                shape.possible().plus(SlotSet.of(parameter)), mayStayUnbound ? SlotSet.EMPTY : shape.certain());
        return new BlockBuilder(scope)
                .add(new Node.GraphNames(shape, name, parameter))
                .add(read.apply(scope.at(scope.place.inGraph(parameter))).build());
    }

    private static Use use(TupleExpr pattern) {
        if (pattern instanceof StatementPattern || pattern instanceof PathPattern) {
            return Use.MATCHED;
        } else if (pattern instanceof Filter || pattern instanceof Extension) {
            return matchedOrOther(use(((UnaryTupleOperator) pattern).getArg()) == Use.MATCHED);
        } else if (pattern instanceof Difference minus) {
            return matchedOrOther(use(minus.getLeftArg()) == Use.MATCHED);
        } else if (pattern instanceof Join || pattern instanceof LeftJoin || pattern instanceof Union) {
            Use left = use(((BinaryTupleOperator) pattern).getLeftArg());
            Use right = use(((BinaryTupleOperator) pattern).getRightArg());
            if (pattern instanceof Join) {
                return left.compareTo(right) > 0 ? left : right;
            }
            return matchedOrOther(left == Use.MATCHED
                    && (right == Use.MATCHED || (right == Use.NONE && pattern instanceof LeftJoin)));
        }
        boolean readsNone = pattern instanceof BindingSetAssignment
                || pattern instanceof SingletonSet
                || pattern instanceof TripleRef
                || pattern instanceof InGraph;
        return readsNone ? Use.NONE : Use.OTHER;
    }

    private static Use matchedOrOther(boolean isMatched) {
        return isMatched ? Use.MATCHED : Use.OTHER;
    }

    /** Inside its own {@code GRAPH} the variable is not yet bound. */
    private static boolean mentions(TupleExpr pattern, String name) {
        return Mentions.of(pattern).contains(name);
    }
}
