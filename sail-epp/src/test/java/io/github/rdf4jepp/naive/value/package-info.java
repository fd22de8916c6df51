/**
 * Expressions and aggregates a second time, from SPARQL 1.1 (sections 15.1, 17 and 18.5) and XPath's Functions and
 * Operators, with random terms and queries for them. Where those leave a choice, it follows docs/values.md.
 */
package io.github.rdf4jepp.naive.value;
