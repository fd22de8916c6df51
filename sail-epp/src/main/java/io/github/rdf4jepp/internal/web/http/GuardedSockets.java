package io.github.rdf4jepp.internal.web.http;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.Optional;
import org.apache.http.HttpHost;
import org.apache.http.conn.socket.ConnectionSocketFactory;
import org.apache.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;

/** Asks the guard about the very address that each socket connects to, so a changing DNS answer cannot slip by. */
record GuardedSockets(Guard guard, ConnectionSocketFactory sockets) implements ConnectionSocketFactory {
    @Override
    public Socket createSocket(HttpContext context) {
        // Through the JVM's SOCKS proxy, the address would mean a place in some other network.
        return new Socket(Proxy.NO_PROXY);
    }

    @Override
    public Socket connectSocket(
            int timeout,
            Socket socket,
            HttpHost host,
            InetSocketAddress remote,
            @Nullable InetSocketAddress local,
            HttpContext context)
            throws IOException {
        Optional<String> refusal = guard.refusal(host.getHostName(), remote.getAddress(), remote.getPort());
        if (refusal.isPresent()) {
            socket.close();
            throw new Refused(refusal.get());
        }
        return sockets.connectSocket(timeout, socket, host, remote, local, context);
    }

    /** A {@link ConnectException}, so that the client goes on to the host's next address. */
    static final class Refused extends ConnectException {
        private static final long serialVersionUID = 1L;

        Refused(String reason) {
            super(reason);
        }
    }
}
