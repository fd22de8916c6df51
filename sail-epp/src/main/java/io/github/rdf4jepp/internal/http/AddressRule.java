package io.github.rdf4jepp.internal.http;

import java.net.InetAddress;
import java.util.Optional;

/** Decides which of a host's addresses a socket may connect to. */
@FunctionalInterface
public interface AddressRule {
    /** Why the address is refused, if it is. */
    Optional<String> refusal(String host, InetAddress address, int port);
}
