package io.github.rdf4jepp.internal.http;

import java.io.IOException;
import java.net.Proxy;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.SchemePortResolver;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.entity.compress.ContentCodecRegistry;
import org.apache.hc.client5.http.entity.compress.ContentCoding;
import org.apache.hc.client5.http.impl.DefaultHttpRequestRetryStrategy;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.ContentCompressionExec;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.io.DefaultHttpClientConnectionOperator;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.io.HttpClientConnectionOperator;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.io.SocketConfig;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;

/**
 * A pool of connections. It follows no redirect, keeps no cookie, and logs no header, body or URL parameter. It has no
 * time-outs either, since a socket's own never fires on a server that drips bytes: callers {@link HttpCall#abort}.
 */
public final class HttpTransport implements AutoCloseable {
    private static final String TARGET = "rdf4j-epp.target";

    final CloseableHttpClient client;

    private HttpTransport(HttpClientBuilder builder, PoolingHttpClientConnectionManagerBuilder pool, int connections) {
        client = builder.setConnectionManager(pool.useSystemProperties()
                        .setConnectionFactory(UnloggedConnection::over)
                        .setMaxConnTotal(connections)
                        .setMaxConnPerRoute(connections)
                        .setDefaultSocketConfig(SocketConfig.custom()
                                .setSoTimeout(Timeout.DISABLED)
                                .build())
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                .setConnectTimeout(Timeout.DISABLED)
                                .build())
                        .build())
                .setDefaultRequestConfig(RequestConfig.custom()
                        .setConnectionRequestTimeout(Timeout.DISABLED)
                        .setProtocolUpgradeEnabled(false)
                        .build())
                .setRetryStrategy(new RetryOnClosedConnection())
                .addExecInterceptorLast(TARGET, HttpTransport::hideTarget)
                .addRequestInterceptorFirst(
                        (request, entity, context) -> request.setPath((String) context.getAttribute(TARGET)))
                .disableContentCompression()
                .addExecInterceptorFirst("decompress", decompression())
                .disableRedirectHandling()
                .disableCookieManagement()
                .disableConnectionState()
                .build();
    }

    /** For addresses that the operator chose. It heeds the JVM's proxy settings. */
    public static HttpTransport trusting(int connections) {
        return new HttpTransport(
                HttpClientBuilder.create().useSystemProperties(),
                PoolingHttpClientConnectionManagerBuilder.create(),
                connections);
    }

    /** For addresses that strangers chose. It connects only to what the rule has passed, and through no proxy. */
    public static HttpTransport checking(AddressRule rule, int connections) {
        return new HttpTransport(
                HttpClientBuilder.create(), new DirectPool().setDnsResolver(new CheckedResolver(rule)), connections);
    }

    /** Closes every connection, which ends the requests in flight. */
    @Override
    public void close() {
        client.close(CloseMode.IMMEDIATE);
    }

    /** The library would offer whatever the class path has, and some formats let their sender claim gigabytes. */
    private static ContentCompressionExec decompression() {
        UnaryOperator<HttpEntity> gzip = ContentCodecRegistry.decoder(ContentCoding.GZIP);
        UnaryOperator<HttpEntity> deflate = ContentCodecRegistry.decoder(ContentCoding.DEFLATE);
        return new ContentCompressionExec(
                List.of("gzip", "deflate"), Map.of("gzip", gzip, "x-gzip", gzip, "deflate", deflate)::get);
    }

    /** The library's last stage logs the path and query, which can hold a key. They are put back after it has. */
    private static ClassicHttpResponse hideTarget(ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
            throws IOException, HttpException {
        scope.clientContext.setAttribute(TARGET, request.getPath());
        request.setPath("/");
        return chain.proceed(request, scope);
    }

    /** Through the JVM's SOCKS proxy, a checked address would mean a place in some other network. */
    private static final class DirectPool extends PoolingHttpClientConnectionManagerBuilder {
        @Override
        protected HttpClientConnectionOperator createConnectionOperator(
                SchemePortResolver ports, DnsResolver resolver, TlsSocketStrategy tls) {
            return new DefaultHttpClientConnectionOperator(
                    proxy -> new Socket(Proxy.NO_PROXY), ports, resolver, Map.of("https", tls)::get);
        }
    }

    /** A server may close a kept connection just as it is used again. Every request here only reads. */
    private static final class RetryOnClosedConnection extends DefaultHttpRequestRetryStrategy {
        RetryOnClosedConnection() {
            super(1, TimeValue.ZERO_MILLISECONDS);
        }

        @Override
        public boolean retryRequest(HttpRequest request, IOException failure, int tries, HttpContext context) {
            return tries == 1 && failure instanceof NoHttpResponseException;
        }

        @Override
        public boolean retryRequest(HttpResponse response, int tries, HttpContext context) {
            return false;
        }
    }
}
