/**
 * What the rule sets share: the schema that makes a graph of stored triples answer as its closure, and the parts that
 * such a graph is built from. Uses {@code path}, {@code graph} and {@code settings}.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.reasoning;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
