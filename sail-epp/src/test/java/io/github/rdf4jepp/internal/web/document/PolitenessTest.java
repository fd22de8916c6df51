package io.github.rdf4jepp.internal.web.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.internal.web.LocalWeb;
import io.github.rdf4jepp.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class PolitenessTest extends LookUps {
    private final List<Long> arrivals = new CopyOnWriteArrayList<>();

    @Test
    void theUserAgentCarriesTheContact() {
        settings = settings.with(Settings.CONTACT, "team@example.org");
        objects("a");
        assertThat(web.requests().get(0).headers().getFirst("User-Agent"))
                .matches("RDF4J-EPP/\\S+ \\(team@example.org\\)");
    }

    @Test
    void aRefusalShowsItsBody() {
        web.page("a", 403, "Please name a contact.");
        assertThatThrownBy(() -> objects("a")).hasMessageEndingWith("status 403: Please name a contact.");
    }

    @ParameterizedTest
    @ValueSource(ints = {429, 503})
    void aHostThatAsksToBeLeftGetsNoMoreRequestsFromThisQueryOrTheNext(int status) {
        web.everyPage(status, "", "Retry-After", "3600");

        lookUpSilently(100);
        int sent = web.requests().size();
        assertThatThrownBy(() -> objects("later")).hasMessageContainingAll("asks to be left", "webRequestSeconds");

        assertThat(sent).isBetween(1, settings.get(Settings.WEB_HOST_CONNECTIONS));
        assertThat(web.requests()).hasSize(sent);
    }

    @Test
    void aQueryWaitsOnlyOnceForAHostThatStaysBusy() {
        settings = settings.with(Settings.WEB_HOST_CONNECTIONS, 1);
        web.everyPage(429, "", "Retry-After", "1");

        lookUpSilently(100);

        assertThat(web.requestedPaths()).containsExactly("p0", "p0");
    }

    @Test
    void oneHostsPauseHoldsUpNoOther() {
        try (LocalWeb other = new LocalWeb()) {
            settings = settings.with(Settings.WEB_ALLOW, List.of(web.host(), other.host()));
            other.everyPage(429, "", "Retry-After", "3600");
            web.page("away", 303, "", "Location", other.iri("a"));
            web.turtle("a", ":a :p 1 .");

            assertThatThrownBy(() -> objects("away")).hasMessageContaining("asks to be left");
            assertThat(objects("a")).containsExactly("1");
        }
    }

    @Test
    void aShortWaitIsKeptAndTheDocumentIsAskedForAgain() {
        web.page("a", exchange -> {
            arrivals.add(System.nanoTime());
            if (arrivals.size() == 1) {
                LocalWeb.reply(exchange, 429, "", "Retry-After", "1");
            } else {
                LocalWeb.reply(exchange, 200, "<a> <p> 1 .", "Content-Type", "text/turtle");
            }
        });

        assertThat(objects("a")).containsExactly("1");
        assertThat(firstGap()).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }

    @Test
    void robotsTxtIsReadOnlyIfTheSettingSaysSo() {
        web.page("robots.txt", 200, "User-agent: *\nDisallow: /");
        web.turtle("a", ":a :p 1 .");

        assertThat(objects("a")).containsExactly("1");
        assertThat(web.requestedPaths()).containsExactly("a");
    }

    @Test
    void robotsTxtIsReadOnceAndKeepsLookUpsAndRedirectsOffWhatItDisallows() {
        obey("User-agent: *\nDisallow: /\n\nUser-agent: RDF4J-EPP\nDisallow: /private\nAllow: /private/open");
        web.turtle("private/open", "<open> :p 1 .");
        web.page("moved", 303, "", "Location", "/private/b");

        try (Contexts query = newQuery()) {
            assertThat(objects(query, "private/open")).containsExactly("1");
            assertThat(query.of(iri("private/a"), true)).isEmpty();
            assertThatThrownBy(() -> objects(query, "moved"))
                    .hasMessageContainingAll(web.iri("private/b"), "robots.txt disallows it (webRobots)");
        }
        assertThat(web.requestedPaths()).containsExactly("robots.txt", "private/open", "moved");
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 403, 404})
    void aSiteThatGivesNoRobotsTxtHasNoRules(int status) {
        settings = settings.with(Settings.WEB_ROBOTS, true);
        web.page("robots.txt", status, "");
        web.turtle("a", ":a :p 1 .");

        assertThat(objects("a")).containsExactly("1");
    }

    @Test
    void aSiteThatFailsToGiveItsRobotsTxtIsLeftAlone() {
        settings = settings.with(Settings.WEB_ROBOTS, true);
        web.page("robots.txt", 500, "");

        assertThatThrownBy(() -> objects("a")).hasMessageContainingAll("rules are unknown", "status 500");
        assertThat(web.requestedPaths()).containsExactly("robots.txt");
    }

    @Test
    void aCrawlDelayHoldsBackTheNextRequest() {
        obey("User-agent: *\nCrawl-delay: 3600");

        assertThat(objects("a")).isEmpty();
        assertThatThrownBy(() -> objects("b")).hasMessageContaining("asks to be left");
        assertThat(web.requestedPaths()).containsExactly("robots.txt", "a");
    }

    private void obey(String rules) {
        settings = settings.with(Settings.WEB_ROBOTS, true);
        web.page("robots.txt", 200, rules, "Content-Type", "text/plain");
    }

    private void lookUpSilently(int documents) {
        try (Contexts query = newQuery()) {
            IntStream.range(0, documents).forEach(page -> query.prefetch(iri("p" + page)));
            IntStream.range(0, documents).forEach(page -> query.of(iri("p" + page), true));
        }
    }

    private Duration firstGap() {
        return Duration.ofNanos(arrivals.get(1) - arrivals.get(0));
    }
}
