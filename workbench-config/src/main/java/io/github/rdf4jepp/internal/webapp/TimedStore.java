package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.graph.Supervision;
import io.github.rdf4jepp.internal.host.HostStore;
import io.github.rdf4jepp.internal.sail.SnapshotHook;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.sail.Sail;
import org.jspecify.annotations.Nullable;

/**
 * Makes a store look at the clock and at its {@link Supervision} whenever a query that it evaluates itself reads a
 * statement. RDF4J's own limit closes a query's result, which stops neither {@code COUNT} nor {@code EXISTS}. The SAIL
 * stops its own work, so this is for a repository without it, and for the queries that it leaves to a SAIL below.
 */
final class TimedStore {
    private TimedStore() {}

    /**
     * Has each later query of a store checked, unless that was done before. A store that evaluates in a way of its own
     * keeps only RDF4J's limit.
     *
     * @param seconds 0 for no time limit
     */
    static void limit(Object store, int seconds) {
        if (!(store instanceof Sail sail)) {
            return;
        }
        HostStore host = new HostStore(sail);
        synchronized (store) {
            if (host.takesFactory() && !isTimed(host.factory())) {
                host.wrapFactory(factory -> timed(factory, seconds));
            }
        }
    }

    private static boolean isTimed(@Nullable EvaluationStrategyFactory factory) {
        return factory instanceof SnapshotHook hook
                ? isTimed(hook.host())
                : factory instanceof Proxy && Proxy.getInvocationHandler(factory) instanceof Strategies;
    }

    private static EvaluationStrategyFactory timed(EvaluationStrategyFactory factory, int seconds) {
        return factory instanceof SnapshotHook hook
                ? new SnapshotHook(timed(hook.host(), seconds))
                : (EvaluationStrategyFactory) Proxies.imitate(factory, new Strategies(factory, seconds));
    }

    private static Runnable check(@Nullable TimeLimit deadline, @Nullable Supervision supervision) {
        return () -> {
            if (deadline != null && deadline.hasPassed()) {
                throw new QueryInterruptedException("Query evaluation took too long");
            } else if (supervision != null) {
                supervision.check();
            }
        };
    }

    /** A store makes one strategy for each query, and gives it the source of its statements. */
    private record Strategies(Object factory, int seconds) implements InvocationHandler {
        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
            Runnable check = check(seconds == 0 ? null : TimeLimit.fromNow(seconds), Supervision.current());
            for (int i = 0; arguments != null && i < arguments.length; i++) {
                if (arguments[i] instanceof TripleSource source) {
                    arguments[i] = Proxies.imitate(source, new Reads(source, check));
                }
            }
            return Proxies.call(factory, method, arguments);
        }
    }

    private record Reads(TripleSource source, Runnable check) implements InvocationHandler {
        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
            Object result = Proxies.call(source, method, arguments);
            return result instanceof CloseableIteration<?> rows ? new TimedRows<>(rows, check) : result;
        }
    }

    private record TimedRows<T>(CloseableIteration<T> rows, Runnable check) implements CloseableIteration<T> {
        @Override
        public boolean hasNext() {
            try {
                check.run();
            } catch (QueryInterruptedException e) {
                rows.close();
                throw e;
            }
            return rows.hasNext();
        }

        @Override
        public T next() {
            return rows.next();
        }

        @Override
        public void remove() {
            rows.remove();
        }

        @Override
        public void close() {
            rows.close();
        }
    }
}
