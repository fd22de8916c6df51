/** One step over the graph, and the tests on its triples. Uses {@code relation}, {@code automaton} and the packages below them. */
@NullMarked
package io.github.rdf4jepp.internal.engine.step;

import org.jspecify.annotations.NullMarked;
