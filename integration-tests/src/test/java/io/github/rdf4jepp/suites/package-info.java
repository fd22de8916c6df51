/** The W3C's and RDF4J's own suites, run through the SAIL with reasoning off. */
package io.github.rdf4jepp.suites;
