package io.github.rdf4jepp.internal.web.http;

import java.io.IOException;
import java.util.Objects;
import org.apache.http.HttpHost;
import org.apache.http.NoHttpResponseException;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.config.ConnectionConfig;
import org.apache.http.config.MessageConstraints;
import org.apache.http.config.RegistryBuilder;
import org.apache.http.conn.socket.ConnectionSocketFactory;
import org.apache.http.conn.socket.PlainConnectionSocketFactory;
import org.apache.http.conn.ssl.SSLConnectionSocketFactory;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.apache.http.impl.conn.PoolingHttpClientConnectionManager;

/** The connections of one query: guarded, without cookies, credentials or proxies, and following no redirect. */
final class Transport implements AutoCloseable {
    static final int MAX_CONNECTIONS = 64;

    private static final String USER_AGENT = "RDF4J-EPP/"
            + Objects.requireNonNullElse(Transport.class.getPackage().getImplementationVersion(), "dev");
    private static final ConnectionSocketFactory TLS = SSLConnectionSocketFactory.getSystemSocketFactory();
    private static final MessageConstraints HEADER_LIMITS = MessageConstraints.custom()
            .setMaxLineLength(32 << 10)
            .setMaxHeaderCount(200)
            .build();

    private final PoolingHttpClientConnectionManager pool;
    private final CloseableHttpClient client;

    Transport(Guard guard) {
        pool = new PoolingHttpClientConnectionManager(RegistryBuilder.<ConnectionSocketFactory>create()
                .register("http", new GuardedSockets(guard, PlainConnectionSocketFactory.INSTANCE))
                .register("https", new GuardedSockets(guard, TLS))
                .build());
        pool.setMaxTotal(MAX_CONNECTIONS);
        pool.setDefaultMaxPerRoute(MAX_CONNECTIONS);
        pool.setDefaultConnectionConfig(
                ConnectionConfig.custom().setMessageConstraints(HEADER_LIMITS).build());
        client = HttpClients.custom()
                .setConnectionManager(pool)
                .setUserAgent(USER_AGENT)
                .setDefaultRequestConfig(RequestConfig.custom()
                        .setNormalizeUri(false)
                        .setAuthenticationEnabled(false)
                        .build())
                // A server may close a kept connection just as it is used again.
                .setRetryHandler((failure, tries, context) -> tries == 1 && failure instanceof NoHttpResponseException)
                .disableRedirectHandling()
                .disableCookieManagement()
                .build();
    }

    CloseableHttpResponse send(Url url, HttpGet request) throws IOException {
        // The host is given apart, so that the one the guard judged is not parsed out of the URL a second time.
        return client.execute(new HttpHost(url.host(), url.hasDefaultPort() ? -1 : url.port(), url.scheme()), request);
    }

    /** Closes every connection, which ends the requests in flight. */
    @Override
    public void close() {
        pool.shutdown();
    }
}
