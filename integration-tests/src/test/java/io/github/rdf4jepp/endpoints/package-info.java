/** Translations on Jena, and the endpoint SAIL on real endpoints over loopback. */
package io.github.rdf4jepp.endpoints;
