package io.github.rdf4jepp.internal.parser;

import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.parser.QueryParser;
import org.eclipse.rdf4j.query.parser.QueryParserFactory;
import org.eclipse.rdf4j.query.parser.QueryParserRegistry;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParserFactory;

/** Puts the extended parser in the JVM's registry, which is the only place where RDF4J looks for one. */
public final class EppParserFactory implements QueryParserFactory {
    private final QueryParserFactory host;

    private EppParserFactory(QueryParserFactory host) {
        this.host = host;
    }

    /** Wraps the registered SPARQL parser, unless it is already this one. */
    public static synchronized void install() {
        QueryParserRegistry registry = QueryParserRegistry.getInstance();
        QueryParserFactory current = registry.get(QueryLanguage.SPARQL).orElseGet(SPARQLParserFactory::new);
        if (!(current instanceof EppParserFactory)) {
            registry.add(new EppParserFactory(current));
        }
    }

    @Override
    public QueryLanguage getQueryLanguage() {
        return QueryLanguage.SPARQL;
    }

    @Override
    public QueryParser getParser() {
        return new EppParser(host.getParser());
    }
}
