package io.github.rdf4jepp.internal.algebra;

import io.github.rdf4jepp.internal.host.Vars;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.BNodeGenerator;
import org.eclipse.rdf4j.query.algebra.Bound;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.If;
import org.eclipse.rdf4j.query.algebra.IsBNode;
import org.eclipse.rdf4j.query.algebra.IsURI;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.Or;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.ValueExprTripleRef;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.helpers.TupleExprs;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an update's templates so that RDF4J, which fills them in, writes the standard's quads. It takes a graph that
 * has no value for none, and a quoted triple that has none for a new blank node. But it skips a quad without a predicate,
 * so such a quad gets a predicate that is bound only in the solutions where the rest is.
 */
final class Templates {
    /** No query can write a variable with a space in its name. */
    private static final String PREDICATE = "predicate ";

    private static final String UNBOUND = "never bound";

    private final @Nullable IRI with;
    private final Set<String> quotedTriples = new HashSet<>();
    private final List<ExtensionElem> predicates = new ArrayList<>();

    private Templates(TupleExpr where, @Nullable IRI with) {
        this.with = with;
        assignments(where).stream()
                .filter(element -> element.getExpr() instanceof ValueExprTripleRef)
                .forEach(element -> quotedTriples.add(element.getName()));
    }

    /**
     * The operation with its templates rewritten. The given one is left as it is.
     *
     * @param with the graph of {@code WITH}, which RDF4J forgets if a caller sets any dataset
     */
    static Modify correct(Modify operation, @Nullable IRI with) {
        TupleExpr where = operation.getWhereExpr();
        Templates templates = new Templates(StandardRoot.resolve(where), with);
        TupleExpr delete = templates.rewrite(operation.getDeleteExpr());
        TupleExpr insert = templates.rewrite(operation.getInsertExpr());
        return new Modify(delete, insert, StandardRoot.map(where, templates::extend));
    }

    private @Nullable TupleExpr rewrite(@Nullable TupleExpr template) {
        if (template == null) {
            return null;
        }
        List<TupleExpr> quads = new ArrayList<>();
        Trees.find(template, StatementPattern.class).forEach(quad -> quads.add(rewrite(quad)));
        return quads.stream().reduce(Join::new).orElse(null);
    }

    private StatementPattern rewrite(StatementPattern quad) {
        Var graph = quad.getContextVar();
        List<ValueExpr> conditions = new ArrayList<>();
        if (graph == null) {
            graph = with == null ? null : TupleExprs.createConstVar(with);
        } else if (!graph.hasValue()) {
            conditions.add(new Or(new IsURI(graph.clone()), new IsBNode(graph.clone())));
        }
        for (Var term : List.of(quad.getSubjectVar(), quad.getObjectVar())) {
            if (quotedTriples.contains(term.getName())) {
                conditions.add(new Bound(term.clone()));
            }
        }
        Var predicate = quad.getPredicateVar().clone();
        if (!conditions.isEmpty()) {
            ValueExpr value = predicate.hasValue() ? new ValueConstant(predicate.getValue()) : predicate;
            ValueExpr isComplete = conditions.stream().reduce(And::new).orElseThrow();
            predicate = Vars.of(PREDICATE + predicates.size());
            predicates.add(new ExtensionElem(new If(isComplete, value, Vars.of(UNBOUND)), predicate.getName()));
        }
        return new StatementPattern(
                graph == null ? StatementPattern.Scope.DEFAULT_CONTEXTS : StatementPattern.Scope.NAMED_CONTEXTS,
                quad.getSubjectVar().clone(),
                predicate,
                quad.getObjectVar().clone(),
                graph == null ? null : graph.clone());
    }

    private TupleExpr extend(TupleExpr where) {
        QueryRoot root = new QueryRoot((where instanceof QueryRoot top ? top.getArg() : where).clone());
        bindQuotedBlankNodes(root);
        if (!predicates.isEmpty()) {
            root.setArg(new Extension(
                    root.getArg(), predicates.stream().map(ExtensionElem::clone).toList()));
        }
        return root;
    }

    /** Before RDF4J 6, nothing makes the blank nodes of a template's quoted triples. */
    private static void bindQuotedBlankNodes(QueryRoot where) {
        List<ExtensionElem> assignments = assignments(where);
        Set<String> bound =
                assignments.stream().map(ExtensionElem::getName).collect(Collectors.toCollection(HashSet::new));
        List<ExtensionElem> blankNodes = new ArrayList<>();
        for (ExtensionElem element : assignments) {
            if (element.getExpr() instanceof ValueExprTripleRef triple) {
                Trees.find(triple, Var.class).stream()
                        .filter(term -> term.isAnonymous() && !term.hasValue() && bound.add(term.getName()))
                        .forEach(term -> blankNodes.add(new ExtensionElem(new BNodeGenerator(), term.getName())));
            }
        }
        if (!blankNodes.isEmpty()) {
            UnaryTupleOperator lowest = where;
            while (lowest.getArg() instanceof Extension next) {
                lowest = next;
            }
            lowest.setArg(new Extension(lowest.getArg(), blankNodes));
        }
    }

    /** Those at the top of a pattern, where the host's parser puts the quoted triples of the templates. */
    private static List<ExtensionElem> assignments(TupleExpr where) {
        List<ExtensionElem> elements = new ArrayList<>();
        TupleExpr top = where instanceof QueryRoot root ? root.getArg() : where;
        while (top instanceof Extension extension) {
            elements.addAll(extension.getElements());
            top = extension.getArg();
        }
        return elements;
    }
}
