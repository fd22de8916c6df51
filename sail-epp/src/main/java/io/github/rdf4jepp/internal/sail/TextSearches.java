package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.algebra.Services;
import io.github.rdf4jepp.internal.algebra.StandardRoot;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.GEOF;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.TupleFunctionCall;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.impl.MapBindingSet;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;

/** Asks a LuceneSail below for each text search of a query, and puts the hits in its place, as {@code VALUES} would. */
public final class TextSearches {
    private static final String SEARCH = "http://www.openrdf.org/contrib/lucenesail#";

    private TextSearches() {}

    /** Whether the query has a text search of its own, which matches nothing unless a LuceneSail answers it. */
    public static boolean areIn(TupleExpr query) {
        TupleExpr resolved = StandardRoot.resolve(query);
        return areInPaths(resolved) || !searchesIn(resolved).isEmpty();
    }

    /** Whether a path hides a search, as {@code search:matches/search:query} does. */
    static boolean areInPaths(TupleExpr query) {
        return Trees.find(query, PathPattern.class).stream()
                .anyMatch(pattern -> Services.around(pattern) == null && searches(pattern.spec()));
    }

    /** Whether LuceneSail can do more for the query if it gets all of it: use its spatial index, or tuple functions. */
    static boolean gainFromWholeQuery(TupleExpr query, BindingSet bindings) {
        boolean[] found = {false};
        Trees.forEach(
                query,
                node -> found[0] |= node instanceof TupleFunctionCall
                        || (node instanceof FunctionCall call && call.getURI().startsWith(GEOF.NAMESPACE)));
        return found[0] || searchesIn(query).stream().anyMatch(search -> openText(search, bindings) != null);
    }

    /** The query itself, or a copy with hits in place of its searches. */
    static TupleExpr answer(
            TupleExpr query, BindingSet bindings, Function<TupleExpr, CloseableIteration<? extends BindingSet>> index) {
        if (areInPaths(query)) {
            throw new SailException("a text search cannot be part of a path; "
                    + "write it as triple patterns: ?s search:matches [ search:query \"text\" ]");
        } else if (searchesIn(query).isEmpty()) {
            return query;
        }
        TupleExpr root = query instanceof QueryRoot ? query.clone() : new QueryRoot(query.clone());
        for (List<StatementPattern> search : searchesIn(root)) {
            Var open = openText(search, bindings);
            if (open != null) {
                throw new SailException("the text of a search must be known before the query runs, and ?"
                        + open.getName() + " is not; write it as a literal, or give it with setBinding");
            }
            Trees.replace(search.get(0), hits(search, index));
            search.stream().skip(1).forEach(pattern -> Trees.replace(pattern, new SingletonSet()));
        }
        return root;
    }

    private static BindingSetAssignment hits(
            List<StatementPattern> search, Function<TupleExpr, CloseableIteration<? extends BindingSet>> index) {
        TupleExpr alone = search.stream()
                .<TupleExpr>map(StatementPattern::clone)
                .reduce(Join::new)
                .orElseThrow();
        Set<String> variables = alone.getBindingNames();
        Set<String> bound = new LinkedHashSet<>();
        List<BindingSet> rows = new ArrayList<>();
        try (CloseableIteration<? extends BindingSet> hits = index.apply(new QueryRoot(alone))) {
            while (hits.hasNext()) {
                BindingSet hit = hits.next();
                MapBindingSet row = new MapBindingSet();
                for (String name : variables) {
                    Value value = hit.getValue(name);
                    if (value != null) {
                        row.addBinding(name, value);
                        bound.add(name);
                    }
                }
                rows.add(row);
            }
        }
        BindingSetAssignment table = new BindingSetAssignment();
        table.setBindingNames(bound);
        table.setBindingSets(rows);
        return table;
    }

    /** Each {@code search:matches} pattern, followed by the patterns that describe its search. */
    private static List<List<StatementPattern>> searchesIn(QueryModelNode root) {
        List<StatementPattern> patterns = Trees.find(root, StatementPattern.class);
        patterns.removeIf(pattern -> Services.around(pattern) != null
                || !(isOfSearch(pattern.getPredicateVar().getValue())
                        || isOfSearch(pattern.getObjectVar().getValue())));
        List<List<StatementPattern>> searches = new ArrayList<>();
        for (StatementPattern start : patterns) {
            if (says(start, "matches")) {
                List<StatementPattern> search = new ArrayList<>(List.of(start));
                for (int i = 0; i < search.size(); i++) {
                    StatementPattern known = search.get(i);
                    if (i == 0 || says(known, "query")) {
                        patterns.stream()
                                .filter(other -> describes(other, known.getObjectVar())
                                        && search.stream().noneMatch(found -> Trees.same(found, other)))
                                .toList()
                                .forEach(search::add);
                    }
                }
                searches.add(search);
            }
        }
        return searches;
    }

    /** A variable that stands for the text to find and has no value. */
    private static @Nullable Var openText(List<StatementPattern> search, BindingSet bindings) {
        return search.stream()
                .filter(pattern -> says(pattern, "query"))
                .map(StatementPattern::getObjectVar)
                .filter(text -> !text.hasValue()
                        && !bindings.hasBinding(text.getName())
                        && search.stream().noneMatch(other -> describes(other, text)))
                .findFirst()
                .orElse(null);
    }

    private static boolean searches(PathSpec spec) {
        return spec.grammar().tests(spec.path()).stream()
                        .anyMatch(test -> test instanceof TripleTest.Is is && isOfSearch(is.term()))
                || spec.conditions().values().stream()
                        .anyMatch(condition -> !searchesIn(condition).isEmpty());
    }

    private static boolean describes(StatementPattern pattern, Var node) {
        return pattern.getSubjectVar().getName().equals(node.getName());
    }

    private static boolean says(StatementPattern pattern, String property) {
        Value predicate = pattern.getPredicateVar().getValue();
        return predicate != null && predicate.stringValue().equals(SEARCH + property);
    }

    private static boolean isOfSearch(@Nullable Value term) {
        return term != null && term.isIRI() && term.stringValue().startsWith(SEARCH);
    }
}
