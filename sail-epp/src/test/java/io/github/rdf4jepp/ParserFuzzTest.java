package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.PathPrinter;
import io.github.rdf4jepp.internal.syntax.PathText;
import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.Feature;
import io.github.rdf4jepp.naive.RandomData;
import io.github.rdf4jepp.naive.RandomData.Schema;
import io.github.rdf4jepp.naive.RandomQuestions;
import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Random paths, and the cases' queries with random damage. */
class ParserFuzzTest {
    private static final int ROUNDS = 4000;
    private static final List<String> SPLINTERS = List.of(
            ("( ) { } {{ }} [ ] , ; . | || & && ~ ^ ! * + ? / @ @S :: : _s _p _o _:b ?v $v T( TP( a self next-1 edge:: "
                            + "PATH AS SHORTEST LENGTH STEPS EXISTS FILTER GRAPH SELECT VALUES SERVICE OPTIONAL < > << >> "
                            + "<x> :p \" ' \"\"\" \"x\"@en ^^ # \\ \\u00 \\u007B \\U0010FFFF % 0 -1 1.5 99999999999 {1, ∼ \u00a0 \ud83d \n")
                    .split(" "));

    @BeforeAll
    static void registerTheParser() {
        EppRepository.holding("").close();
    }

    @Test
    void aDamagedQueryIsParsedOrMalformedAndStaysValidIfTheStockParserTakesIt() {
        List<ConformanceCase> cases = ConformanceCase.all();
        List<String> failures = new ArrayList<>();
        int accepted = 0;
        for (long seed : Seeds.forRounds(ROUNDS)) {
            Dice dice = new Dice(seed);
            String original = dice.pick(cases).query();
            int body = dice.oneIn(10) ? 0 : original.indexOf('\n') + 1;
            String query = original.substring(0, body) + damaged(dice, original.substring(body));
            Throwable failure =
                    catchThrowable(() -> QueryParserUtil.parseOperation(QueryLanguage.SPARQL, query, Terms.EXAMPLE));
            if (failure == null) {
                accepted++;
            } else if (!(failure instanceof MalformedQueryException) || isStandard(query)) {
                failures.add("seed " + seed + ": " + query.substring(body) + "\n  " + failure);
            }
        }
        assertThat(failures).isEmpty();
        assertThat(accepted).isPositive();
    }

    @Test
    void aPrintedPathParsesToTheSameTree() {
        for (long seed : Seeds.forRounds(ROUNDS)) {
            String text = randomPath(new Dice(seed));
            assertRoundTrip(text, PathText.parse(text, Terms.NAMESPACES));
        }
    }

    @Test
    void aDamagedPathIsMalformedOrElseSurvivesPrinting() {
        for (long seed : Seeds.forRounds(ROUNDS)) {
            Dice dice = new Dice(seed);
            String text = damaged(dice, randomPath(dice));
            Path path;
            try {
                path = PathText.parse(text, Terms.NAMESPACES);
            } catch (MalformedQueryException refusal) {
                assertThat(refusal).as("%s", text).hasMessageStartingWith("line ");
                continue;
            }
            assertRoundTrip(text, path);
        }
    }

    private static void assertRoundTrip(String text, Path path) {
        String printed = PathPrinter.print(path);
        assertThatCode(() ->
                        assertThat(PathText.parse(printed, Terms.NAMESPACES)).isEqualTo(path))
                .as("%s, printed as %s", text, printed)
                .doesNotThrowAnyException();
    }

    private static boolean isStandard(String query) {
        return catchThrowable(() -> new SPARQLParser().parseQuery(query, Terms.EXAMPLE)) == null;
    }

    private static String randomPath(Dice dice) {
        RandomData data = new RandomData(dice, 6, Schema.ORDINARY, false);
        Set<Feature> features = Set.of(Feature.EXTENDED, Feature.AXES, Feature.VARIABLES);
        return new RandomQuestions(dice, data, features, 1 + dice.below(4)).pathText();
    }

    private static String damaged(Dice dice, String original) {
        StringBuilder text = new StringBuilder(original);
        for (int blows = dice.below(3); blows >= 0 && !text.isEmpty(); blows--) {
            int start = dice.below(text.length());
            int end = Math.min(text.length(), start + 1 + dice.below(6));
            switch (dice.below(9)) {
                case 0, 1 -> text.delete(start, end);
                case 2 -> text.insert(dice.below(text.length()), text.substring(start, end));
                case 3 -> text.setLength(start);
                case 4 -> text.replace(start, end, dice.pick(SPLINTERS));
                case 5, 6 -> text.insert(start, dice.pick(SPLINTERS));
                default -> text.insert(Math.max(0, text.indexOf(" ", start)), " " + dice.pick(SPLINTERS));
            }
        }
        return text.toString();
    }
}
