package io.github.rdf4jepp.internal.http;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hc.client5.http.DnsResolver;

/**
 * Resolves a name once for each connection, and hands the socket only the addresses that passed. So the address that is
 * checked is the one connected to, and a changing DNS answer cannot slip by.
 */
record CheckedResolver(AddressRule rule) implements DnsResolver {
    @Override
    public List<InetSocketAddress> resolve(String host, int port) throws UnknownHostException {
        String written = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
        List<InetSocketAddress> passed = new ArrayList<>();
        List<String> refusals = new ArrayList<>();
        for (InetAddress address : InetAddress.getAllByName(written)) {
            rule.refusal(written, address, port)
                    .ifPresentOrElse(refusals::add, () -> passed.add(new InetSocketAddress(address, port)));
        }
        if (passed.isEmpty()) {
            throw new RefusedAddress(refusals.get(0));
        }
        return passed;
    }

    @Override
    public InetAddress[] resolve(String host) throws UnknownHostException {
        throw new RefusedAddress("the addresses of " + host + " cannot be checked without a port");
    }

    @Override
    public String resolveCanonicalHostname(String host) {
        return host;
    }

    /** Of the one kind that a resolver may throw. */
    static final class RefusedAddress extends UnknownHostException {
        private static final long serialVersionUID = 1L;

        RefusedAddress(String reason) {
            super(reason);
        }
    }
}
