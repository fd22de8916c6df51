package io.github.rdf4jepp.internal.algebra;

import org.eclipse.rdf4j.query.impl.SimpleDataset;

/**
 * The dataset of an update's {@code WITH}: its own default graph, and all the store's named graphs. RDF4J takes any
 * other dataset that lists only default graphs for one without named graphs.
 */
public final class WithDataset extends SimpleDataset {
    private static final long serialVersionUID = 1L;
}
