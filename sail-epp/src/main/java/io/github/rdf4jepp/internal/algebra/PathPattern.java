package io.github.rdf4jepp.internal.algebra;

import io.github.rdf4jepp.internal.host.Vars;
import io.github.rdf4jepp.internal.path.PathPrinter;
import io.github.rdf4jepp.internal.path.Walks;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.rdf4j.common.order.AvailableStatementOrder;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryContext;
import org.eclipse.rdf4j.query.algebra.helpers.TupleExprs;
import org.jspecify.annotations.Nullable;

/**
 * The paper's EALP node: a path between two terms or variables, which the engine evaluates.
 *
 * <p>Its ends and graph are held as a child statement pattern, which is never evaluated. That is how RDF4J's visitors
 * find its variables.
 */
public final class PathPattern extends UnaryTupleOperator {
    private static final long serialVersionUID = 1L;

    private static final IRI LABEL = Values.iri("urn:rdf4j-epp:path");
    private static final String LUCENE_INDEX = "org.eclipse.rdf4j.sail.lucene.SearchIndex";

    private final PathSpec spec;
    private Map<String, Var> outputs = new LinkedHashMap<>();
    private Map<String, Var> inputs = new LinkedHashMap<>();
    private boolean claimed;

    /** The path between the pattern's subject and object, in its graph. */
    public PathPattern(PathSpec spec, StatementPattern place) {
        super(Trees.patternBeside(
                place, place.getSubjectVar(), TupleExprs.createConstVar(LABEL), place.getObjectVar()));
        this.spec = spec;
        spec.outputs().forEach(name -> outputs.put(name, adopt(Vars.of(name))));
        spec.inputs().forEach(name -> inputs.put(name, adopt(Vars.of(name))));
    }

    /** The error for extended syntax in a repository that cannot evaluate it. */
    public static QueryEvaluationException needsEppSail(String what) {
        QueryContext context = QueryContext.getQueryContext();
        boolean inLucene = context != null && context.getAttribute(LUCENE_INDEX) != null;
        return new QueryEvaluationException(what + " needs a repository of the SAIL type epp:EppSail (RDF4J EPP)"
                + (inLucene
                        ? "; LuceneSail evaluates queries itself, so stack them as EppSail(LuceneSail(store))"
                        : ""));
    }

    /** Whether the tree has such a node. */
    public static boolean isIn(QueryModelNode tree) {
        return !Trees.find(tree, PathPattern.class).isEmpty();
    }

    /** What the text says of the path. */
    public PathSpec spec() {
        return spec;
    }

    /** The pattern whose subject, object and context are the path's start, end and graph. */
    public StatementPattern ends() {
        return (StatementPattern) getArg();
    }

    /** The variables that the path binds besides its ends, by their names in the text. An optimizer may rename one. */
    public Map<String, Var> outputs() {
        return Collections.unmodifiableMap(outputs);
    }

    /** The variables that the path's tests read, by their names in the text. */
    public Map<String, Var> inputs() {
        return Collections.unmodifiableMap(inputs);
    }

    /** Marks the node as one that this SAIL evaluates, so that RDF4J's optimizers may visit it. */
    public void claim() {
        claimed = true;
    }

    @Override
    public Set<String> getBindingNames() {
        Set<String> names = new LinkedHashSet<>();
        for (Var variable : ends().getVarList()) {
            if (!variable.isConstant()) {
                names.add(variable.getName());
            }
        }
        outputs.values().forEach(variable -> names.add(variable.getName()));
        return names;
    }

    @Override
    public Set<String> getAssuredBindingNames() {
        Set<String> names = getBindingNames();
        Walks walks = spec.walks();
        if (walks != null) {
            walks.steps()
                    .forEach(step -> names.remove(
                            Objects.requireNonNull(outputs.get(step)).getName()));
        }
        return names;
    }

    @Override
    public Set<Var> getSupportedOrders(AvailableStatementOrder source) {
        return Set.of();
    }

    @Override
    public <X extends Exception> void visit(QueryModelVisitor<X> visitor) throws X {
        if (!claimed && Trees.isHostEvaluation(visitor)) {
            throw needsEppSail("the extended path " + PathPrinter.print(spec.path(), spec.prefixes()));
        }
        visitor.meetOther(this);
    }

    @Override
    public <X extends Exception> void visitChildren(QueryModelVisitor<X> visitor) throws X {
        super.visitChildren(visitor);
        for (Map<String, Var> variables : List.of(outputs, inputs)) {
            for (Var variable : variables.values()) {
                variable.visit(visitor);
            }
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // children are replaced by identity
    public void replaceChildNode(QueryModelNode current, QueryModelNode replacement) {
        for (Map<String, Var> variables : List.of(outputs, inputs)) {
            for (Map.Entry<String, Var> entry : variables.entrySet()) {
                if (entry.getValue() == current) {
                    entry.setValue(adopt((Var) replacement));
                    return;
                }
            }
        }
        super.replaceChildNode(current, replacement);
    }

    @Override
    public String getSignature() {
        Walks walks = spec.walks();
        String selection = walks == null ? "" : walks.selection().keywords().toLowerCase(Locale.ROOT) + ", ";
        return "EALP (" + selection + "path=" + PathPrinter.print(spec.path(), spec.prefixes()) + ")";
    }

    @Override
    public PathPattern clone() {
        PathPattern clone = (PathPattern) super.clone();
        clone.outputs = new LinkedHashMap<>();
        clone.inputs = new LinkedHashMap<>();
        outputs.forEach((name, variable) -> clone.outputs.put(name, clone.adopt(variable.clone())));
        inputs.forEach((name, variable) -> clone.inputs.put(name, clone.adopt(variable.clone())));
        return clone;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PathPattern that
                && super.equals(that)
                && spec.path().equals(that.spec.path())
                && spec.grammar().equals(that.spec.grammar())
                && Objects.equals(spec.walks(), that.spec.walks());
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ spec.path().hashCode();
    }

    private Var adopt(Var variable) {
        variable.setParentNode(this);
        return variable;
    }
}
