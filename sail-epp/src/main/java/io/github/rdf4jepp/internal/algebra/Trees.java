package io.github.rdf4jepp.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.Avg;
import org.eclipse.rdf4j.query.algebra.Count;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.GroupConcat;
import org.eclipse.rdf4j.query.algebra.Max;
import org.eclipse.rdf4j.query.algebra.Min;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.Sample;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.Sum;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.VariableScopeChange;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.helpers.TupleExprs;

/** Small operations on algebra trees. */
public final class Trees {
    private Trees() {}

    /** Gives each node to the action, parents first. */
    public static void forEach(QueryModelNode root, Consumer<QueryModelNode> action) {
        root.visit(new AbstractQueryModelVisitor<RuntimeException>() {
            @Override
            protected void meetNode(QueryModelNode node) {
                action.accept(node);
                node.visitChildren(this);
            }
        });
    }

    /** The nodes of a type, parents first. */
    public static <T> List<T> find(QueryModelNode root, Class<T> type) {
        List<T> found = new ArrayList<>();
        forEach(root, node -> {
            if (type.isInstance(node)) {
                found.add(type.cast(node));
            }
        });
        return found;
    }

    /** The nodes directly below one. */
    public static List<QueryModelNode> children(QueryModelNode node) {
        List<QueryModelNode> children = new ArrayList<>();
        node.visitChildren(new AbstractQueryModelVisitor<RuntimeException>() {
            @Override
            protected void meetNode(QueryModelNode child) {
                children.add(child);
            }
        });
        return children;
    }

    /** Whether the node is below one of a type. */
    public static boolean isWithin(QueryModelNode node, Class<?> type) {
        for (QueryModelNode parent = node.getParentNode(); parent != null; parent = parent.getParentNode()) {
            if (type.isInstance(parent)) {
                return true;
            }
        }
        return false;
    }

    /** Puts one node in another's place. If the old one began a group, the new one does. */
    public static void replace(TupleExpr old, TupleExpr replacement) {
        if (TupleExprs.isVariableScopeChange(old)) {
            ((VariableScopeChange) replacement).setVariableScopeChange(true);
        }
        old.replaceWith(replacement);
    }

    /** A statement pattern of copies of the variables, in the same graph as another. */
    public static StatementPattern patternBeside(StatementPattern other, Var subject, Var predicate, Var object) {
        Var context = other.getContextVar();
        return new StatementPattern(
                other.getScope(),
                subject.clone(),
                predicate.clone(),
                object.clone(),
                context == null ? null : context.clone());
    }

    /**
     * Whether the visitor prepares a query for RDF4J's own evaluation. The parser serves every repository in the JVM, and
     * this is where any other first touches what it made.
     */
    static boolean isHostEvaluation(QueryModelVisitor<?> visitor) {
        // LuceneSail assigns the bindings even to a query that it passes on.
        String name = visitor.getClass().getName();
        return name.startsWith("org.eclipse.rdf4j.query.algebra.evaluation.") && !name.contains(".BindingAssigner");
    }

    /** Whether the function is none of SPARQL's, XPath's or XML Schema's, and so one that was registered. */
    public static boolean isRegistered(FunctionCall call) {
        return call.getURI().contains(":") && !call.getURI().startsWith("http://www.w3.org/");
    }

    /** Whether the aggregate is one of SPARQL's own. */
    public static boolean isStandard(AggregateOperator operator) {
        return operator instanceof Count
                || operator instanceof Sum
                || operator instanceof Avg
                || operator instanceof Min
                || operator instanceof Max
                || operator instanceof Sample
                || operator instanceof GroupConcat;
    }

    /** Whether two references are to one node. Nodes that are merely alike are equal. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean same(QueryModelNode one, QueryModelNode other) {
        return one == other;
    }
}
