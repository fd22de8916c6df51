/** Tests of the packaged command line on the stock Server and Workbench, as processes, and in a real browser. */
package io.github.rdf4jepp.server;
