package io.github.rdf4jepp.internal.cli.input;

import java.net.URI;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import no.hasmac.jsonld.loader.DocumentLoader;
import org.eclipse.rdf4j.rio.ParserConfig;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.jsonld.CachingDocumentLoader;
import org.eclipse.rdf4j.rio.jsonld.JSONLDParser;
import org.eclipse.rdf4j.rio.jsonld.JSONLDSettings;

/** Tells the user when reading a local file uses the network, as Rio does for the contexts on its list. */
final class JsonLdContexts {
    private JsonLdContexts() {}

    /** Has a JSON-LD parser name each remote context once, before it is fetched. */
    static void announce(RDFParser parser, Consumer<URI> listener) {
        if (!(parser instanceof JSONLDParser)) {
            return;
        }
        ParserConfig config = parser.getParserConfig();
        boolean onlyListed = config.get(JSONLDSettings.SECURE_MODE);
        Set<String> listed = config.get(JSONLDSettings.WHITELIST);
        DocumentLoader stock =
                new CachingDocumentLoader(onlyListed, listed, config.get(JSONLDSettings.DOCUMENT_LOADER_CACHE));
        Set<URI> announced = new HashSet<>();
        parser.set(JSONLDSettings.DOCUMENT_LOADER, (address, options) -> {
            boolean isAllowed = !onlyListed || listed.contains(address.toString());
            if (isAllowed && !"file".equals(address.getScheme()) && announced.add(address)) {
                listener.accept(address);
            }
            return stock.loadDocument(address, options);
        });
    }
}
