package io.github.rdf4jepp.internal.algebra;

import io.github.rdf4jepp.internal.host.Fingerprint;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.rdf4j.query.algebra.QueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.jspecify.annotations.Nullable;

/**
 * The root of a parsed query. This SAIL asks it for the tree with paths and groups as the text has them, which the
 * host's parser may read wrongly. Whoever else looks below it finds the host's own algebra, so every other repository
 * gets what it always got.
 */
public final class StandardRoot extends QueryRoot {
    private static final long serialVersionUID = 1L;

    private final transient Supplier<TupleExpr> withPaths;
    private transient @Nullable Supplier<TupleExpr> hostAlgebra;
    private final boolean isCorrected;
    private transient @Nullable SharedTree shared;
    private long fingerprint;

    /** A root over two readings of one query. Neither supplier is asked before its tree is needed. */
    public StandardRoot(Supplier<TupleExpr> withPaths, Supplier<TupleExpr> hostAlgebra) {
        this(withPaths, hostAlgebra, false);
    }

    /** The same, with whether the host's reading is known to be wrong. */
    public StandardRoot(Supplier<TupleExpr> withPaths, Supplier<TupleExpr> hostAlgebra, boolean isCorrected) {
        this.isCorrected = isCorrected;
        this.withPaths = withPaths;
        this.hostAlgebra = hostAlgebra;
    }

    StandardRoot(SharedTree shared) {
        this(shared::claim, shared::hostAlgebra, shared.isCorrected);
        this.shared = shared;
    }

    /** What {@link #resolve} has just given for the query, if plans that are made from that hold for later runs. */
    public static @Nullable SharedTree sharedTree(TupleExpr query, TupleExpr resolved) {
        SharedTree shared = query instanceof StandardRoot root ? root.shared : null;
        return shared != null && Trees.same(shared.tree, resolved) && shared.isReusable() ? shared : null;
    }

    /** A root over the host's algebra for a query that this SAIL refuses. */
    public static StandardRoot refused(TupleExpr hostAlgebra, RuntimeException refusal) {
        StandardRoot root = new StandardRoot(
                () -> {
                    throw refusal;
                },
                () -> hostAlgebra);
        root.unfold();
        return root;
    }

    /** The tree for this SAIL. If a caller has changed the host's algebra, that is what counts. */
    public static TupleExpr resolve(TupleExpr query) {
        return query instanceof StandardRoot root && root.isAsParsed()
                ? root.withPaths.get()
                : HostRefusal.removedFrom(query);
    }

    /** The tree of a query without paths, for a SAIL below this one that evaluates it in its own way. */
    public static TupleExpr forDelegate(TupleExpr query) {
        return query instanceof StandardRoot root && !root.isCorrected && !root.hasOneReading()
                ? HostRefusal.removedFrom(root)
                : InGraph.removedFrom(rooted(resolve(query)));
    }

    /** The query with each of its readings changed by a function that copies. */
    static TupleExpr map(TupleExpr query, UnaryOperator<TupleExpr> change) {
        TupleExpr own = change.apply(resolve(query));
        return query instanceof StandardRoot root
                ? new StandardRoot(
                        () -> own,
                        () -> root.isCorrected ? own.clone() : change.apply(HostRefusal.removedFrom(root)),
                        root.isCorrected)
                : own;
    }

    private static TupleExpr rooted(TupleExpr query) {
        return query instanceof QueryRoot ? query : new QueryRoot(query.clone());
    }

    @Override
    public TupleExpr getArg() {
        unfold();
        return super.getArg();
    }

    @Override
    public void setArg(TupleExpr arg) {
        unfold();
        super.setArg(arg);
    }

    /** A repository asks this of each query, so it does not count as a look below the root. */
    @Override
    public Set<String> getBindingNames() {
        return (!isFolded() ? getArg() : shared == null ? withPaths.get() : shared.tree).getBindingNames();
    }

    @Override
    public <X extends Exception> void visit(QueryModelVisitor<X> visitor) throws X {
        unfold();
        super.visit(visitor);
    }

    @Override
    public <X extends Exception> void visitChildren(QueryModelVisitor<X> visitor) throws X {
        getArg().visit(visitor);
    }

    @Override
    public QueryRoot clone() {
        unfold();
        return super.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof QueryRoot root && getArg().equals(root.getArg());
    }

    @Override
    public int hashCode() {
        unfold();
        return super.hashCode();
    }

    @Override
    public String getSignature() {
        return QueryRoot.class.getSimpleName();
    }

    /** The suppliers cannot be serialized, so a copy is the host's algebra alone. */
    private Object writeReplace() {
        return new QueryRoot(getArg().clone());
    }

    synchronized @Nullable Supplier<TupleExpr> unreadHostAlgebra() {
        return hostAlgebra;
    }

    boolean isCorrected() {
        return isCorrected;
    }

    private boolean hasOneReading() {
        return shared != null && shared.hasOneReading;
    }

    private synchronized boolean isFolded() {
        return hostAlgebra != null;
    }

    private synchronized boolean isAsParsed() {
        return hostAlgebra != null || (!hasOneReading() && fingerprint == Fingerprint.of(getArg()));
    }

    private synchronized void unfold() {
        if (hostAlgebra != null) {
            TupleExpr tree = hostAlgebra.get();
            hostAlgebra = null;
            super.setArg(tree instanceof QueryRoot root ? root.getArg() : tree);
            fingerprint = hasOneReading() ? 0 : Fingerprint.of(super.getArg());
        }
    }
}
