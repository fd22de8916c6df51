/**
 * Runs queries on a remote endpoint: as one translation, or with the engine here and look-ups in batches. Uses
 * {@code settings}, {@code client}, {@code translation}, {@code parser}, {@code algebra}, {@code evaluation}, {@code execution}, {@code walk},
 * {@code reasoning}, {@code ruleset}, {@code store}, {@code graph}, {@code http} and {@code path}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.endpoint;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
