package io.github.rdf4jepp.internal.syntax;

import org.eclipse.rdf4j.query.MalformedQueryException;

/** A text that this SAIL refuses even if the host accepts it: one beyond {@link SyntaxLimits}, or against the standard. */
public final class SailRefusalException extends MalformedQueryException {
    private static final long serialVersionUID = 1L;

    SailRefusalException(String message) {
        super(message);
    }
}
