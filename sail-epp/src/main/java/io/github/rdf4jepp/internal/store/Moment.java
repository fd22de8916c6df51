package io.github.rdf4jepp.internal.store;

/**
 * When a snapshot was taken, on the clock of a {@link ChangeLog}. The store does not say exactly, so this is an
 * interval: the snapshot has each commit that ended by {@code earliest}, and none that began after {@code latest}.
 */
public record Moment(long earliest, long latest) {}
