/** What is measured and against which targets, one class for each claim. It may use every sibling package. */
@NullMarked
package io.github.rdf4jepp.internal.benchmarks.suite;

import org.jspecify.annotations.NullMarked;
