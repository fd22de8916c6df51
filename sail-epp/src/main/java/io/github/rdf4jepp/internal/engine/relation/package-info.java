/** What a compiled path is: a relation that gives the ends from a start. Also their sums and products. Uses {@code graph}. */
@NullMarked
package io.github.rdf4jepp.internal.engine.relation;

import org.jspecify.annotations.NullMarked;
