package io.github.rdf4jepp.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.net.InetSocketAddress;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SitesTest {
    private static final InetSocketAddress LOOPBACK = new InetSocketAddress("127.0.0.1", 0);
    private static final InetSocketAddress EVERYWHERE = new InetSocketAddress("0.0.0.0", 0);

    @ParameterizedTest
    @CsvSource({
        "HTTPS://Example.org:443/, https://example.org",
        "http://example.org:80, http://example.org",
        "http://example.org:443, http://example.org:443",
        "http://[::1]:3000, http://[::1]:3000"
    })
    void anOriginMatchesAsABrowserWritesIt(String given, String sent) {
        Sites sites = new Sites(LOOPBACK, List.of(given), List.of());
        assertThat(sites.admitsOrigin(sent)).isTrue();
        assertThat(sites.admitsOrigin(sent + "0")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"example.org", "localhost:3000", "null", "", "https://example.org/app", "https://*.example.org"})
    void whatIsNoOriginIsRefusedWithTheOptionsName(String origin) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Sites(LOOPBACK, List.of(origin), List.of()))
                .withMessageStartingWith("--cors " + origin);
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://example.org", "*", "", "a.org,b.org"})
    void whatIsNoHostNameIsRefusedWithTheOptionsName(String name) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Sites(LOOPBACK, List.of(), List.of(name)))
                .withMessageStartingWith("--allow-host " + name);
    }

    @Test
    void beyondLoopbackEveryNameIsAnsweredUntilOneIsListed() {
        assertThat(new Sites(EVERYWHERE, List.of(), List.of()).answersTo("any.example"))
                .isTrue();

        Sites listed = new Sites(EVERYWHERE, List.of(), List.of("Graph.example:8443"));
        assertThat(List.of("graph.example", "GRAPH.example.", "localhost", "192.0.2.1"))
                .allMatch(listed::answersTo);
        assertThat(listed.answersTo("any.example")).isFalse();
    }
}
