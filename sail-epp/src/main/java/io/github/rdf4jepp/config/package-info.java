/** Creates the SAIL from a repository configuration. Uses the root package, {@code settings} and {@code parser}. */
@NullMarked
package io.github.rdf4jepp.config;

import org.jspecify.annotations.NullMarked;
