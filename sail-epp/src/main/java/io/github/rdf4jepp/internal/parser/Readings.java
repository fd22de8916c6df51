package io.github.rdf4jepp.internal.parser;

import io.github.rdf4jepp.internal.syntax.LiftedQuery;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.parser.ParsedOperation;

/** How one query or update reaches this SAIL as the standard reads it, and other repositories as the host does. */
interface Readings<T extends ParsedOperation> {
    /** Has the host parse the rewritten text. */
    T parse(LiftedQuery lifted);

    /** The result for a text that has only one reading. */
    T shared(T parsed, LiftedQuery lifted);

    /** The result for a text of which others get the host's reading. */
    T apart(T own, LiftedQuery lifted);

    /** The result for a text that the host accepts and this SAIL refuses. */
    T refused(T hosts, MalformedQueryException ours);
}
