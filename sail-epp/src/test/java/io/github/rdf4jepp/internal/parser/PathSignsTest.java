package io.github.rdf4jepp.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.rdf4jepp.internal.syntax.LiftedQuery;
import io.github.rdf4jepp.internal.syntax.PathSigns;
import io.github.rdf4jepp.internal.syntax.Source;
import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.RandomUpdate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.junit.jupiter.api.Test;

/** The parser's look at the characters, against a scan of the tokens, on simple queries of which some are damaged. */
class PathSignsTest {
    private static final List<String> TEXTS = LongStream.rangeClosed(1, 20_000)
            .mapToObj(seed -> query(new Dice(seed)))
            .toList();

    @Test
    void aStandardQueryWithoutSignsHasNothingToLift() {
        int taken = 0;
        for (String text : TEXTS) {
            if (PathSigns.areAbsent(text) && isStandard(text)) {
                taken++;
                LiftedQuery lifted = LiftedQuery.of(new Source(text), null);
                assertThat(lifted.isUnchanged() && !lifted.extended())
                        .as("%s", text)
                        .isTrue();
            }
        }
        assertThat(taken).isGreaterThan(TEXTS.size() / 20);
    }

    @Test
    void anUpdateWithoutSignsHasNothingToLift() {
        int taken = 0;
        for (long seed = 1; seed <= 3000; seed++) {
            String text =
                    "PREFIX : <http://example.org/> " + RandomUpdate.of(seed).text();
            if (PathSigns.areAbsentFromUpdate(text)) {
                taken++;
                LiftedQuery lifted = LiftedQuery.of(new Source(text), null);
                assertThat(lifted.isUnchanged() && !lifted.extended())
                        .as("%s", text)
                        .isTrue();
                assertThat(lifted.operations())
                        .as("%s", text)
                        .singleElement()
                        .matches(operation -> !operation.hasUsing());
            }
        }
        assertThat(taken).isGreaterThan(30);
    }

    private static boolean isStandard(String text) {
        return catchThrowable(() -> new SPARQLParser().parseQuery(text, null)) == null;
    }

    private static String query(Dice dice) {
        List<String> words = new ArrayList<>(List.of("PREFIX", ":", "<http://example.org/>"));
        if (dice.oneIn(2)) {
            words.addAll(List.of("prefix", any(dice, "ex: e.x: rdf: : ex:a"), any(dice, "<urn:x#> <urn:y> <> <y>")));
        }
        boolean asks = dice.oneIn(4);
        words.add(asks ? "ask" : any(dice, "SELECT select"));
        if (!asks) {
            words.add(dice.oneIn(3) ? "DISTINCT" : "");
            words.add(dice.pick(List.of("*", "*", "?x", "?y ?x", "$z ?absent", "?x ?x")));
        }
        words.add(dice.pick(List.of("{", "WHERE {")));
        for (int more = dice.below(3); more >= 0; more--) {
            boolean continues = words.get(words.size() - 1).equals(";");
            words.add(continues ? "" : term(dice));
            words.add(dice.oneIn(8) ? term(dice) : any(dice, "a :p :q ?p rdfs:label <urn:p>"));
            words.add(dice.oneIn(4) ? any(dice, "'dog' \"a'b\" '' \"<\" '>' '''x''' 'x'@en 1 '*'") : term(dice));
            words.add(more > 0 || dice.oneIn(2) ? any(dice, ". . ;") : "");
        }
        words.add("}");
        words.add(dice.oneIn(4) ? "LIMIT " + any(dice, "0 10 007 -1 +1 1.0 99999999999999999999") : "");
        for (int blows = dice.below(3); blows > 0; blows--) {
            int at = dice.below(words.size());
            if (dice.oneIn(4)) {
                words.remove(at);
            } else {
                words.add(
                        at, any(dice, "* + ? / | ^ ! ( ) { } [ ] {1,2} , ; . : :p ?x a A # ' \" < > @en % \\ é _s 1"));
            }
        }
        StringBuilder text = new StringBuilder();
        words.forEach(word -> text.append(word).append(dice.oneIn(8) ? dice.pick(List.of("", "\n", "\t")) : " "));
        return text.toString();
    }

    private static String term(Dice dice) {
        return dice.oneIn(5)
                ? any(dice, "ex:a e.x:b.c :1 : :a:b :a-b :a%20b :a\\.b <a> <urn:[> ?1 ?_ _:b [] true xsd:int")
                : any(dice, "?x ?y $z ?w :a :b <http://example.org/a>");
    }

    private static String any(Dice dice, String choices) {
        return dice.pick(List.of(choices.split(" ")));
    }
}
