package io.github.rdf4jepp.internal.endpoint.client;

import java.util.List;
import org.eclipse.rdf4j.query.BindingSet;

/**
 * The rows of one response. {@code ASK} gives one empty row or none.
 *
 * @param capped whether the endpoint may have left rows out
 * @param bytes an estimate of their memory
 */
public record EndpointAnswer(List<BindingSet> rows, boolean capped, long bytes) {}
