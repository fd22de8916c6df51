/**
 * The values that literals stand for, by XML Schema's rules, SPARQL's operators and functions on single values, and the
 * order of terms. Null stands for an expression's error. Uses no other package.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.value;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
