/** The automaton of a path. Uses {@code path}. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.engine.automaton;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
