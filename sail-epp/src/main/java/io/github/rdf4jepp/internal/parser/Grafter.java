package io.github.rdf4jepp.internal.parser;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.algebra.Services;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.host.Vars;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.path.Walks;
import io.github.rdf4jepp.internal.syntax.Fragment;
import io.github.rdf4jepp.internal.syntax.LiftedPath;
import io.github.rdf4jepp.internal.syntax.LiftedQuery;
import io.github.rdf4jepp.internal.syntax.Markers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.Order;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.ProjectionElemList;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.helpers.TupleExprs;
import org.eclipse.rdf4j.query.parser.QueryParser;

/** Puts the lifted paths back, as nodes, where their markers stand in the host's algebra. */
public final class Grafter {
    private final LiftedQuery lifted;
    private final QueryParser host;
    private final Markers markers;
    private final Map<String, LiftedPath> paths = new HashMap<>();
    private final Map<String, Fragment> patterns = new HashMap<>();
    private final Map<TripleTest, ValueExpr> conditions = new IdentityHashMap<>();

    /** A grafter that parses the SPARQL inside tests with the given parser. */
    public Grafter(LiftedQuery lifted, QueryParser host) {
        this.lifted = lifted;
        this.host = host;
        this.markers = lifted.markers();
        for (LiftedPath path : lifted.paths()) {
            paths.put(markers.path(paths.size()), path);
        }
        for (Fragment pattern : lifted.patterns()) {
            patterns.put(markers.pattern(patterns.size()), pattern);
        }
    }

    /** Parses the SPARQL of every test, those that no path uses too. */
    public void checkTests() {
        lifted.fragments().keySet().forEach(this::condition);
    }

    /** What a node needs to know of a lifted path. */
    public PathSpec spec(LiftedPath path) {
        Map<TripleTest.Embedded, ValueExpr> embedded = new HashMap<>();
        Map<String, Integer> required = new LinkedHashMap<>();
        Set<String> inputs = new LinkedHashSet<>();
        List<TripleTest> tests = new ArrayList<>(
                lifted.fragments().isEmpty() ? List.of() : path.grammar().tests(path.path()));
        Walks.Cost cost = path.walks() == null ? null : path.walks().cost();
        if (cost != null) {
            tests.add(cost.group());
        }
        for (TripleTest test : tests) {
            if (test instanceof TripleTest.Embedded sparql) {
                embedded.put(sparql, condition(test));
            }
            if (test instanceof TripleTest.Condition condition) {
                fragment(test).variables().forEach((name, token) -> {
                    inputs.add(name);
                    if (condition.variables().contains(name)) {
                        required.putIfAbsent(name, token.start());
                    }
                });
            }
        }
        Set<String> own = path.grammar().variables(path.path()).keySet();
        inputs.removeAll(own);
        required.keySet().removeAll(own);
        return new PathSpec(
                path.path(),
                path.grammar(),
                path.walks(),
                embedded,
                required,
                lifted.source(),
                List.copyOf(inputs),
                markers,
                lifted.prefixes());
    }

    /** The tree with its paths, under a root. */
    TupleExpr graft(TupleExpr tree) {
        TupleExpr root = tree instanceof QueryRoot ? tree : new QueryRoot(tree);
        if (lifted.corrected()) {
            Trees.find(root, Projection.class).forEach(this::dissolve);
        }
        graftBelow(root);
        return root;
    }

    /** Takes out a projection that only carried the modifiers of {@code ASK}, {@code CONSTRUCT} or {@code DESCRIBE}. */
    private void dissolve(Projection projection) {
        if (projection.getProjectionElemList().getProjectedNames().equals(Set.of(markers.everyVariable()))) {
            UnaryTupleOperator above = projection.getArg() instanceof Order order ? order : projection;
            above.setArg(((Extension) above.getArg()).getArg());
            projection.replaceWith(projection.getArg());
        }
    }

    private void graftBelow(QueryModelNode root) {
        List<QueryModelNode> nodes = Trees.find(root, QueryModelNode.class);
        boolean mayBeMarked = false;
        for (QueryModelNode node : nodes) {
            // The host's parser leaves some nodes with a parent that it has thrown away.
            if (node instanceof UnaryTupleOperator operator) {
                operator.getArg().setParentNode(operator);
            }
            mayBeMarked |= node instanceof BindingSetAssignment || node instanceof LeftJoin || node instanceof Service;
        }
        if (mayBeMarked) {
            GroupShapes.restore(root, markers);
            Trees.find(root, Service.class).forEach(this::restore);
            nodes = Trees.find(root, QueryModelNode.class);
        }

        for (QueryModelNode node : nodes) {
            if (!(node instanceof StatementPattern triple)) {
                continue;
            }
            String predicate = triple.getPredicateVar().getName();
            LiftedPath path = paths.get(predicate);
            if (path != null) {
                Trees.replace(triple, new PathPattern(spec(path), triple));
            } else if (patterns.containsKey(predicate)) {
                Trees.replace(triple, ((Exists) parse(patterns.get(predicate))).getSubQuery());
            } else if (predicate.equals(markers.mention()) && triple.getParentNode() instanceof Join join) {
                Trees.replace(join, Trees.same(join.getLeftArg(), triple) ? join.getRightArg() : join.getLeftArg());
            }
        }
        for (QueryModelNode node : nodes) {
            if (node instanceof ProjectionElemList projection) {
                List<ProjectionElem> kept = new ArrayList<>(projection.getElements());
                if (kept.removeIf(element -> isOwnMarker(element.getName()))) {
                    projection.setElements(kept);
                }
            }
        }
    }

    /** A position stays, since a sub-select of a test may need to pass it on. */
    private boolean isOwnMarker(String name) {
        return name.startsWith(markers.prefix()) && !markers.isPosition(name);
    }

    /** Gives a remote service the text that the user wrote. The marker of an outer service is the later one. */
    private void restore(Service service) {
        for (int index = lifted.services().size() - 1; index >= 0; index--) {
            if (service.getServiceVars().contains(markers.service(index))) {
                String text = "SERVICE ?service " + lifted.services().get(index);
                Service restored = withPattern(service, variablesOf(service), text);
                Trees.replace(service, withPattern(service, hostsPattern(restored), text));
                return;
            }
        }
    }

    private static Service withPattern(Service service, TupleExpr pattern, String text) {
        return new Service(
                service.getServiceRef().clone(),
                pattern,
                text,
                service.getPrefixDeclarations(),
                service.getBaseURI(),
                service.isSilent());
    }

    /** An application's own client may read the algebra. Where the host has none, it only names the variables. */
    private TupleExpr hostsPattern(Service service) {
        try {
            TupleExpr query = HostErrors.guard(
                            () -> host.parseQuery(Services.queryFor(service, ""), service.getBaseURI()))
                    .getTupleExpr();
            return Trees.find(query, Projection.class).get(0).getArg();
        } catch (MalformedQueryException refusal) {
            return service.getServiceExpr();
        }
    }

    private TupleExpr variablesOf(Service service) {
        TupleExpr variables = new SingletonSet();
        for (String name : service.getServiceVars()) {
            if (!name.startsWith(markers.prefix())) {
                variables = new Join(
                        variables,
                        new StatementPattern(Vars.of(name), TupleExprs.createConstVar(RDF.VALUE), Vars.of(name)));
            }
        }
        return variables;
    }

    private ValueExpr condition(TripleTest test) {
        ValueExpr condition = conditions.get(test);
        if (condition == null) {
            condition = parse(fragment(test));
            conditions.put(test, condition);
        }
        return condition;
    }

    private ValueExpr parse(Fragment fragment) {
        TupleExpr ask = HostErrors.restated(fragment.rewrite(), text -> host.parseQuery(text, fragment.base()))
                .getTupleExpr();
        Filter filter = Trees.find(ask, Filter.class).get(0);
        graftBelow(filter);
        return filter.getCondition();
    }

    private Fragment fragment(TripleTest test) {
        return Objects.requireNonNull(lifted.fragments().get(test));
    }
}
