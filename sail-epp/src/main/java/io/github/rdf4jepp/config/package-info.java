/** Creates the SAIL from a repository configuration. Uses the root package and {@code settings}. */
@NullMarked
package io.github.rdf4jepp.config;

import org.jspecify.annotations.NullMarked;
