package io.github.rdf4jepp.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Objects;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.routing.RoutingSupport;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.io.entity.StringEntity;

/** One request. */
public final class HttpCall {
    private static final ContentType FORM = ContentType.APPLICATION_FORM_URLENCODED.withCharset(UTF_8);

    private final HttpUriRequestBase request;
    private HttpClientContext context = HttpClientContext.create();

    private HttpCall(String method, URI address, UserAgent agent) {
        request = new HttpUriRequestBase(method, address);
        request.setHeader("User-Agent", agent.header());
    }

    /** A request for the address, whose path is sent as it is. */
    public static HttpCall get(URI address, UserAgent agent) {
        return new HttpCall("GET", address, agent);
    }

    /** A request that carries a form, which is already encoded. */
    public static HttpCall post(URI address, String form, UserAgent agent) {
        HttpCall call = new HttpCall("POST", address, agent);
        call.request.setEntity(new StringEntity(form, FORM));
        return call;
    }

    /** Sets a header. */
    public HttpCall header(String name, String value) {
        request.setHeader(name, value);
        return this;
    }

    /** Lets the request answer the server's challenge. */
    public HttpCall answering(ChallengeLogin login) {
        context = login.context;
        return this;
    }

    /** Waits for the head of the response. */
    public HttpReply send(HttpTransport transport) throws IOException {
        try {
            return new HttpReply(
                    this, transport.client.executeOpen(RoutingSupport.determineHost(request), request, context));
        } catch (CheckedResolver.RefusedAddress refused) {
            throw refused;
        } catch (UnknownHostException e) {
            throw new IOException("the host " + request.getAuthority().getHostName() + " is unknown", e);
        } catch (HttpException | IllegalStateException e) {
            // The library throws the second when it is aborted while it waits for a connection.
            throw new IOException(Objects.requireNonNullElse(e.getMessage(), "the request was aborted"), e);
        }
    }

    /** Hangs up, unless the response was read to its end. Any thread may call it. */
    public void abort() {
        request.cancel();
    }
}
