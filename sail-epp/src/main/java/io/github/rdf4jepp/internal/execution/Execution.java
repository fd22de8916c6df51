package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.engine.fixpoint.FinishedTables;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.plan.Location;
import io.github.rdf4jepp.internal.plan.Reading;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/** One run of one query. */
public final class Execution {
    public final QueryScope scope;
    public final Guard guard;
    public final Terms terms;
    public final Reading reading;
    public final Integers integers;

    /** Evaluates expressions and services, in the {@link #context}. */
    public final EvaluationStrategy host;

    public final QueryEvaluationContext context;

    /** Whether a slice stands above, so that each run on the same data must give the same rows. */
    public final boolean isSliced;

    /** Whether those must also come in the same order. */
    public final boolean isOrdered;

    /** Whether some path gives a row for each walk. All views of the run share it. */
    private final AtomicBoolean countsWalks;

    private final ActiveGraphs defaultGraphs;
    private @Nullable Map<Object, Graph> webs;
    private @Nullable ActiveGraphs namedGraphs;

    /** The run that this one was forked from, if it is a worker's. */
    private @Nullable Execution origin;

    private @Nullable Map<PhysicalPlan, Object> tables;
    private @Nullable Map<Object, FinishedTables> finishedTables;

    /** The same run below a slice, with the opposite of {@link #isOrdered}. */
    private @Nullable Execution counterpart;

    /** A run that has read nothing yet. */
    public Execution(QueryScope scope, Reading reading, EvaluationStrategy host, QueryEvaluationContext context) {
        this(scope, reading, host, context, new AtomicBoolean(), false, false);
    }

    private Execution(
            QueryScope scope,
            Reading reading,
            EvaluationStrategy host,
            QueryEvaluationContext context,
            AtomicBoolean countsWalks,
            boolean isSliced,
            boolean isOrdered) {
        this.scope = scope;
        this.guard = scope.guard();
        this.terms = scope.terms();
        this.reading = reading;
        this.integers = new Integers(terms);
        this.host = host;
        this.context = context;
        this.countsWalks = countsWalks;
        this.isSliced = isSliced;
        this.isOrdered = isOrdered;
        this.defaultGraphs = new ActiveGraphs(scope, context.getDataset(), false);
    }

    /** The same run, for a part whose rows a slice cuts in the order in which they come. */
    public Execution ordered() {
        if (isOrdered) {
            return this;
        } else if (counterpart == null) {
            counterpart = new Execution(scope.ordered(), reading, host, context, countsWalks, true, true);
            counterpart.counterpart =
                    isSliced ? this : new Execution(scope, reading, host, context, countsWalks, true, false);
        }
        return counterpart;
    }

    /** The same run, for a part whose order makes no difference. */
    public Execution unordered() {
        return isOrdered ? Objects.requireNonNull(counterpart) : this;
    }

    /** The same run, as a worker's thread sees it. The workers of one team give the same map, which must be synchronized. */
    public Execution fork(QueryScope workersScope, Map<Object, FinishedTables> ofTeam) {
        // The context fixes the time when it is first asked, and not for several threads.
        context.getNow();
        Execution fork = new Execution(workersScope, reading, host, context, countsWalks, isSliced, false);
        fork.origin = this;
        fork.finishedTables = ofTeam;
        return fork;
    }

    /** Where a worker exchanges the tables of a path's recursive names with its team. The query's own thread has none. */
    public @Nullable FinishedTables finishedTables(Object path) {
        return finishedTables == null ? null : finishedTables.computeIfAbsent(path, absent -> new FinishedTables());
    }

    /**
     * The table that a plan builds once in a run and then only reads. A worker uses that of the query's own thread if that
     * has one. Its own is not shared, since its memory ends with it.
     */
    public <T> T table(PhysicalPlan plan, Class<T> type, Supplier<T> builder) {
        Object table = knownTable(plan);
        if (table == null) {
            table = builder.get();
            keepTable(plan, table);
        }
        return type.cast(table);
    }

    private synchronized @Nullable Object knownTable(PhysicalPlan plan) {
        Object own = tables == null ? null : tables.get(plan);
        return own != null || origin == null ? own : origin.knownTable(plan);
    }

    private synchronized void keepTable(PhysicalPlan plan, Object table) {
        if (tables == null) {
            tables = new IdentityHashMap<>();
        }
        tables.put(plan, table);
    }

    /** Notes that a path gives a row for each of its walks, which can be exponentially many. */
    public void noteWalks() {
        countsWalks.set(true);
    }

    /**
     * The count of a row that is to be listed so often. Too many walks are refused, as they are seldom meant. A plain join is
     * not, because whether its equal rows come as one count depends on the cache.
     */
    public long listable(long count) {
        if (count > Integer.MAX_VALUE && countsWalks.get()) {
            throw new QueryEvaluationException("the path matches by more than " + Integer.MAX_VALUE
                    + " walks, and each would be a row; use SELECT DISTINCT, or {l,h} in place of {{l,h}}");
        }
        return count;
    }

    /** The one name that stands for all that are equal to the term in the default graph. */
    public Value canonical(Value term) {
        return term.isResource()
                ? terms.value(defaultGraphs.union().unordered().canonical(terms.computed(term)))
                : term;
    }

    /** Whether rows may be looked for before they are asked for. */
    public boolean mayReadAhead() {
        return scope.mayExplore() && !reading.usesWeb();
    }

    /** The Web as {@link QueryScope#web} gives it, which is the same graph for all operators of one pattern. */
    public Graph web(Object pattern, boolean silent, Set<Value> leading) {
        if (webs == null) {
            webs = new IdentityHashMap<>();
        }
        return webs.computeIfAbsent(pattern, absent -> scope.web(silent, leading));
    }

    /** The graphs among which a local pattern is matched. */
    public ActiveGraphs graphs(Location place) {
        if (!place.isNamed()) {
            return defaultGraphs;
        } else if (namedGraphs == null) {
            namedGraphs = new ActiveGraphs(scope.underGraph(), context.getDataset(), true);
        }
        return namedGraphs;
    }
}
