package io.github.rdf4jepp.internal.web.document;

import com.github.jsonldjava.core.RemoteDocument;
import com.github.jsonldjava.utils.JsonUtils;
import io.github.rdf4jepp.internal.web.http.Dereferencer;
import io.github.rdf4jepp.internal.web.http.LookUpException;
import io.github.rdf4jepp.internal.web.http.Response;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Optional;
import no.hasmac.jsonld.JsonLdError;
import no.hasmac.jsonld.document.Document;
import no.hasmac.jsonld.document.JsonDocument;
import no.hasmac.jsonld.loader.DocumentLoaderOptions;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.RioSetting;
import org.jspecify.annotations.Nullable;

/** Makes one JSON-LD parse load its remote contexts through the query's dereferencer, and so past its allow-list. */
final class JsonLdContexts {
    private static final String LOADER_SETTING = "org.eclipse.rdf4j.rio.jsonld.document_loader";
    private static final String SETTING_OF_RDF4J_5 = "org.eclipse.rdf4j.rio.jsonld.expand_context";

    private final Dereferencer dereferencer;
    private final Runnable checkCancelled;
    private @Nullable QueryEvaluationException failure;

    JsonLdContexts(Dereferencer dereferencer, Runnable checkCancelled) {
        this.dereferencer = dereferencer;
        this.checkCancelled = checkCancelled;
    }

    /** RDF4J 4 and 5 parse with different libraries. Each loader is a class of its own, loaded only if it is used. */
    void install(RDFParser parser) {
        RioSetting<Object> loader = setting(parser, LOADER_SETTING)
                .orElseThrow(() -> new RDFParseException("this JSON-LD parser would load contexts unguarded"));
        parser.set(loader, setting(parser, SETTING_OF_RDF4J_5).isPresent() ? Hasmac.over(this) : JsonLdJava.over(this));
    }

    /** Throws what a context's look-up threw, which the libraries wrap or drop. */
    void rethrowFailure() {
        if (failure != null) {
            throw failure;
        }
    }

    private Context load(String iri) {
        try {
            checkCancelled.run();
            Dereferencer.Fetched fetched = fetch(iri);
            if (fetched.response() instanceof Response.Nothing nothing && nothing.jsonLdAlternate() != null) {
                fetched = fetch(Dereferencer.resolve(fetched.base(), nothing.jsonLdAlternate()));
            }
            if (fetched.response() instanceof Response.Content content) {
                return new Context(fetched.url().toString(), new StringReader(DeclaredText.orUtf8(content)));
            }
            throw new LookUpException(iri, "there is no JSON-LD context");
        } catch (QueryEvaluationException e) {
            failure = e;
            throw e;
        }
    }

    private Dereferencer.Fetched fetch(String iri) {
        return dereferencer
                .fetch(iri, Want.JSON_LD_CONTEXT, checkCancelled)
                .orElseThrow(() -> new LookUpException(iri, "a JSON-LD context must be http or https"));
    }

    @SuppressWarnings("unchecked") // the parser casts the value, so a loader of the wrong library fails the parse
    private static Optional<RioSetting<Object>> setting(RDFParser parser, String key) {
        return parser.getSupportedSettings().stream()
                .filter(setting -> setting.getKey().equals(key))
                .findFirst()
                .map(setting -> (RioSetting<Object>) setting);
    }

    private record Context(String url, Reader json) {}

    private record Hasmac(JsonLdContexts contexts) implements no.hasmac.jsonld.loader.DocumentLoader {
        static Object over(JsonLdContexts contexts) {
            return new Hasmac(contexts);
        }

        @Override
        public Document loadDocument(URI url, DocumentLoaderOptions options) throws JsonLdError {
            Context context = contexts.load(url.toString());
            Document document = JsonDocument.of(context.json());
            document.setDocumentUrl(URI.create(context.url()));
            return document;
        }
    }

    private static final class JsonLdJava extends com.github.jsonldjava.core.DocumentLoader {
        private final JsonLdContexts contexts;

        private JsonLdJava(JsonLdContexts contexts) {
            this.contexts = contexts;
        }

        static Object over(JsonLdContexts contexts) {
            return new JsonLdJava(contexts);
        }

        @Override
        public RemoteDocument loadDocument(String url) {
            Context context = contexts.load(url);
            try {
                return new RemoteDocument(context.url(), JsonUtils.fromReader(context.json()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
