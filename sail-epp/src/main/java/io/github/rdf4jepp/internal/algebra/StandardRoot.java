package io.github.rdf4jepp.internal.algebra;

import java.util.function.Supplier;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.MathExpr;
import org.eclipse.rdf4j.query.algebra.OrderElem;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.Var;

/**
 * The root of a standard query that has paths. Below it is the host's own algebra, so every other repository gets what
 * it always got. This SAIL asks it for the tree in which the paths were read from the text instead.
 */
public final class StandardRoot extends QueryRoot {
    private static final long serialVersionUID = 1L;

    private final transient Supplier<TupleExpr> withPaths;
    private final int fingerprint;

    /** A root over the host's algebra. The supplier is only asked by this SAIL. */
    public StandardRoot(TupleExpr hostAlgebra, Supplier<TupleExpr> withPaths) {
        super(hostAlgebra instanceof QueryRoot root ? root.getArg() : hostAlgebra);
        this.withPaths = withPaths;
        this.fingerprint = fingerprint();
    }

    /** The tree for this SAIL. If a caller has changed the algebra since it was parsed, that is what counts. */
    public static TupleExpr resolve(TupleExpr query) {
        return query instanceof StandardRoot root && root.fingerprint() == root.fingerprint
                ? root.withPaths.get()
                : query;
    }

    @Override
    public String getSignature() {
        return QueryRoot.class.getSimpleName();
    }

    /** The supplier cannot be serialized, so a copy is the host's algebra alone. */
    private Object writeReplace() {
        return new QueryRoot(getArg().clone());
    }

    private int fingerprint() {
        int[] hash = {0};
        Trees.forEach(getArg(), node -> {
            boolean holdsValues =
                    node instanceof Var || node instanceof ValueConstant || node instanceof ProjectionElem;
            hash[0] = 31 * hash[0] + node.getClass().hashCode() + (holdsValues ? node.hashCode() : detail(node));
        });
        return hash[0];
    }

    private static int detail(QueryModelNode node) {
        boolean hasSettings = node instanceof Slice
                || node instanceof Compare
                || node instanceof MathExpr
                || node instanceof FunctionCall
                || node instanceof OrderElem
                || node instanceof Group
                || node instanceof ExtensionElem
                || node instanceof BindingSetAssignment;
        return hasSettings ? node.getSignature().hashCode() : 0;
    }
}
