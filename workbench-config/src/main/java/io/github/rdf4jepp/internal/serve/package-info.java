/** Runs the stock Server and Workbench on embedded Tomcat. Uses {@code hosting}, {@code install} and {@code templates}. */
@NullMarked
package io.github.rdf4jepp.internal.serve;

import org.jspecify.annotations.NullMarked;
