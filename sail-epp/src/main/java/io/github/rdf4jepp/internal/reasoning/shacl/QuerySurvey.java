package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.algebra.OwnFunctions;
import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Predicates;
import io.github.rdf4jepp.internal.path.Selection;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.MultiProjection;
import org.eclipse.rdf4j.query.algebra.Not;
import org.eclipse.rdf4j.query.algebra.Or;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Reduced;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.SubQueryValueOperator;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/** What can be known of a rule's query without data: what it reads, and whether more triples can only give it more rows. */
final class QuerySurvey {
    private QuerySurvey() {}

    /** The nodes of the tree, and of the SPARQL inside its paths. */
    static Stream<QueryModelNode> nodes(QueryModelNode tree) {
        return Trees.find(tree, QueryModelNode.class).stream()
                .flatMap(node -> node instanceof PathPattern path
                        ? Stream.concat(
                                Stream.of(node),
                                path.spec().conditions().values().stream().flatMap(QuerySurvey::nodes))
                        : Stream.of(node));
    }

    /** Whether the node's rows reach the template by joins, unions, filters and assignments alone. */
    static boolean isInMainGroup(QueryModelNode node) {
        QueryModelNode above = node.getParentNode();
        while (above instanceof Join
                || above instanceof Union
                || above instanceof Filter
                || above instanceof Extension) {
            above = above.getParentNode();
        }
        return (above instanceof Projection || above instanceof MultiProjection)
                && above.getParentNode() instanceof Reduced top
                && top.getParentNode() instanceof QueryRoot;
    }

    static boolean isMonotone(TupleExpr tree) {
        return nodes(tree)
                .noneMatch(node -> node instanceof Difference
                        || node instanceof LeftJoin
                        || node instanceof Group
                        || node instanceof Slice
                        || (node instanceof FunctionCall call && call.getURI().equals(OwnFunctions.CANONICAL))
                        || (node instanceof Exists exists && !isPositive(exists))
                        || (node instanceof PathPattern path && !isMonotone(path.spec())));
    }

    /** Whether an expression reads nothing but its variables. */
    static boolean isPure(ValueExpr expression) {
        return nodes(expression)
                .noneMatch(node -> node instanceof SubQueryValueOperator
                        || node instanceof AggregateOperator
                        || (node instanceof FunctionCall call && call.getURI().equals(OwnFunctions.CANONICAL)));
    }

    static boolean makesTerms(TupleExpr tree) {
        return nodes(tree)
                .anyMatch(node -> node instanceof ExtensionElem element
                        && !(element.getExpr() instanceof ValueConstant || element.getExpr() instanceof Var));
    }

    /** Adds patterns that cover what it reads. */
    static void addReads(TupleExpr tree, Terms terms, Collection<Atom> into) {
        nodes(tree).forEach(node -> {
            if (node instanceof PathPattern path) {
                addReads(path, tree, terms, into);
            } else if (node instanceof StatementPattern triple && !(triple.getParentNode() instanceof PathPattern)) {
                into.add(new Atom(
                        Graph.ANY,
                        terms.idOrAny(triple.getPredicateVar().getValue()),
                        terms.idOrAny(triple.getObjectVar().getValue())));
            }
        });
    }

    private static void addReads(PathPattern pattern, TupleExpr tree, Terms terms, Collection<Atom> into) {
        PathSpec spec = pattern.spec();
        Value end = pattern.ends().getObjectVar().getValue();
        if (end != null && spec.path().equals(ShaclPaths.CLASSES)) {
            into.add(new Atom(Graph.ANY, terms.id(RDF.TYPE), terms.id(end)));
            into.add(new Atom(Graph.ANY, terms.id(RDFS.SUBCLASSOF), Graph.ANY));
            return;
        }
        // Between two ends that nothing else binds, a path of no steps lists all terms of the graph.
        boolean readsAll = spec.grammar().mayBeEmpty(spec.path())
                && Stream.of(pattern.ends().getSubjectVar(), pattern.ends().getObjectVar())
                        .noneMatch(term -> isBoundElsewhere(term, tree));
        Set<Value> predicates = new HashSet<>();
        List<Path> parts = new ArrayList<>();
        spec.grammar().withDefinitions(spec.path()).forEach(body -> Paths.forEach(body, parts::add, test -> {}));
        for (Path part : parts) {
            Predicates passing =
                    part instanceof Path.Step step ? predicatesOf(step.test()) : new Predicates(Set.of(), false);
            readsAll |= passing == null || passing.allBut();
            predicates.addAll(passing == null ? Set.of() : passing.listed());
        }
        predicates.forEach(predicate -> into.add(new Atom(Graph.ANY, terms.id(predicate), Graph.ANY)));
        if (readsAll) {
            into.add(new Atom(Graph.ANY, Graph.ANY, Graph.ANY));
        }
    }

    private static @Nullable Predicates predicatesOf(TripleTest test) {
        Predicates own = Predicates.of(test);
        return own == null && test instanceof TripleTest.AllOf
                ? test.operands().stream()
                        .map(Predicates::of)
                        .filter(part -> part != null && !part.allBut())
                        .findFirst()
                        .orElse(null)
                : own;
    }

    private static boolean isBoundElsewhere(Var end, TupleExpr tree) {
        return end.hasValue()
                || end.getName().equals(RuleQuery.THIS)
                || Trees.find(tree, Var.class).stream()
                        .anyMatch(other -> other.getName().equals(end.getName())
                                && other.getParentNode() instanceof StatementPattern triple
                                && isInMainGroup(triple));
    }

    private static boolean isPositive(Exists exists) {
        boolean isPositive = true;
        QueryModelNode above = exists.getParentNode();
        for (; above instanceof And || above instanceof Or || above instanceof Not; above = above.getParentNode()) {
            isPositive ^= above instanceof Not;
        }
        return isPositive && above instanceof Filter;
    }

    private static boolean isMonotone(PathSpec spec) {
        boolean[] isMonotone = {
            spec.walks() == null
                    || (spec.walks().selection().selector() == Selection.Selector.ALL
                            && spec.walks().number() == null)
        };
        Consumer<TripleTest> negated = test -> isMonotone[0] &= !(test instanceof TripleTest.Reaches
                || (test instanceof TripleTest.Embedded sparql
                        && !Trees.find(Objects.requireNonNull(spec.conditions().get(sparql)), Exists.class)
                                .isEmpty()));
        for (Path body : spec.grammar().withDefinitions(spec.path())) {
            Paths.forEach(body, part -> isMonotone[0] &= !(part instanceof Path.Difference), test -> {
                if (test instanceof TripleTest.Not) {
                    Paths.forEach(test, part -> {}, negated);
                }
            });
        }
        return isMonotone[0];
    }
}
