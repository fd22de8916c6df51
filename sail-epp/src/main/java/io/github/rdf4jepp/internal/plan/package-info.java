/**
 * What a query means, as a tree over numbered variables: SPARQL's scopes made explicit, and the rewrites that hold
 * whatever the data. Uses {@code algebra}, {@code graph} and the packages below them.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.plan;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
