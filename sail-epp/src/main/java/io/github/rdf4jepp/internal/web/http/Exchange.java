package io.github.rdf4jepp.internal.web.http;

import io.github.rdf4jepp.internal.http.Excerpts;
import io.github.rdf4jepp.internal.http.HostPauses;
import io.github.rdf4jepp.internal.http.HttpCall;
import io.github.rdf4jepp.internal.http.HttpFields;
import io.github.rdf4jepp.internal.http.HttpReply;
import io.github.rdf4jepp.internal.http.HttpTransport;
import io.github.rdf4jepp.internal.http.MediaType;
import io.github.rdf4jepp.internal.http.UserAgent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request, and what its response means. */
final class Exchange {
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final int BUFFER = 8 << 10;
    private static final int MAX_BODY = 1 << 30;
    private static final Pattern LINK = Pattern.compile("<([^<>]*+)>([^<]*+)");

    /** For a host that says "too many requests" and not for how long. */
    private static final Duration UNSTATED_PAUSE = Duration.ofSeconds(1);

    private final Url url;
    private final Wanted wanted;
    private final Allowance bytes;
    private final HttpCall call;
    private boolean invitedBack;

    Exchange(Url url, Wanted wanted, UserAgent agent, Allowance bytes) {
        this.url = url;
        this.wanted = wanted;
        this.bytes = bytes;
        call = HttpCall.get(url.uri(), agent).header("Accept", wanted.accept());
    }

    /** Sends the request. A stale entry's response is used again if the server says that it still holds. */
    ResponseCache.CachedResponse run(
            HttpTransport transport, HostPauses pauses, ResponseCache.@Nullable CachedResponse stale) {
        if (stale != null) {
            stale.freshness().addConditions(call);
        }
        Instant requested = Instant.now();
        try (HttpReply reply = call.send(transport)) {
            if (stale != null && reply.status() == 304) {
                return new ResponseCache.CachedResponse(
                        reuse(stale.response(), bytes), stale.freshness().renewedBy(reply.fields(), requested));
            } else if (reply.isBusy()) {
                Optional<Duration> stated = reply.fields().retryAfter();
                invitedBack = stated.isPresent();
                pauses.pause(url.origin(), stated.orElse(reply.status() == 429 ? UNSTATED_PAUSE : Duration.ZERO));
            }
            return new ResponseCache.CachedResponse(interpret(reply), new Freshness(reply.fields(), requested));
        } catch (IOException e) {
            String reason = Objects.requireNonNullElse(e.getMessage(), String.valueOf(e.getCause()));
            throw new LookUpException(url, Excerpts.PLAIN.of(reason), e);
        }
    }

    /** Whether the server was busy, and said when to come back. */
    boolean wasInvitedBack() {
        return invitedBack;
    }

    /** A cached body counts like a download, so that reaching the limit does not depend on earlier queries. */
    static Response reuse(Response cached, Allowance bytes) {
        if (cached instanceof Response.Content content) {
            bytes.spend(content.bytes().length);
        }
        return cached;
    }

    /** Ends the request from another thread. */
    void abort() {
        call.abort();
    }

    private Response interpret(HttpReply reply) throws IOException {
        int status = reply.status();
        HttpFields fields = reply.fields();
        Optional<String> location = fields.first("Location");
        if (status == 200 || status == 203) {
            MediaType type = fields.mediaType();
            if (wanted.reads(type.name(), url)) {
                return new Response.Content(type, read(reply.body()), link(fields, "json-ld#context"));
            }
            reply.discardBody();
            return new Response.Nothing(link(fields, "alternate", "application/ld+json"));
        } else if (wanted.isAbsent(status)) {
            reply.discardBody();
            return new Response.Nothing(null);
        } else if (REDIRECTS.contains(status) && location.isPresent()) {
            reply.discardBody();
            return new Response.Redirect(HttpFields.reference(location.get()));
        }
        throw new LookUpException(
                url, "the server answered with status " + status + Excerpts.PLAIN.afterColon(reply.startOfBody()));
    }

    private byte[] read(InputStream body) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        byte[] buffer = new byte[BUFFER];
        for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
            bytes.spend(count);
            if (content.size() + count > MAX_BODY) {
                throw new LookUpException(url, "the document is larger than 1 GiB");
            }
            content.write(buffer, 0, count);
        }
        return content.toByteArray();
    }

    /** The target of the first link whose parameters have all of the words. */
    private static @Nullable String link(HttpFields fields, String... words) {
        for (String line : fields.all("Link")) {
            Matcher link = LINK.matcher(line);
            while (link.find()) {
                if (Stream.of(words).allMatch(link.group(2)::contains)) {
                    return HttpFields.reference(link.group(1));
                }
            }
        }
        return null;
    }
}
