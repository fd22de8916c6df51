package io.github.rdf4jepp.internal.web.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.internal.web.LocalWeb;
import io.github.rdf4jepp.internal.web.http.LookUpException;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.GZIPOutputStream;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class HttpTest extends LookUps {
    @ParameterizedTest
    @ValueSource(ints = {301, 302, 303, 307, 308})
    void aRedirectLeadsToTheDocumentAndGivesTheBase(int status) {
        web.page("id/a", status, "", "Location", "../data/a#top");
        web.turtle("data/a", "</id/a> :p <b> . <> :p 'about the document' .");
        assertThat(objects("id/a")).containsExactly(web.iri("data/b"));
    }

    @Test
    void aDocumentIsFetchedOnceHoweverItIsReached() {
        web.page("x", 303, "", "Location", "/doc");
        web.turtle("doc", ":x :p 1 . <#y> :p 2 . <#z> :p 3 .");
        try (Contexts query = newQuery()) {
            assertThat(objects(query, "doc#y")).containsExactly("2");
            assertThat(objects(query, "x")).containsExactly("1");
            assertThat(objects(query, "doc#z")).containsExactly("3");
        }
        assertThat(web.requestedPaths()).containsExactly("doc", "x");
    }

    @Test
    void anIriBeyondAsciiIsEscapedInTheRequestButNotInTheBase() {
        web.turtle("caf%C3%A9", "<#me> :p 1 .");
        assertThat(objects("café#me")).containsExactly("1");
    }

    @ParameterizedTest
    @CsvSource({"/café, UTF-8, caf%C3%A9", "/caf%C3%A9, UTF-8, caf%C3%A9", "/café, ISO-8859-1, caf%E9"})
    void theBytesOfALocationAreEscapedOnce(String location, Charset charset, String requested) {
        web.page("a", 303, "", "Location", new String(location.getBytes(charset), StandardCharsets.ISO_8859_1));
        web.turtle(requested, ":a :p 1 .");
        assertThat(objects("a")).containsExactly("1");
    }

    @ParameterizedTest
    @ValueSource(ints = {204, 404, 406, 410})
    void aMissingDocumentIsAnEmptyContext(int status) {
        web.page("a", status, "");
        assertThat(objects("a")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 304, 403, 429, 500, 503})
    void anyOtherStatusFailsUnlessSilent(int status) {
        web.page("a", status, "");
        try (Contexts query = newQuery()) {
            assertThat(query.of(iri("a"), true)).isEmpty();
            assertThatThrownBy(() -> objects(query, "a")).hasMessageContainingAll(web.iri("a"), "status " + status);
        }
        assertThat(web.requestedPaths()).containsExactly("a");
    }

    @Test
    void anIriOfAnotherSchemeHasNoContextAndIsNoRedirectTarget() {
        web.page("a", 303, "", "Location", "file:///absent.ttl");
        try (Contexts query = newQuery()) {
            assertThat(query.of(Values.iri("mailto:ann@example.org"), false)).isEmpty();
            assertThatThrownBy(() -> objects(query, "a")).hasMessageContaining("not http or https");
        }
    }

    @Test
    void theGuardJudgesEachRedirect() {
        try (LocalWeb unlisted = new LocalWeb()) {
            web.page("a", 303, "", "Location", unlisted.iri("a"));
            assertThatThrownBy(() -> objects("a")).hasMessageContaining(unlisted.host() + " is not in the allow-list");
            assertThat(unlisted.requests()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "localhost", "2130706433"})
    void withoutAnAllowListLoopbackIsRefusedUnderAnyName(String host) {
        settings = settings.with(Settings.WEB_ALLOW, List.of());
        try (Contexts query = newQuery()) {
            assertThatThrownBy(() -> query.of(Values.iri("http://" + host + ":" + web.port() + "/a"), false))
                    .hasMessageContaining("is not a public address");
        }
        assertThat(web.requests()).isEmpty();
    }

    @Test
    void aLoopOfRedirectsReachesTheLimit() {
        web.page("a", 302, "", "Location", "b");
        web.page("b", 302, "", "Location", "a");
        assertThatThrownBy(() -> objects("a")).hasMessageContaining("more than 10 redirects (webMaxRedirects)");
    }

    @Test
    void gzipIsDecodedAndItsOutputCountsTowardsTheLimit() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(("<a> <p> 1 ." + " ".repeat(100_000)).getBytes(StandardCharsets.UTF_8));
        }
        String[] headers = {"Content-Type", "text/turtle", "Content-Encoding", "gzip"};
        web.page("a", exchange -> LocalWeb.reply(exchange, 200, packed.toByteArray(), headers));
        assertThat(objects("a")).containsExactly("1");

        settings = settings.with(Settings.WEB_MAX_BYTES, ByteSize.parse("64k"));
        assertFailsEvenSilently("a", "64k bytes on the Web (webMaxBytes)");
    }

    @Test
    void parsedTriplesCountTowardsTheQuerysMemory() {
        web.turtle("a", "@prefix long: <urn:" + "x".repeat(10_000) + "> . :a :p long:1" + ", long:1".repeat(200) + ".");
        settings = settings.with(Settings.QUERY_MEMORY, ByteSize.parse("1m"));
        assertFailsEvenSilently("a", "queryMemory");
    }

    @Test
    void theLimitOnDocumentsFailsOnlyALookUpThatIsNeeded() {
        settings = settings.with(Settings.WEB_MAX_DOCUMENTS, 2);
        try (Contexts query = newQuery()) {
            List.of("a#1", "a#2", "b", "c").forEach(path -> query.prefetch(iri(path)));
            assertThat(objects(query, "a#2")).isEmpty();
            assertThat(objects(query, "b")).isEmpty();
            assertThatThrownBy(() -> query.of(iri("c"), true))
                    .hasMessageContainingAll("2 documents", "webMaxDocuments");
        }
        assertThat(web.requestedPaths()).containsExactlyInAnyOrder("a", "b");
    }

    @Test
    void aServerThatDripsBytesTimesOut() {
        settings = settings.with(Settings.WEB_REQUEST_SECONDS, 1);
        web.drip("a");
        assertThatThrownBy(() -> objects("a"))
                .isInstanceOf(LookUpException.class)
                .hasMessageContaining("timed out after 1 s (webRequestSeconds)");
    }

    @Test
    void theQuerysTimeLimitEndsARequestInFlight() {
        settings = settings.with(Settings.WEB_MAX_SECONDS, 1);
        web.drip("a");
        assertFailsEvenSilently("a", "1 s on the Web (webMaxSeconds)");
    }

    @Test
    void closingHangsUpAndSendsNoQueuedRequest() {
        settings = settings.with(Settings.WEB_HOST_CONNECTIONS, 1);
        LocalWeb.Drip drip = web.drip("a");
        try (Contexts query = newQuery()) {
            query.prefetch(iri("a"));
            query.prefetch(iri("b"));
            assertThat(LocalWeb.opens(drip.started())).isTrue();
        }
        assertThat(LocalWeb.opens(drip.hungUp())).isTrue();
        assertThat(web.requestedPaths()).containsExactly("a");
    }

    @Test
    void aHostGetsAsManyRequestsAtOnceAsItsLimitAndNoMore() {
        settings = settings.with(Settings.WEB_HOST_CONNECTIONS, 3);
        CountDownLatch together = new CountDownLatch(3);
        AtomicInteger open = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        try (Contexts query = newQuery()) {
            for (int page = 0; page < 12; page++) {
                web.page("p" + page, exchange -> {
                    most.accumulateAndGet(open.incrementAndGet(), Math::max);
                    together.countDown();
                    LocalWeb.opens(together);
                    LocalWeb.pause(20);
                    open.decrementAndGet();
                    LocalWeb.reply(exchange, 404, "");
                });
                query.prefetch(iri("p" + page));
            }
            objects(query, "p11");
        }
        assertThat(most).hasValue(3);
    }

    private void assertFailsEvenSilently(String path, String message) {
        try (Contexts query = newQuery()) {
            assertThatThrownBy(() -> query.of(iri(path), true)).hasMessageContaining(message);
        }
    }
}
