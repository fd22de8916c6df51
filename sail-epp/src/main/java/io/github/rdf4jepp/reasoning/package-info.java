/**
 * Why a triple holds, and which axioms a repository ignores. Uses {@code settings} and the internal packages.
 */
@NullMarked
package io.github.rdf4jepp.reasoning;

import org.jspecify.annotations.NullMarked;
