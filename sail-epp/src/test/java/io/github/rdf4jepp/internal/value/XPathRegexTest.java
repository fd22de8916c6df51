package io.github.rdf4jepp.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.value.BeyondLimits;
import io.github.rdf4jepp.naive.value.RandomRegex;
import io.github.rdf4jepp.naive.value.RandomTerms;
import java.util.concurrent.CancellationException;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XPathRegexTest {
    private static final Runnable GO_ON = () -> {};
    private static final Runnable STOP = () -> {
        throw new CancellationException();
    };

    @Test
    void randomExpressionsMatchWhatTheirTreesMatch() {
        int matches = 0;
        for (int seed = 0; seed < Integer.getInteger("epp.rounds", 3000); seed++) {
            Dice dice = new Dice(seed);
            RandomRegex tree = new RandomRegex(dice);
            XPathRegex regex = XPathRegex.compile(tree.pattern(), tree.flags());
            assertThat(regex).as(tree.pattern()).isNotNull();
            for (int count = 0; count < 20; count++) {
                String text = new RandomTerms(dice).text();
                try {
                    boolean isMatch = tree.matches(text);
                    assertThat(regex.matches(text, GO_ON))
                            .as("/%s/%s on '%s'", tree.pattern(), tree.flags(), text)
                            .isEqualTo(isMatch);
                    matches += isMatch ? 1 : 0;
                } catch (BeyondLimits repeatsNothing) {
                    break;
                }
            }
        }
        assertThat(matches).isGreaterThan(1000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ^Data base   ;    ; Data base ; Data base ; true
            a\\.b        ;    ; ''        ; a.b       ; true
            ^a.b         ; q  ; ''        ; ^a.b      ; true
            ^abc?d       ;    ; ab        ; ab        ; false
            ^a(b|c)def$  ;    ; a         ; def       ; false
            ^a b c       ; x  ; abc       ; abc       ; true
            ^abc         ; m  ; ''        ; abc       ; false
            ^abc|d       ;    ; ''        ; ''        ; false
            abc          ; i  ; ''        ; ''        ; false
            (?i)abc      ;    ; ''        ; ''        ; false
            (?!abc)d     ;    ; ''        ; d         ; false
            \\x41b       ;    ; ''        ; b         ; false
            """)
    void thePlainTextOfEveryMatchIsKnown(
            String pattern, String flags, String prefix, String substring, boolean isPlain) {
        assertThat(XPathRegex.compile(pattern, flags == null ? "" : flags))
                .extracting(XPathRegex::prefix, XPathRegex::substring, XPathRegex::isPlain)
                .containsExactly(prefix, substring, isPlain);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            \\bb               ; a b  ; true
            (?i)É              ; é    ; true
            (?i:a)b            ; AB   ; false
            ^(?<x>a)\\k<x>\\1$ ; aaa  ; true
            ^\\Qa.\\E+$        ; a..  ; true
            [a-z&&[^e]]        ; e    ; false
            ^\\p{IsLatin}+$    ; Łódź ; true
            ^\\p{IsGreek}$     ; α    ; true
            ^\\i\\c*$          ; _a-1 ; true
            (?<=a|bc)d         ; bcd  ; true
            (?<!\\w)b          ; ab   ; false
            """)
    void javasOwnSyntaxWorksBesideXPaths(String pattern, String text, boolean isMatch) {
        assertThat(XPathRegex.compile(pattern, "").matches(text, GO_ON)).isEqualTo(isMatch);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "a)", "[a", "[]", "[a-[b]c]", "*a", "a{2,1}", "a\\", "\\p{IsNothing}", "[b-a]", "(?"})
    void aMalformedExpressionIsAnError(String pattern) {
        assertThat(XPathRegex.compile(pattern, "")).isNull();
    }

    @ParameterizedTest
    @CsvSource({"$2$1, bac", "$3x, xc", "$12, a2c", "$01, ac", "\\$\\\\, $\\c", "$,", "\\n,", "$x,"})
    void aReplacementNamesGroups(String replacement, String result) {
        assertThat(XPathRegex.compile("(a)(b)", "").replace("abc", replacement, GO_ON))
                .isEqualTo(result);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void backtrackingIsStoppedEvenIfItReadsNoCharacter() {
        for (String piece : new String[] {"(.*a)", "(|)", "(a*)*", "$?", "\\b?"}) {
            XPathRegex regex = XPathRegex.compile("a+" + piece.repeat(60) + "\\d", "");
            assertThatThrownBy(() -> regex.matches("a".repeat(100), STOP), piece)
                    .isInstanceOf(CancellationException.class);
        }
    }

    @Test
    void aGroupRepeatsOverALongTextOrElseFailsWithAdvice() {
        XPathRegex regex = XPathRegex.compile("^(a|bc)*$", "");
        assertThat(regex.matches("abc".repeat(20_000), GO_ON)).isTrue();
        assertThatThrownBy(() -> regex.matches("abc".repeat(3_000_000), GO_ON))
                .isInstanceOf(QueryEvaluationException.class)
                .hasMessageContaining("Repeat a character class");
    }
}
