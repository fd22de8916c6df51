package io.github.rdf4jepp.internal.web.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.internal.web.LocalWeb;
import io.github.rdf4jepp.internal.web.http.LookUpException;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest extends LookUps {
    private static final String JSON_LD = "application/ld+json";
    private static final String RDF_XML = """
            <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="urn:e:">
              <r:Description r:about="#me"><e:name>%s</e:name></r:Description>
            </r:RDF>""";
    private static final String CONTEXT = "{\"@context\": {\"name\": \"urn:e:name\"}}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    a     | Text/Turtle; charset=UTF-8 | <#me> <urn:e:name> "Zoë" .
                    a     | application/n-triples      | <ROOTa#me> <urn:e:name> "Zoë" .
                    a     | application/n-quads        | <ROOTa#me> <urn:e:name> "Zoë" <urn:e:g> .
                    a     | application/trig           | <#g> { <#me> <urn:e:name> "Zoë" } { <#me> <urn:e:name> "Zoë" }
                    a     | application/ld+json        | {"@id": "#me", "urn:e:name": "Zoë"}
                    a     | application/json           | {"@id": "#me", "urn:e:name": "Zoë"}
                    a     | application/rdf+xml        | RDF_XML
                    a     | application/xml            | RDF_XML
                    a     | text/plain                 | <#me> <urn:e:name> "Zoë" .
                    a.rdf | text/plain                 | RDF_XML
                    a.ttl | application/octet-stream   | <#me> <urn:e:name> "Zoë" .
                    """)
    void aDocumentIsReadInTheFormatThatItsTypeOrExtensionNames(String path, String type, String body) {
        String text = body.replace("ROOT", web.iri("")).replace("RDF_XML", RDF_XML.formatted("Zoë"));
        web.page(path, 200, text, "Content-Type", type);
        assertThat(objects(path + "#me")).containsExactly("Zoë");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    a.ttl | text/html        | <html></html>
                    a     | image/png        | PNG
                    a     | text/plain       | <#me> <urn:e:p> 1 . Dear reader
                    a.xml | application/xml  | <feed xmlns="urn:e:"><entry>1</entry></feed>
                    a     | application/json | {"id": "#me", "name": 1}
                    a     | application/json | {"@id":
                    """)
    void aDocumentThatIsNotRdfIsAnEmptyContext(String path, String type, String body) {
        web.page(path, 200, body, "Content-Type", type);
        assertThat(objects(path + "#me")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    text/turtle; charset=ISO-8859-1         | ISO-8859-1 | <#me> <urn:e:name> "Zoë" .
                    text/turtle; CHARSET="windows-1252"     | ISO-8859-1 | <#me> <urn:e:name> "Zoë" .
                    text/plain; charset=UTF-16LE            | UTF-16LE   | <#me> <urn:e:name> "Zoë" .
                    text/turtle; charset=ISO-8859-1         | UTF-16     | <#me> <urn:e:name> "Zoë" .
                    text/turtle; charset=unheard-of         | UTF-8      | <#me> <urn:e:name> "Zoë" .
                    application/ld+json; charset=ISO-8859-1 | ISO-8859-1 | {"@id": "#me", "urn:e:name": "Zoë"}
                    application/rdf+xml; charset=ISO-8859-1 | ISO-8859-1 | RDF_XML
                    application/rdf+xml                     | ISO-8859-1 | <?xml version="1.0" encoding="latin1"?>RDF_XML
                    """)
    void aDocumentIsDecodedByItsByteOrderMarkOrElseItsCharset(String type, Charset charset, String body) {
        byte[] bytes = body.replace("RDF_XML", RDF_XML.formatted("Zoë")).getBytes(charset);
        web.page("a", exchange -> LocalWeb.reply(exchange, 200, bytes, "Content-Type", type));
        assertThat(objects("a#me")).containsExactly("Zoë");
    }

    @Test
    void plainJsonTakesItsContextFromALinkHeader() {
        String link = "</context>; rel=\"http://www.w3.org/ns/json-ld#context\"; type=\"application/ld+json\"";
        web.page("context", 200, CONTEXT, "Content-Type", JSON_LD);
        web.page("a", 200, "{\"@id\": \"#me\", \"name\": \"Ann\"}", "Content-Type", "application/json", "Link", link);
        assertThat(objects("a#me")).containsExactly("Ann");
    }

    @Test
    void aRequestNamesTheFormatsTheClientAndGzip() {
        objects("a");
        var headers = web.requests().get(0).headers();
        assertThat(headers.getFirst("Accept"))
                .startsWith("text/turtle, ")
                .contains("application/rdf+xml", JSON_LD, "application/n-triples");
        assertThat(headers.getFirst("User-Agent")).startsWith("RDF4J-EPP/");
        assertThat(headers.getFirst("Accept-Encoding")).isEqualTo("gzip, deflate");
    }

    @Test
    void aBrokenDocumentFailsAndSilentlyGivesNoneOfItsTriples() {
        web.turtle("a", ":a :p 1 .\n:a :p ] .");
        assertThatThrownBy(() -> objects("a")).hasMessageContainingAll(web.iri("a"), "not valid Turtle", "line 2");
        try (Contexts query = newQuery()) {
            assertThat(query.of(iri("a"), true)).isEmpty();
        }
    }

    @Test
    void aDocumentNestedDeeperThanTheStackIsBroken() {
        web.turtle("a", ":a :p " + "[ :p ".repeat(200_000));
        assertThatThrownBy(() -> objects("a"))
                .isInstanceOf(LookUpException.class)
                .hasMessageContaining("nested");
    }

    @Test
    void blankNodesAreKeptApartByDocumentAndHaveNoContext() {
        web.turtle("a", "<#x> :p _:b . <#y> :p _:b . _:b :p 1 .");
        web.turtle("b", "<#x> :p _:b .");
        try (Contexts query = newQuery()) {
            assertThat(objects(query, "a#x")).isEqualTo(objects(query, "a#y")).isNotEqualTo(objects(query, "b#x"));
            assertThat(query.of(query.of(iri("a#x"), false).iterator().next().getObject(), false))
                    .isEmpty();
        }
    }

    @Test
    void xmlExpandsInternalEntitiesAndLoadsNoExternalOnes(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("private.txt"), "private");
        String doctype = """
                <!DOCTYPE r:RDF SYSTEM "%s" [
                  <!ENTITY own "own"> <!ENTITY file SYSTEM "%s"> <!ENTITY page SYSTEM "%s">
                  <!ENTITY %% more SYSTEM "%s"> %%more;
                ]>""".formatted(web.iri("dtd"), file.toUri(), web.iri("page"), web.iri("more"));
        web.page("a", 200, doctype + RDF_XML.formatted("&own;&file;&page;"), "Content-Type", "application/rdf+xml");
        assertThat(objects("a#me")).containsExactly("own");
        assertThat(web.requestedPaths()).containsExactly("a");
    }

    @Test
    void aJsonLdContextIsFetchedOnceForAllDocuments() {
        web.page("context", 200, CONTEXT, "Content-Type", "application/json");
        jsonLd("a", "context");
        jsonLd("b", web.iri("context"));
        try (Contexts query = newQuery()) {
            assertThat(objects(query, "a#me")).containsExactly("Ann");
            assertThat(objects(query, "b#me")).containsExactly("Ann");
        }
        assertThat(web.requestedPaths()).containsExactly("a", "context", "b");
    }

    @Test
    void aJsonLdContextMayBeTheAlternateOfAPage() {
        String link = "</c.jsonld>; rel=\"alternate\"; type=\"application/ld+json\"";
        web.page("vocabulary", 200, "<html/>", "Content-Type", "text/html", "Link", link);
        web.page("c.jsonld", 200, CONTEXT, "Content-Type", JSON_LD);
        jsonLd("a", web.iri("vocabulary"));
        assertThat(objects("a#me")).containsExactly("Ann");
    }

    @Test
    void aJsonLdContextPassesTheGuard(@TempDir Path folder) throws IOException {
        try (LocalWeb unlisted = new LocalWeb()) {
            jsonLd("a", unlisted.iri("context"));
            assertThatThrownBy(() -> objects("a#me")).hasMessageContaining("not in the allow-list");
            assertThat(unlisted.requests()).isEmpty();
        }
        jsonLd(
                "b",
                Files.writeString(folder.resolve("c.jsonld"), CONTEXT).toUri().toString());
        assertThatThrownBy(() -> objects("b#me")).hasMessageContaining("must be http or https");
    }

    @Test
    void aLimitReachedInAJsonLdContextIsNotSilenced() {
        settings = settings.with(Settings.WEB_MAX_DOCUMENTS, 1);
        jsonLd("a", "context");
        try (Contexts query = newQuery()) {
            assertThatThrownBy(() -> query.of(iri("a#me"), true)).hasMessageContaining("webMaxDocuments");
        }
    }

    private void jsonLd(String path, String context) {
        String body = "{\"@context\": \"" + context + "\", \"@id\": \"#me\", \"name\": \"Ann\"}";
        web.page(path, 200, body, "Content-Type", JSON_LD);
    }
}
