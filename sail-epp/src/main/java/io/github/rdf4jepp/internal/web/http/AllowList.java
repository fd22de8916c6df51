package io.github.rdf4jepp.internal.web.http;

import io.github.rdf4jepp.internal.http.AddressRule;
import io.github.rdf4jepp.settings.Settings;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Decides where a look-up may go. Both questions are pure functions: the first is asked before any name is resolved,
 * the second of the address that a socket is about to connect to.
 *
 * @param listed the allow-list, each entry a canonical host with or without a port
 */
record AllowList(Set<String> listed) implements AddressRule {
    static AllowList allowing(List<String> entries) {
        return new AllowList(entries.stream().map(AllowList::canonical).collect(Collectors.toUnmodifiableSet()));
    }

    /** Why the URL's host is refused, if it is. */
    Optional<String> refusal(Url url) {
        return listed.isEmpty() || lists(url.host(), url.port())
                ? Optional.empty()
                : Optional.of("the host " + url.host() + (url.hasDefaultPort() ? "" : ":" + url.port())
                        + " is not in the allow-list (" + Settings.WEB_ALLOW + ")");
    }

    /**
     * Why the address is refused, if it is. Listing a name does not vouch for its address, because the name's owner
     * chooses that.
     */
    @Override
    public Optional<String> refusal(String host, InetAddress address, int port) {
        boolean allowed = PublicAddresses.contain(address)
                || lists(Url.hostOf(address), port)
                || (address.isLoopbackAddress() && host.equals("localhost") && lists(host, port));
        return allowed
                ? Optional.empty()
                : Optional.of(Url.hostOf(address) + " is not a public address; to reach it, put "
                        + entriesFor(host, address) + " in the allow-list (" + Settings.WEB_ALLOW + ")");
    }

    private static String entriesFor(String host, InetAddress address) {
        boolean hostIsEnough =
                host.equals(Url.hostOf(address)) || (host.equals("localhost") && address.isLoopbackAddress());
        return hostIsEnough ? host : "both " + host + " and " + Url.hostOf(address);
    }

    private boolean lists(String host, int port) {
        return listed.contains(host) || listed.contains(host + ":" + port);
    }

    private static String canonical(String entry) {
        int colon = entry.lastIndexOf(':');
        return colon > entry.lastIndexOf(']')
                ? Url.canonicalHost(entry.substring(0, colon)) + ":" + Integer.parseInt(entry.substring(colon + 1))
                : Url.canonicalHost(entry);
    }
}
