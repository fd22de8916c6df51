/**
 * A second implementation of the language, as slow and as literal as can be, with a generator of random data and
 * queries. It shares no code with the SAIL, which sees only the text that it prints.
 */
package io.github.rdf4jepp.naive;
