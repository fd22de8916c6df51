package io.github.rdf4jepp.internal.web.http;

import io.github.rdf4jepp.settings.Setting;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.rdf4j.query.QueryEvaluationException;

/** How much of one thing a query may use on the Web. Going over it fails the query, {@code SILENT} or not. */
public final class Allowance {
    private final AtomicLong left;
    private final Setting<?> setting;
    private final String limit;

    /**
     * An allowance that a setting grants.
     *
     * @param limit the amount in words, such as "10 documents"
     */
    public Allowance(Setting<?> setting, long amount, String limit) {
        this.left = new AtomicLong(amount);
        this.setting = setting;
        this.limit = limit;
    }

    /** Uses some of it, or throws the error that names the limit. */
    public void spend(long amount) {
        if (left.addAndGet(-amount) < 0) {
            throw reached(setting, limit);
        }
    }

    boolean isSpent() {
        return left.get() <= 0;
    }

    static QueryEvaluationException reached(Setting<?> setting, String limit) {
        return new QueryEvaluationException("the query reached its limit of " + limit + " on the Web (" + setting
                + "); narrow the pattern or raise the limit");
    }
}
