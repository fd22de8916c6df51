package io.github.rdf4jepp.internal.hosting;

import java.util.Map;
import java.util.Objects;
import javax.servlet.ServletContext;

/**
 * How an application is run. It has its own copy of this class, so the values reach it as context parameters.
 *
 * @param isEppServe false in a container of the user's, where the plugin leaves others' repositories as they are
 * @param timeoutSeconds the most time for a query, or 0 for no limit
 * @param isOperated whether queries are watched, and the routes for operators are there
 * @param slowSeconds from how long a query is logged, or 0 for never
 */
public record Hosting(
        boolean isEppServe, boolean isReadOnly, int timeoutSeconds, boolean isOperated, double slowSeconds) {
    /** A request has this attribute if it follows a link on another site. */
    public static final String FOREIGN_LINK = "epp.foreignLink";

    /** The query string with which Workbench asks the Server for a query's plan. */
    public static final String PLAN_REQUEST = "epp-plan";

    /** The only column of the answer to {@link #PLAN_REQUEST}. */
    public static final String PLAN_VARIABLE = "eppPlan";

    /** The attribute of a servlet context whose {@link Runnable} ends the application's work, before it is stopped. */
    public static final String END_WORK = "epp.endWork";

    private static final String EPP_SERVE = "epp.serve";
    private static final String READ_ONLY = "epp.readOnly";
    private static final String TIMEOUT = "epp.timeout";
    private static final String OPERATION = "epp.operation";
    private static final String LOG_SLOW = "epp.logSlow";

    /** Reads what {@link #contextParameters} gave. */
    public static Hosting of(ServletContext context) {
        return new Hosting(
                Boolean.parseBoolean(context.getInitParameter(EPP_SERVE)),
                Boolean.parseBoolean(context.getInitParameter(READ_ONLY)),
                Integer.parseInt(Objects.requireNonNullElse(context.getInitParameter(TIMEOUT), "0")),
                Boolean.parseBoolean(context.getInitParameter(OPERATION)),
                Double.parseDouble(Objects.requireNonNullElse(context.getInitParameter(LOG_SLOW), "0")));
    }

    /** The message of a request that {@code --read-only} refuses. */
    public static String readOnlyRefusal(String what) {
        return "This server was started with --read-only, which refuses " + what + ".";
    }

    /** The values, as parameters of a servlet context. */
    public Map<String, String> contextParameters() {
        return Map.of(
                EPP_SERVE,
                String.valueOf(isEppServe),
                READ_ONLY,
                String.valueOf(isReadOnly),
                TIMEOUT,
                String.valueOf(timeoutSeconds),
                OPERATION,
                String.valueOf(isOperated),
                LOG_SLOW,
                String.valueOf(slowSeconds));
    }
}
