package io.github.rdf4jepp.internal.web.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.http.HttpFields;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FreshnessTest {
    private static final Instant NOON = Instant.parse("2020-01-01T12:00:00Z");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    Cache-Control: max-age=60                                          | 60
                    Cache-Control: public, MAX-AGE="60"                                | 60
                    Cache-Control: max-age=60, s-maxage=5                              | 5
                    Cache-Control: max-age=60; Age: 50                                 | 10
                    Cache-Control: max-age=60; Age: 50, 7                              | 10
                    Cache-Control: max-age=60; Age: 50; Age: 7                         | 10
                    Cache-Control: max-age=60; Date: Wed, 01 Jan 2020 11:59:40 GMT     | 40
                    Cache-Control: max-age=60; Expires: Wed, 01 Jan 2020 12:00:05 GMT  | 60
                    Expires: Wed, 01 Jan 2020 12:00:05 GMT                             | 5
                    Cache-Control: max-age=99999999999999999999                        | 2147483647
                    Cache-Control: max-age=60; Cache-Control: no-cache                 | 0
                    Cache-Control: max-age=-1                                          | 0
                    Cache-Control: max-age                                             | 0
                    Expires: 0                                                         | 0
                    Last-Modified: Wed, 01 Jan 2010 12:00:00 GMT                       | 0
                    """)
    void aResponseIsFreshForAsLongAsItsHeadersSay(String headers, long seconds) {
        Freshness freshness = new Freshness(response(headers), NOON);
        assertThat(freshness.isFreshAt(NOON.plusSeconds(seconds).minusMillis(1)))
                .isTrue();
        assertThat(freshness.isFreshAt(NOON.plusSeconds(seconds))).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    Cache-Control: max-age=60; Vary: Accept | true
                    Cache-Control: no-cache; ETag: "1"      | true
                    Cache-Control: no-cache                 | false
                    Cache-Control: max-age=60, no-store     | false
                    Cache-Control: max-age=60, private      | false
                    Cache-Control: max-age=60; Vary: *      | false
                    ETag: "1"; Vary: Accept; Vary: *        | false
                    ETag: "1"; Vary: Accept, *              | false
                    """)
    void aResponseIsStoredOnlyIfThatIsAllowedAndUseful(String headers, boolean stored) {
        assertThat(new Freshness(response(headers), NOON).isWorthStoringAt(NOON))
                .isEqualTo(stored);
    }

    @Test
    void revalidationRestartsTheLifetime() {
        Freshness renewed = new Freshness(response("Cache-Control: max-age=60; Age: 30"), NOON)
                .renewedBy(response("ETag: \"1\""), NOON.plusSeconds(100));
        assertThat(renewed.isFreshAt(NOON.plusSeconds(159))).isTrue();
        assertThat(renewed.isFreshAt(NOON.plusSeconds(160))).isFalse();
    }

    private static HttpFields response(String headers) {
        return new HttpFields(Stream.of(headers.split("; "))
                .map(header -> header.split(": ", 2))
                .map(parts -> Map.entry(parts[0], parts[1]))
                .toList());
    }
}
