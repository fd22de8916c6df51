/**
 * Evaluates paths over a graph of integer ids: the paper's iEPPs processor. It knows nothing of SPARQL or SAILs. Uses
 * {@code path} and {@code graph}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.engine;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
