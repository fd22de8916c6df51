package io.github.rdf4jepp.internal.web.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.internal.web.LocalWeb;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CachingTest extends LookUps {
    @ParameterizedTest
    @CsvSource({"max-age=600, old", "max-age=0, new", "no-cache, new", "no-store, new", "public, new"})
    void cacheControlDecidesWhatTheNextQuerySees(String cacheControl, String seen) {
        serve("a", "old", cacheControl);
        objects("a");
        serve("a", "new", cacheControl);
        assertThat(objects("a")).containsExactly(seen);
    }

    @Test
    void aStaleDocumentIsRevalidated() {
        web.page("a", 200, "<> <p> 1 .", "Content-Type", "text/turtle", "ETag", "\"v1\"");
        objects("a");
        web.page("a", exchange -> LocalWeb.reply(exchange, 304, "", "Cache-Control", "max-age=600"));
        assertThat(objects("a")).containsExactly("1");
        assertThat(objects("a")).containsExactly("1");
        assertThat(web.requests())
                .extracting(request -> request.headers().getFirst("If-None-Match"))
                .containsExactly(null, "\"v1\"");
    }

    @Test
    void aRedirectHasALifetimeOfItsOwn() {
        web.page("id", 303, "", "Location", "a");
        serve("a", "kept", "max-age=600");
        objects("id");
        objects("id");
        assertThat(web.requestedPaths()).containsExactly("id", "a", "id");
    }

    @Test
    void aFailureIsNotKept() {
        web.page("a", 503, "", "Cache-Control", "max-age=600");
        assertThatThrownBy(() -> objects("a")).hasMessageContaining("503");
        serve("a", "back", "no-store");
        assertThat(objects("a")).containsExactly("back");
    }

    @Test
    void theLeastRecentlyUsedDocumentMakesRoom() {
        settings = settings.with(Settings.WEB_CACHE_MEMORY, ByteSize.parse("25k"));
        List.of("a", "b", "c").forEach(path -> serve(path, "x".repeat(10_000), "max-age=600"));
        List.of("a", "b", "a", "c", "a", "b").forEach(this::objects);
        assertThat(web.requestedPaths()).containsExactly("a", "b", "c", "b");
    }

    @Test
    void aCachedDocumentIsRefusedOnceItsAddressIsNoLongerListed() {
        serve("a", "private", "max-age=600");
        objects("a");
        settings = settings.with(Settings.WEB_ALLOW, List.of());
        assertThatThrownBy(() -> objects("a")).hasMessageContaining("not a public address");
    }

    private void serve(String path, String text, String cacheControl) {
        web.page(path, 200, "<> <p> '" + text + "' .", "Content-Type", "text/turtle", "Cache-Control", cacheControl);
    }
}
