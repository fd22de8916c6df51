/** Named paths that use themselves. Uses {@code step} and the packages below it. */
@NullMarked
package io.github.rdf4jepp.internal.engine.fixpoint;

import org.jspecify.annotations.NullMarked;
