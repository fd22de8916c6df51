package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.graph.Supervision;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.Operation;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.QueryResult;
import org.eclipse.rdf4j.query.UpdateExecutionException;
import org.jspecify.annotations.Nullable;

/** The queries and updates of one connection, which are listed among the {@link RunningQueries} while they run. */
final class WatchedOperations {
    private final RunningQueries queries;
    private final RunningQuery.Client client;
    private final Runnable onStopped;
    private final Set<RunningQuery> open = ConcurrentHashMap.newKeySet();

    /** {@code onStopped} runs just before a stopped operation throws. */
    WatchedOperations(RunningQueries queries, RunningQuery.Client client, Runnable onStopped) {
        this.queries = queries;
        this.client = client;
        this.onStopped = onStopped;
    }

    /** A stand-in for the operation, of the same kind. */
    Object watch(Operation operation, String text) {
        return Proxies.imitate(
                operation,
                (proxy, method, arguments) ->
                        method.getName().equals("evaluate") || method.getName().equals("execute")
                                ? run(operation, text, () -> Proxies.call(operation, method, arguments))
                                : Proxies.call(operation, method, arguments));
    }

    /** Ends the queries whose results nobody has closed. */
    void close() {
        open.forEach(query -> end(query, RunningQuery.Outcome.OK));
    }

    private @Nullable Object run(Operation operation, String text, Callable<@Nullable Object> evaluation)
            throws Exception {
        RunningQuery query = queries.begin(client, text);
        open.add(query);
        Object result = step(query, operation, evaluation);
        if (result instanceof QueryResult<?> rows) {
            return Proxies.imitate(rows, (proxy, method, arguments) -> read(query, operation, rows, method, arguments));
        }
        end(query, RunningQuery.Outcome.OK);
        return result;
    }

    private @Nullable Object read(
            RunningQuery query, Operation operation, Object rows, Method method, Object @Nullable [] arguments)
            throws Exception {
        if (!method.getName().equals("close")) {
            return step(query, operation, () -> Proxies.call(rows, method, arguments));
        }
        try {
            return Proxies.call(rows, method, arguments);
        } finally {
            end(query, RunningQuery.Outcome.OK);
        }
    }

    private @Nullable Object step(RunningQuery query, Operation operation, Callable<@Nullable Object> work)
            throws Exception {
        Supervision supervision = query.supervision();
        try {
            supervision.check();
            Object result = supervision.during(work);
            // A stop may end a stream quietly, and that must not pass for the answer. An update has committed by now.
            if (operation instanceof Query) {
                supervision.check();
            }
            return result;
        } catch (RuntimeException | Error e) {
            String reason = supervision.stopReason();
            if (reason == null) {
                end(query, isTimeOut(e) ? RunningQuery.Outcome.TIMED_OUT : RunningQuery.Outcome.FAILED);
                throw e;
            }
            end(query, RunningQuery.Outcome.STOPPED);
            onStopped.run();
            // With no cause, or the Server would say that the query took too long.
            throw operation instanceof Query
                    ? new QueryEvaluationException(reason)
                    : new UpdateExecutionException(reason);
        }
    }

    private void end(RunningQuery query, RunningQuery.Outcome outcome) {
        open.remove(query);
        queries.end(query, outcome);
    }

    private static boolean isTimeOut(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(QueryInterruptedException.class::isInstance);
    }
}
