package io.github.rdf4jepp.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExcerptsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a/é &b",
                "a%2F%C3%A9+%26b",
                "a%252f%25c3%25a9%2520%2526b",
                "a\\/\\u00e9 &b",
                "a&#47;&#xE9; &amp;b"
            })
    void aSecretIsStruckHoweverItIsEscaped(String echoed) {
        assertThat(new Excerpts(List.of("a/é &b")).of("bad key " + echoed + "."))
                .isEqualTo("bad key ***.");
    }

    @Test
    void aLongSecretIsStruckEvenIfTheServerCutIt() {
        String token = "0123456789abcdef".repeat(500);
        assertThat(new Excerpts(List.of(token)).of("bad token " + token.substring(0, 20) + "..."))
                .isEqualTo("bad token ***...");
    }

    @Test
    void anExcerptIsOneShortLineThatNoTerminalObeys() {
        assertThat(Excerpts.PLAIN.of("one\r\n\ttwo\u001B[2J\u202Ethree")).isEqualTo("one two [2J three");
        assertThat(Excerpts.PLAIN.of("x".repeat(1000))).isEqualTo("x".repeat(400) + "...");
    }
}
