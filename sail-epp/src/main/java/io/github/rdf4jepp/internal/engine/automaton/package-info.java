/** The automaton of a path. Uses {@code path}. */
@NullMarked
package io.github.rdf4jepp.internal.engine.automaton;

import org.jspecify.annotations.NullMarked;
