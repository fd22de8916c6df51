package io.github.rdf4jepp.internal.hosting;

import io.github.rdf4jepp.settings.ByteSize;
import java.util.Map;
import java.util.Objects;
import javax.servlet.ServletContext;

/**
 * How an application is run. It has its own copy of this class, so the values reach it as context parameters.
 *
 * @param isEppServe false in a container of the user's, where the plugin leaves others' repositories as they are
 * @param timeoutSeconds the most time for a query, or 0 for no limit
 * @param isOperated whether all repositories' queries are watched, and the routes for operators are there
 * @param slowSeconds from how long a query is logged, or 0 for never
 * @param memory what all queries and caches share
 */
public record Hosting(boolean isEppServe, int timeoutSeconds, boolean isOperated, double slowSeconds, ByteSize memory) {
    /**
     * The rest is for the applications, the stores and the collector, which needs long free stretches for large arrays. With
     * three fifths, a heap of 512 MB ran out under load.
     */
    public static final ByteSize USUAL_MEMORY =
            new ByteSize(Runtime.getRuntime().maxMemory() / 2 >> 20 << 20);

    /** A request has this attribute if it follows a link on another site. */
    public static final String FOREIGN_LINK = "epp.foreignLink";

    /** Where there are logins or {@code --read-only}, this attribute has the address of the Server beside Workbench. */
    public static final String OWN_SERVER = "epp.ownServer";

    /** This attribute of a request is true if the server has users. */
    public static final String HAS_LOGINS = "epp.hasLogins";

    /** The query string with which Workbench asks the Server for a query's plan. */
    public static final String PLAN_REQUEST = "epp-plan";

    /** The only column of the answer to {@link #PLAN_REQUEST}. */
    public static final String PLAN_VARIABLE = "eppPlan";

    /** An answer has this header if its repository is known to have no text index. */
    public static final String NO_TEXT_INDEX = "Epp-No-Text-Index";

    /** The attribute of a servlet context whose {@link Runnable} ends the application's work, before it is stopped. */
    public static final String END_WORK = "epp.endWork";

    private static final String EPP_SERVE = "epp.serve";
    private static final String TIMEOUT = "epp.timeout";
    private static final String OPERATION = "epp.operation";
    private static final String LOG_SLOW = "epp.logSlow";
    private static final String MEMORY = "epp.memory";

    /** Reads what {@link #contextParameters} gave. */
    public static Hosting of(ServletContext context) {
        String memory = context.getInitParameter(MEMORY);
        return new Hosting(
                Boolean.parseBoolean(context.getInitParameter(EPP_SERVE)),
                Integer.parseInt(Objects.requireNonNullElse(context.getInitParameter(TIMEOUT), "0")),
                Boolean.parseBoolean(context.getInitParameter(OPERATION)),
                Double.parseDouble(Objects.requireNonNullElse(context.getInitParameter(LOG_SLOW), "0")),
                memory == null ? USUAL_MEMORY : ByteSize.parse(memory));
    }

    /** The values, as parameters of a servlet context. */
    public Map<String, String> contextParameters() {
        return Map.of(
                EPP_SERVE, String.valueOf(isEppServe),
                TIMEOUT, String.valueOf(timeoutSeconds),
                OPERATION, String.valueOf(isOperated),
                LOG_SLOW, String.valueOf(slowSeconds),
                MEMORY, memory.toString());
    }
}
