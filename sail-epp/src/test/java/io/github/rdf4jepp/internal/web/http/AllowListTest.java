package io.github.rdf4jepp.internal.web.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pure functions of literal addresses: nothing here resolves a name or opens a connection. */
class AllowListTest {
    private static final AllowList NO_LIST = allowing();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0.0.0",
                "127.0.0.1",
                "127.255.255.254",
                "10.0.0.0",
                "10.255.255.255",
                "172.16.0.0",
                "172.31.255.255",
                "192.168.1.1",
                "169.254.0.1",
                "100.64.0.0",
                "100.127.255.255",
                "192.0.0.8",
                "198.19.0.1",
                "224.0.0.1",
                "255.255.255.255",
                "[::]",
                "[::1]",
                "[fe80::1]",
                "[fc00::1]",
                "[fd12::1]",
                "[fec0::1]",
                "[ff02::1]",
                "[::ffff:10.0.0.1]",
                "[::127.0.0.1]",
                "[64:ff9b::10.0.0.1]",
                "[64:ff9b:1::1]",
                "[2002:7f00:1::]",
                "192.88.99.0",
                "192.88.99.255",
                "[3fff::]",
                "[3fff:fff:ffff::1]",
                "[2001::1]"
            })
    void anAddressThatIsNotPublicIsRefused(String literal) throws UnknownHostException {
        assertThat(NO_LIST.refusal("example.org", InetAddress.getByName(literal), 80))
                .hasValueSatisfying(reason -> assertThat(reason).contains("not a public address", "webAllow"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "9.255.255.255",
                "11.0.0.0",
                "172.15.255.255",
                "172.32.0.0",
                "100.63.255.255",
                "100.128.0.0",
                "169.253.255.255",
                "223.255.255.255",
                "192.88.98.255",
                "192.88.100.0",
                "[3ffe:ffff::1]",
                "[3fff:1000::]",
                "[2a00::1]",
                "[64:ff9b::11.0.0.0]",
                "[2002:b00:1::]"
            })
    void theAddressesJustOutsideThoseRangesPass(String literal) throws UnknownHostException {
        assertThat(NO_LIST.refusal("example.org", InetAddress.getByName(literal), 80))
                .isEmpty();
    }

    @Test
    void anIpv4AddressMappedIntoIpv6IsRefused() throws UnknownHostException {
        byte[] mapped = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, 127, 0, 0, 1};
        assertThat(NO_LIST.refusal("example.org", Inet6Address.getByAddress(null, mapped, -1), 80))
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, 127.0.0.1, 127.0.0.1, true",
        "127.0.0.1:80, 127.0.0.1, 127.0.0.1, true",
        "127.0.0.1:81, 127.0.0.1, 127.0.0.1, false",
        "[::1], [::1], [::1], true",
        "localhost, localhost, 127.0.0.1, true",
        "localhost, localhost, [::1], true",
        "localhost, localhost, 10.0.0.1, false",
        "wiki.example, wiki.example, 10.0.0.1, false",
        "wiki.example 10.0.0.1, wiki.example, 10.0.0.1, true",
        "wiki.example localhost, wiki.example, 127.0.0.1, false"
    })
    void aPrivateAddressPassesOnlyIfItIsListedItself(String list, String host, String address, boolean passes)
            throws UnknownHostException {
        assertThat(allowing(list.split(" "))
                        .refusal(host, InetAddress.getByName(address), 80)
                        .isEmpty())
                .isEqualTo(passes);
    }

    @ParameterizedTest
    @CsvSource({
        "example.org, https://EXAMPLE.org./a, true",
        "Example.ORG, http://example.org:8080/a, true",
        "example.org:443, https://example.org/a, true",
        "bücher.example, http://xn--bcher-kva.example/, true",
        "[::1]:8000, http://[0:0:0:0:0:0:0:1]:8000/, true",
        "example.org:443, http://example.org/a, false",
        "example.org, http://www.example.org/a, false",
        "example.org, http://example.org.invalid/a, false",
        "example.org, http://example.org@other.invalid/a, false",
        "example.org, http://other.invalid#@example.org/, false"
    })
    void anAllowListAdmitsExactlyItsHosts(String entry, String iri, boolean passes) {
        assertThat(allowing(entry).refusal(Url.of(iri).orElseThrow()).isEmpty()).isEqualTo(passes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file:///a.ttl",
                "ftp://example.org/",
                "jar:http://example.org/a.jar!/b",
                "urn:a:b",
                "http://",
                "http:///a",
                "http://example.org:99999/",
                "http://example.org:99999999999/",
                "http://example.org\uFF20other.invalid/",
                "http://other.invalid\uFF0F.example.org/",
                "http://a b/"
            })
    void onlyAWellFormedHttpAddressHasAUrl(String iri) {
        assertThat(Url.of(iri)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "HTTP://user:secret@Example.org:80#me, http://example.org/",
        "https://example.org:8443/é?q=ü#me, https://example.org:8443/%C3%A9?q=%C3%BC",
        "http://under_score.example//a%2Fb, http://under_score.example//a%2Fb"
    })
    void aUrlIsWhatTheRequestAsksFor(String iri, String url) {
        assertThat(Url.of(iri).orElseThrow()).hasToString(url);
    }

    private static AllowList allowing(String... entries) {
        return AllowList.allowing(List.of(entries));
    }
}
