/** The paper's iEPPs: paths over any graph, with no repository and no SPARQL query. Uses {@code settings} and the internal packages. */
@NullMarked
package io.github.rdf4jepp.iepp;

import org.jspecify.annotations.NullMarked;
