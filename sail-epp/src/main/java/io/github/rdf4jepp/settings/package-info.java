/** The SAIL's settings, each defined once for Java callers and for repository configurations. Uses no other package. */
@NullMarked
package io.github.rdf4jepp.settings;

import org.jspecify.annotations.NullMarked;
