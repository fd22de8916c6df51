package io.github.rdf4jepp.internal.web.document;

import io.github.rdf4jepp.internal.web.http.Url;
import io.github.rdf4jepp.internal.web.http.Wanted;

/** The two kinds of look-up. */
enum Want implements Wanted {
    RDF(Syntax.accept()) {
        @Override
        public boolean reads(String mediaType, Url url) {
            return Syntax.of(mediaType, url).isPresent();
        }
    },
    JSON_LD_CONTEXT("application/ld+json, application/json;q=0.9, */*;q=0.1") {
        @Override
        public boolean reads(String mediaType, Url url) {
            return mediaType.endsWith("json") || Syntax.of(mediaType, url).isPresent();
        }
    };

    private final String accept;

    Want(String accept) {
        this.accept = accept;
    }

    @Override
    public String accept() {
        return accept;
    }
}
