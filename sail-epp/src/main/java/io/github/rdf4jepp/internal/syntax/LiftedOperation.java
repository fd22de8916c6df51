package io.github.rdf4jepp.internal.syntax;

/**
 * One operation of an update.
 *
 * @param rewrite its text, which the host can read on its own if the update is {@link LiftedQuery#corrected}
 * @param hasUsing whether it has {@code USING} or {@code USING NAMED}
 */
public record LiftedOperation(Rewrite rewrite, boolean hasUsing) {}
