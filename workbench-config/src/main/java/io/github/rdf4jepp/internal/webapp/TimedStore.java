package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.sail.SnapshotHook;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/**
 * Makes a store look at the clock whenever a query that it evaluates itself reads a statement. RDF4J's own limit closes
 * a query's result, which stops neither {@code COUNT} nor {@code EXISTS}. The SAIL stops its own work, so this is
 * for a repository without it, and for the queries that it leaves to a SAIL below.
 *
 * <p>It uses proxies, because the interfaces that a store's parts implement differ between stores and versions.
 */
final class TimedStore {
    private TimedStore() {}

    /** Limits each later query of a store, unless that was done before or the store evaluates in a way of its own. */
    static void limit(Object store, int seconds) {
        try {
            // RDF4J's stores have these two methods, but no interface for them.
            Method get = store.getClass().getMethod("getEvaluationStrategyFactory");
            Method set = store.getClass().getMethod("setEvaluationStrategyFactory", EvaluationStrategyFactory.class);
            synchronized (store) {
                EvaluationStrategyFactory outer = (EvaluationStrategyFactory) get.invoke(store);
                EvaluationStrategyFactory own = outer instanceof SnapshotHook hook ? hook.host() : outer;
                if (!(own instanceof Proxy && Proxy.getInvocationHandler(own) instanceof Strategies)) {
                    EvaluationStrategyFactory timed =
                            (EvaluationStrategyFactory) imitate(own, new Strategies(own, seconds));
                    set.invoke(store, outer instanceof SnapshotHook ? new SnapshotHook(timed) : timed);
                }
            }
        } catch (NoSuchMethodException e) {
            // RDF4J's own limit is all that such a repository has.
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot limit the time of " + store.getClass(), e);
        }
    }

    private static Object imitate(Object target, InvocationHandler handler) {
        Class<?>[] interfaces = Stream.<Class<?>>iterate(target.getClass(), Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getInterfaces()))
                .distinct()
                .toArray(Class<?>[]::new);
        return Proxy.newProxyInstance(target.getClass().getClassLoader(), interfaces, handler);
    }

    private static @Nullable Object call(Object target, Method method, Object @Nullable [] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    /** A store makes one strategy for each query, and gives it the source of its statements. */
    private record Strategies(Object factory, int seconds) implements InvocationHandler {
        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
            for (int i = 0; arguments != null && i < arguments.length; i++) {
                if (arguments[i] instanceof TripleSource source) {
                    arguments[i] = imitate(source, new Reads(source, TimeLimit.fromNow(seconds)));
                }
            }
            return call(factory, method, arguments);
        }
    }

    private record Reads(TripleSource source, TimeLimit deadline) implements InvocationHandler {
        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
            Object result = call(source, method, arguments);
            return result instanceof CloseableIteration<?> rows ? new TimedRows<>(rows, deadline) : result;
        }
    }

    private record TimedRows<T>(CloseableIteration<T> rows, TimeLimit deadline) implements CloseableIteration<T> {
        @Override
        public boolean hasNext() {
            if (deadline.hasPassed()) {
                rows.close();
                throw new QueryInterruptedException("Query evaluation took too long");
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
