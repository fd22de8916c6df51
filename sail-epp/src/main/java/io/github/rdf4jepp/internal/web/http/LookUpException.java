package io.github.rdf4jepp.internal.web.http;

import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/** One document could not be had. A {@code SILENT} service skips it. */
public final class LookUpException extends QueryEvaluationException {
    private static final long serialVersionUID = 1L;

    /** The look-up of the address failed for the reason. */
    public LookUpException(Object address, String reason) {
        this(address, reason, null);
    }

    /** The look-up of the address failed for the reason, which the cause details. */
    public LookUpException(Object address, String reason, @Nullable Throwable cause) {
        super("cannot look up <" + address + ">: " + reason, cause);
    }
}
