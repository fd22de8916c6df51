package io.github.rdf4jepp.internal.web.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.UnknownHostException;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.apache.http.HttpResponse;
import org.apache.http.HttpStatus;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.util.EntityUtils;
import org.jspecify.annotations.Nullable;

/** One request, and what its response means. */
final class Exchange {
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> NOTHING_THERE = Set.of(204, 404, 406, 410);
    private static final int SMALL_BODY = 8 << 10;
    private static final int MAX_BODY = 1 << 30;
    private static final Pattern LINK = Pattern.compile("<([^<>]*+)>([^<]*+)");

    private final Url url;
    private final Wanted wanted;
    private final Allowance bytes;
    private final HttpGet request;

    Exchange(Url url, Wanted wanted, Allowance bytes) {
        this.url = url;
        this.wanted = wanted;
        this.bytes = bytes;
        request = new HttpGet(url.uri());
        request.setHeader("Accept", wanted.accept());
    }

    /** Sends the request. A stale entry's response is used again if the server says that it still holds. */
    ResponseCache.Entry run(Transport transport, ResponseCache.@Nullable Entry stale) {
        if (stale != null) {
            stale.freshness().addConditions(request);
        }
        Instant requested = Instant.now();
        try (CloseableHttpResponse reply = transport.send(url, request)) {
            if (stale != null && reply.getStatusLine().getStatusCode() == HttpStatus.SC_NOT_MODIFIED) {
                return new ResponseCache.Entry(
                        reuse(stale.response()), stale.freshness().renewedBy(reply, requested));
            }
            return new ResponseCache.Entry(interpret(reply), new Freshness(reply, requested));
        } catch (IOException e) {
            throw new LookUpException(url, describe(e), e);
        }
    }

    /** A cached body counts like a download, so that reaching the limit does not depend on earlier queries. */
    Response reuse(Response cached) {
        if (cached instanceof Response.Content content) {
            bytes.spend(content.bytes().length);
        }
        return cached;
    }

    /** Ends the request from another thread. */
    void abort() {
        request.abort();
    }

    private Response interpret(HttpResponse reply) throws IOException {
        int status = reply.getStatusLine().getStatusCode();
        HttpEntity body = reply.getEntity();
        if (status == HttpStatus.SC_OK || status == HttpStatus.SC_NON_AUTHORITATIVE_INFORMATION) {
            String mediaType = mediaType(reply);
            if (body != null && wanted.reads(mediaType, url)) {
                return new Response.Content(mediaType, read(body));
            }
            discard(body);
            return new Response.Nothing(jsonLdAlternate(reply));
        }
        discard(body);
        if (NOTHING_THERE.contains(status)) {
            return new Response.Nothing(null);
        }
        if (REDIRECTS.contains(status) && reply.containsHeader("Location")) {
            return new Response.Redirect(reply.getFirstHeader("Location").getValue());
        }
        throw new LookUpException(url, "the server answered with status " + status);
    }

    private byte[] read(HttpEntity body) throws IOException {
        // Not closed here: closing the stream would download the rest, whereas closing the response hangs up.
        InputStream in = body.getContent();
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        byte[] buffer = new byte[SMALL_BODY];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            bytes.spend(count);
            if (content.size() + count > MAX_BODY) {
                throw new LookUpException(url, "the document is larger than 1 GiB");
            }
            content.write(buffer, 0, count);
        }
        in.close();
        return content.toByteArray();
    }

    /** Reading a small body to its end keeps the connection. A large one is cheaper to hang up on. */
    private static void discard(@Nullable HttpEntity body) throws IOException {
        if (body != null && body.getContentLength() >= 0 && body.getContentLength() <= SMALL_BODY) {
            EntityUtils.consume(body);
        }
    }

    private static String mediaType(HttpResponse reply) {
        Header type = reply.getFirstHeader("Content-Type");
        return type == null ? "" : type.getValue().split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    }

    private static @Nullable String jsonLdAlternate(HttpResponse reply) {
        for (Header header : reply.getHeaders("Link")) {
            Matcher link = LINK.matcher(header.getValue());
            while (link.find()) {
                if (link.group(2).contains("alternate") && link.group(2).contains("application/ld+json")) {
                    return link.group(1);
                }
            }
        }
        return null;
    }

    private String describe(IOException failure) {
        if (failure instanceof UnknownHostException) {
            return "the host " + url.host() + " is unknown";
        }
        Throwable telling = failure.getCause() instanceof GuardedSockets.Refused refused ? refused : failure;
        return Objects.requireNonNullElse(telling.getMessage(), String.valueOf(telling.getCause()));
    }
}
