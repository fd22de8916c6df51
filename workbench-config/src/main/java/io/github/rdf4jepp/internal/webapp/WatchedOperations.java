package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.graph.ServerBusyException;
import io.github.rdf4jepp.internal.graph.Supervision;
import io.github.rdf4jepp.internal.hosting.Failures;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import javax.servlet.http.HttpServletResponse;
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
    private final Set<RunningQuery> open = ConcurrentHashMap.newKeySet();

    WatchedOperations(RunningQueries queries) {
        this.queries = queries;
    }

    /** A stand-in for the operation, of the same kind. */
    Object watch(Operation operation, String text, Exchange exchange) {
        return Proxies.imitate(
                operation,
                (proxy, method, arguments) ->
                        method.getName().equals("evaluate") || method.getName().equals("execute")
                                ? new Evaluation(operation, text, exchange)
                                        .run(() -> Proxies.call(operation, method, arguments))
                                : Proxies.call(operation, method, arguments));
    }

    /** Ends the queries whose results nobody has closed. */
    void close() {
        open.forEach(query -> end(query, RunningQuery.Outcome.OK));
    }

    private void end(RunningQuery query, RunningQuery.Outcome outcome) {
        open.remove(query);
        queries.end(query, outcome);
    }

    private final class Evaluation {
        private final boolean isQuery;
        private final Exchange exchange;
        private final RunningQuery query;

        Evaluation(Operation operation, String text, Exchange exchange) {
            this.isQuery = operation instanceof Query;
            this.exchange = exchange;
            query = queries.begin(new RunningQuery.Client(exchange.repository, exchange.rights.user()), text);
        }

        @Nullable
        Object run(Callable<@Nullable Object> evaluation) throws Exception {
            open.add(query);
            // An update is wanted for its effect, so it outlasts a client that has tired of waiting.
            if (isQuery) {
                exchange.stopIfClientGoes(query.supervision());
            }
            Object result = step(evaluation);
            if (result instanceof QueryResult<?> rows) {
                return Proxies.imitate(rows, (proxy, method, arguments) -> read(rows, method, arguments));
            }
            end(query, RunningQuery.Outcome.OK);
            return result;
        }

        private @Nullable Object read(Object rows, Method method, Object @Nullable [] arguments) throws Exception {
            if (!method.getName().equals("close")) {
                return step(() -> Proxies.call(rows, method, arguments));
            }
            try {
                return Proxies.call(rows, method, arguments);
            } finally {
                end(query, RunningQuery.Outcome.OK);
            }
        }

        private @Nullable Object step(Callable<@Nullable Object> work) throws Exception {
            Supervision supervision = query.supervision();
            try {
                supervision.check();
                Object result = supervision.during(work);
                // A stop may end a stream quietly, and that must not pass for the answer. An update has committed by
                // now.
                if (isQuery && supervision.stopReason() != null) {
                    if (result instanceof QueryResult<?> unread) {
                        unread.close();
                    }
                    supervision.check();
                }
                return result;
            } catch (RuntimeException | Error e) {
                String reason = supervision.stopReason();
                Optional<ServerBusyException> busy = Failures.find(e, ServerBusyException.class);
                if (reason != null) {
                    throw unavailable(RunningQuery.Outcome.STOPPED, reason);
                } else if (busy.isPresent()) {
                    throw unavailable(
                            RunningQuery.Outcome.REFUSED,
                            String.valueOf(busy.get().getMessage()));
                }
                boolean isTimeOut =
                        Failures.find(e, QueryInterruptedException.class).isPresent();
                end(query, isTimeOut ? RunningQuery.Outcome.TIMED_OUT : RunningQuery.Outcome.FAILED);
                throw e;
            }
        }

        /** With no cause, or the Server would say that the query took too long. */
        private RuntimeException unavailable(RunningQuery.Outcome outcome, String reason) {
            end(query, outcome);
            exchange.failWith(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
            RuntimeException failure =
                    isQuery ? new QueryEvaluationException(reason) : new UpdateExecutionException(reason);
            // The Server logs it, and the reason says all.
            failure.setStackTrace(new StackTraceElement[0]);
            return failure;
        }
    }
}
