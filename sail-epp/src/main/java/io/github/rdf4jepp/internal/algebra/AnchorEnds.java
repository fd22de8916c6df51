package io.github.rdf4jepp.internal.algebra;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.Var;

/**
 * Marks the ends from which zero repetitions match without asking whether the graph has the term: constants, which the
 * language lets, and variables that a joined triple pattern takes from the same graph, which need not be asked about.
 * It runs before the host's optimizers, because those turn {@code VALUES} and filters into constants too.
 */
final class AnchorEnds {
    private AnchorEnds() {}

    static void apply(PathPattern pattern, Set<String> given) {
        StatementPattern ends = pattern.ends();
        Set<String> constants = new HashSet<>(given);
        constants.addAll(Surroundings.substituted(pattern));
        pattern.anchor(isConstant(ends.getSubjectVar(), constants), isConstant(ends.getObjectVar(), constants));
        Surroundings.forEachJoin(pattern, (join, fromRight) -> {
            if (fromRight || !(join instanceof LeftJoin)) {
                TupleExpr other = fromRight ? join.getLeftArg() : join.getRightArg();
                pattern.anchor(
                        takesFromGraph(other, ends.getSubjectVar(), ends),
                        takesFromGraph(other, ends.getObjectVar(), ends));
            }
        });
    }

    private static boolean isConstant(Var end, Set<String> constants) {
        return end.hasValue() || constants.contains(end.getName());
    }

    private static boolean takesFromGraph(TupleExpr expr, Var end, StatementPattern ends) {
        if (expr instanceof StatementPattern triple) {
            return triple.getScope() == ends.getScope()
                    && Objects.equals(triple.getContextVar(), ends.getContextVar())
                    && (end.equals(triple.getSubjectVar()) || end.equals(triple.getObjectVar()));
        } else if (expr instanceof Join join) {
            return takesFromGraph(join.getLeftArg(), end, ends) || takesFromGraph(join.getRightArg(), end, ends);
        } else if (expr instanceof Union union) {
            return takesFromGraph(union.getLeftArg(), end, ends) && takesFromGraph(union.getRightArg(), end, ends);
        } else if (expr instanceof LeftJoin optional) {
            return takesFromGraph(optional.getLeftArg(), end, ends);
        }
        return (expr instanceof Filter || expr instanceof Extension)
                && takesFromGraph(((UnaryTupleOperator) expr).getArg(), end, ends);
    }
}
