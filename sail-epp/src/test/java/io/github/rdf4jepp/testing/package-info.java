/** The conformance cases and the helpers that every module's tests share. Published as this module's test-jar. */
package io.github.rdf4jepp.testing;
