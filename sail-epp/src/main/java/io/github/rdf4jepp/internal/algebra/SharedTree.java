package io.github.rdf4jepp.internal.algebra;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.jspecify.annotations.Nullable;

/**
 * A parsed query that only this SAIL has seen, so that nothing can have changed it. Every run of its text may use it, and
 * the plans that were made from it. Callers only get a {@link StandardRoot} over it. If one looks below that before this
 * SAIL does, the tree is simply theirs, so other repositories pay for no second parse.
 */
public final class SharedTree {
    volatile TupleExpr tree;
    final boolean hasOneReading;
    final boolean isCorrected;
    private final int length;
    private final Supplier<TupleExpr> hostAlgebra;
    private @Nullable Consumer<SharedTree> onReusable;
    private boolean isReusable;

    private SharedTree(
            TupleExpr tree,
            boolean hasOneReading,
            boolean isCorrected,
            Supplier<TupleExpr> hostAlgebra,
            int length,
            Consumer<SharedTree> onReusable) {
        this.tree = tree;
        this.hasOneReading = hasOneReading;
        this.isCorrected = isCorrected;
        this.hostAlgebra = hostAlgebra;
        this.length = length;
        this.onReusable = onReusable;
    }

    /**
     * What to hand out in place of a tree that was just parsed from a text of some length.
     *
     * @param parser parses the text again
     * @param onReusable hears when this SAIL has taken the tree, if it holds for later runs
     */
    public static TupleExpr rootOver(
            TupleExpr parsed, int length, Supplier<TupleExpr> parser, Consumer<SharedTree> onReusable) {
        if (parsed instanceof StandardRoot root) {
            Supplier<TupleExpr> hosts = root.unreadHostAlgebra();
            return hosts == null
                    ? root
                    : new SharedTree(StandardRoot.resolve(root), false, root.isCorrected(), hosts, length, onReusable)
                            .root();
        }
        return parsed.getClass() == QueryRoot.class
                ? new SharedTree(parsed, true, false, parser, length, onReusable).root()
                : parsed;
    }

    /** A new root over it. */
    public TupleExpr root() {
        return new StandardRoot(this);
    }

    /** The tree, which must stay as it is. */
    public TupleExpr tree() {
        return tree;
    }

    /** The length of its text. */
    public int length() {
        return length;
    }

    synchronized TupleExpr claim() {
        Consumer<SharedTree> listener = onReusable;
        onReusable = null;
        if (listener != null && !dependsOnApplication(tree)) {
            // The host's parser leaves some nodes with a parent that it has thrown away, and a copy has none such.
            tree = tree.clone();
            isReusable = true;
            listener.accept(this);
        }
        return tree;
    }

    synchronized boolean isReusable() {
        return isReusable;
    }

    TupleExpr hostAlgebra() {
        synchronized (this) {
            if (hasOneReading && onReusable != null) {
                onReusable = null;
                return tree;
            }
        }
        return hostAlgebra.get();
    }

    /** What an application's functions and services mean may change from one run to the next. */
    private static boolean dependsOnApplication(QueryModelNode tree) {
        boolean[] depends = {false};
        Trees.forEach(
                tree,
                node -> depends[0] |= node instanceof Service
                        || (node instanceof FunctionCall call && Trees.isRegistered(call))
                        || (node instanceof AggregateOperator aggregate && !Trees.isStandard(aggregate))
                        || (node instanceof PathPattern path
                                && path.spec().conditions().values().stream()
                                        .anyMatch(SharedTree::dependsOnApplication)));
        return depends[0];
    }
}
