package io.github.rdf4jepp.internal.algebra;

import io.github.rdf4jepp.internal.host.Fingerprint;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.jspecify.annotations.Nullable;

/**
 * A {@code DELETE} or {@code INSERT} with two readings. RDF4J fills in the templates above all SAILs, and asks for them only
 * after it has told the SAIL that the update starts. So from {@link #claim} to {@link #release} this SAIL's thread finds
 * the standard's reading here. Anyone else finds the host's, parsed at that moment.
 */
public final class StandardModify extends Modify {
    private static final long serialVersionUID = 1L;

    private final transient Modify own;
    private final transient Supplier<Modify> hostParser;
    private final transient @Nullable Dataset declared;
    private final boolean hasUsing;

    /** One parsed update may run on several repositories at once. */
    @SuppressWarnings("ThreadLocalUsage")
    private final transient ThreadLocal<@Nullable Modify> claimed = new ThreadLocal<>();

    private transient @Nullable Modify hosts;
    private long fingerprint;

    /**
     * An operation with this SAIL's reading and the host's, which may be the same.
     *
     * @param declared what the host makes of its {@code WITH} and {@code USING} clauses
     */
    public StandardModify(Modify own, Supplier<Modify> hostParser, @Nullable Dataset declared, boolean hasUsing) {
        super(null, null, null);
        this.own = own;
        this.hostParser = hostParser;
        this.declared = declared;
        this.hasUsing = hasUsing;
    }

    /** Shows this thread the standard's reading. If a caller has changed the host's, that is what counts. */
    public void claim() {
        claimed.set(Templates.correct(
                isAsParsed() ? own : hosts(), declared == null ? null : declared.getDefaultInsertGraph()));
    }

    /** Ends the claim. */
    public void release() {
        claimed.remove();
    }

    /**
     * The dataset of the {@code WHERE} clause.
     *
     * @param merged what RDF4J made of the clauses and a caller's dataset, in which it loses {@code USING NAMED}
     */
    public Dataset dataset(Dataset merged) {
        if (declared == null) {
            return merged;
        }
        Set<IRI> named = declared.getNamedGraphs().isEmpty() ? merged.getNamedGraphs() : declared.getNamedGraphs();
        SimpleDataset dataset = hasUsing || !named.isEmpty() ? new SimpleDataset() : new WithDataset();
        declared.getDefaultGraphs().forEach(dataset::addDefaultGraph);
        named.forEach(dataset::addNamedGraph);
        return dataset;
    }

    @Override
    public @Nullable TupleExpr getDeleteExpr() {
        return reading().getDeleteExpr();
    }

    @Override
    public @Nullable TupleExpr getInsertExpr() {
        return reading().getInsertExpr();
    }

    @Override
    public TupleExpr getWhereExpr() {
        return reading().getWhereExpr();
    }

    @Override
    public void setDeleteExpr(@Nullable TupleExpr template) {
        if (isConstructed()) {
            reading().setDeleteExpr(template);
        }
    }

    @Override
    public void setInsertExpr(@Nullable TupleExpr template) {
        if (isConstructed()) {
            reading().setInsertExpr(template);
        }
    }

    @Override
    public void setWhereExpr(@Nullable TupleExpr pattern) {
        if (isConstructed()) {
            reading().setWhereExpr(pattern);
        }
    }

    @Override
    public <X extends Exception> void visitChildren(QueryModelVisitor<X> visitor) throws X {
        reading().visitChildren(visitor);
    }

    @Override
    public void replaceChildNode(QueryModelNode current, QueryModelNode replacement) {
        reading().replaceChildNode(current, replacement);
    }

    @Override
    public Modify clone() {
        return reading().clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Modify && hosts().equals(other instanceof StandardModify that ? that.hosts() : other);
    }

    @Override
    public int hashCode() {
        return hosts().hashCode();
    }

    @Override
    public String getSignature() {
        return Modify.class.getSimpleName();
    }

    /** A copy is the host's reading alone. */
    private Object writeReplace() {
        return hosts().clone();
    }

    /** The base class's constructor calls the setters. */
    private boolean isConstructed() {
        return claimed != null;
    }

    private Modify reading() {
        Modify running = claimed.get();
        return running == null ? hosts() : running;
    }

    private synchronized boolean isAsParsed() {
        return hosts == null || Trees.same(hosts, own) || fingerprint == Fingerprint.of(hosts);
    }

    private synchronized Modify hosts() {
        if (hosts == null) {
            hosts = hostParser.get();
            fingerprint = Trees.same(hosts, own) ? 0 : Fingerprint.of(hosts);
        }
        return hosts;
    }
}
