/** One step over the graph, and the tests on its triples. Uses {@code relation}, {@code automaton} and the packages below them. */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.engine.step;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
