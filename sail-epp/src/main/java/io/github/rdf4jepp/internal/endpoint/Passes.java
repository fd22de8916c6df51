package io.github.rdf4jepp.internal.endpoint;

import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.engine.walk.BadCostException;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.reasoning.ruleset.Inquiry;
import io.github.rdf4jepp.internal.reasoning.ruleset.RuleSets;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.OrderElem;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates on a replica until nothing is missing from it. A pass treats what has not been fetched as absent and notes
 * it; all that is then fetched in batches, and the pass is run again. So searches, tests, fixpoints, joins and reasoning
 * all batch alike, and only a pass that missed nothing gives rows.
 */
final class Passes {
    private static final int BYTES_PER_ROW = 128;

    /** A query that makes new terms in each pass would miss for ever, so after these it fetches as it goes. */
    private static final int PASSES_WITH_NEW_TERMS = 16;

    private static final Set<String> NEW_TERMS = Set.of("UUID", "STRUUID", "RAND", "NOW");

    private final Replica replica;
    private final Settings settings;
    private final boolean reasons;
    private volatile @Nullable Guard current;

    Passes(Replica replica, Settings settings, boolean reasons) {
        this.replica = replica;
        this.settings = settings;
        this.reasons = reasons;
    }

    /** The schema, or null if nothing follows from it. */
    @Nullable
    Schema schema() {
        ReplicaScope.Reasoning reasoning;
        do {
            reasoning = reasoning(replica.guard);
        } while (replica.catchUp());
        if (reasoning == null || reasoning.schema().isEmpty()) {
            return null;
        }
        RuleSets.warn(reasoning.schema().faults());
        return reasoning.schema();
    }

    /** The rule set, or null if reasoning is off. */
    @Nullable
    Rules rules() {
        return reasons ? settings.get(Settings.RULES) : null;
    }

    /** The answer to a question about the stored triples of some contexts. */
    <T> T ask(List<@Nullable Resource> contexts, Function<Inquiry, T> question) {
        List<Area> areas = Area.allOf(contexts, Area.DEFAULT);
        T answer;
        do {
            Evidence evidence =
                    new Evidence(replica.graph(areas), schemaGraph(), areas.contains(Area.DEFAULT), newGuard(), null);
            answer = question.apply(
                    new Inquiry(settings, null, () -> read(evidence.schemaGraph(), evidence.guard()), () -> evidence));
        } while (replica.catchUp());
        return answer;
    }

    List<BindingSet> rows(
            TupleExpr query,
            @Nullable Dataset dataset,
            BindingSet bindings,
            @Nullable FederatedServiceResolver services) {
        QueryRoot root = new QueryRoot((query instanceof QueryRoot own ? own.getArg() : query).clone());
        replica.wantsFewRows = !Trees.find(root, Slice.class).isEmpty();
        boolean makesNewTerms = Trees.find(root, FunctionCall.class).stream()
                .anyMatch(call -> NEW_TERMS.contains(call.getURI()) && !Trees.isWithin(call, OrderElem.class));
        long offset = 0;
        long end = Long.MAX_VALUE;
        if (root.getArg() instanceof Slice slice && slice.hasLimit()) {
            offset = slice.hasOffset() ? slice.getOffset() : 0;
            end = offset + Math.min(slice.getLimit(), Long.MAX_VALUE / 2 - offset);
            root.setArg(slice.getArg());
        }
        List<BindingSet> rows;
        int pass = 0;
        do {
            if (makesNewTerms && pass == PASSES_WITH_NEW_TERMS) {
                replica.fetchAtOnce();
            }
            rows = pass(
                    scope -> new ReplicaStrategy(scope, dataset, services).run(root.clone(), bindings),
                    end,
                    1L << Math.min(2 * pass++, 40));
        } while (replica.catchUp());
        return rows.subList((int) Math.min(offset, rows.size()), rows.size());
    }

    /** The whole of what an evaluation gives. */
    <T> List<T> all(Function<ReplicaScope, CloseableIteration<T>> evaluation, long most) {
        replica.wantsFewRows = most < Long.MAX_VALUE;
        List<T> found;
        do {
            found = pass(evaluation, most, 0);
        } while (replica.catchUp());
        return found;
    }

    /** Stops the pass that is running. Any thread may call it. */
    void cancel() {
        replica.guard.cancel();
        Guard guard = current;
        if (guard != null) {
            guard.cancel();
        }
    }

    /**
     * The first rows, which mean nothing if the pass missed a look-up.
     *
     * @param surplus how many more to read after a miss. Rows that rest on a miss may vanish, as under
     *     {@code NOT EXISTS}, and stopping at the limit would then test one candidate with each request.
     */
    private <T> List<T> pass(Function<ReplicaScope, CloseableIteration<T>> evaluation, long limit, long surplus) {
        Guard guard = newGuard();
        List<T> rows = new ArrayList<>();
        ReplicaScope scope = new ReplicaScope(replica, reasoning(guard), guard, Area.DEFAULT);
        try (CloseableIteration<T> iteration = evaluation.apply(scope)) {
            for (long read = 0; read - (replica.hasMissed() ? surplus : 0) < limit && iteration.hasNext(); read++) {
                T row = iteration.next();
                if (!replica.hasMissed()) {
                    guard.charge(BYTES_PER_ROW);
                    rows.add(row);
                }
            }
        } catch (RuntimeException e) {
            // The host may trip over rows that rest on a miss, as RDF4J 4 does when it counts in an empty group.
            // A cost may rest on a miss too, and be sound once all is fetched.
            if ((e instanceof RDF4JException && !(e instanceof BadCostException)) || !replica.hasMissed()) {
                throw e;
            }
        }
        replica.guard.check();
        return rows;
    }

    private ReplicaScope.@Nullable Reasoning reasoning(Guard guard) {
        if (!reasons) {
            return null;
        }
        Graph graph = schemaGraph();
        return new ReplicaScope.Reasoning(read(graph, guard), graph);
    }

    private Schema read(Graph graph, Guard guard) {
        return RuleSets.read(settings, graph, graph, guard);
    }

    private Guard newGuard() {
        Guard earlier = current;
        if (earlier != null) {
            earlier.releaseAll();
        }
        Guard guard = replica.guard.forkWithRest();
        current = guard;
        replica.guard.check();
        return guard;
    }

    private Graph schemaGraph() {
        List<IRI> listed = settings.get(Settings.SCHEMA_GRAPHS);
        return replica.graph(
                listed.isEmpty()
                        ? List.of(Area.DEFAULT, Area.ALL_NAMED)
                        : listed.stream().map(Area::of).toList());
    }
}
