package io.github.rdf4jepp.internal.web.http;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The responses that a repository keeps between queries. The least recently used go first. Thread-safe. */
final class ResponseCache {
    private static final int ENTRY_OVERHEAD = 1024;

    private final Map<CacheKey, CachedResponse> entries = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    /** Forgets every response. */
    synchronized void clear() {
        entries.clear();
        bytes = 0;
    }

    synchronized @Nullable CachedResponse get(CacheKey key) {
        return entries.get(key);
    }

    synchronized void put(CacheKey key, CachedResponse entry, long capacity) {
        remove(key);
        if (weight(key, entry) <= capacity) {
            entries.put(key, entry);
            bytes += weight(key, entry);
        }
        shrinkTo(capacity);
    }

    synchronized void remove(CacheKey key) {
        CachedResponse removed = entries.remove(key);
        if (removed != null) {
            bytes -= weight(key, removed);
        }
    }

    synchronized void shrinkTo(long capacity) {
        Iterator<Map.Entry<CacheKey, CachedResponse>> oldestFirst =
                entries.entrySet().iterator();
        while (bytes > capacity) {
            Map.Entry<CacheKey, CachedResponse> oldest = oldestFirst.next();
            bytes -= weight(oldest.getKey(), oldest.getValue());
            oldestFirst.remove();
        }
    }

    private static long weight(CacheKey key, CachedResponse entry) {
        long payload = entry.response() instanceof Response.Content content
                ? content.bytes().length
                        + content.type().toString().length()
                        + String.valueOf(content.jsonLdContext()).length()
                : entry.response().toString().length();
        return ENTRY_OVERHEAD + key.url().target().length() + entry.freshness().size() + payload;
    }

    /** The allow-list is in the key so that a narrowed one also hides what the wider one fetched. */
    record CacheKey(Url url, Wanted wanted, AllowList allowList) {}

    record CachedResponse(Response response, Freshness freshness) {}
}
