/** Runs the stock Server and Workbench on embedded Tomcat. Uses {@code hosting}, {@code install}, {@code templates} and the SAIL's {@code sail} and {@code store}. */
@NullMarked
package io.github.rdf4jepp.internal.serve;

import org.jspecify.annotations.NullMarked;
