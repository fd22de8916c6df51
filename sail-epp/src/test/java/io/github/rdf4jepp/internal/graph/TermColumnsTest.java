package io.github.rdf4jepp.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.value.ValueOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TermColumnsTest {
    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
    private static final List<String> PIECES =
            List.of("a", "b", "abcdef", "\0", "é", "ж", "東", "\uFFFD", "\uD83D\uDE00", "\uD7FF", "Z");
    private static final Map<IRI, String> TYPED = Map.ofEntries(
            Map.entry(XSD.INTEGER, "0 -0 01 1 -7 9007199254740993 9007199254740992 99999999999999999999 x"),
            Map.entry(XSD.BYTE, "1 300"),
            Map.entry(XSD.DECIMAL, "1.0 1.50 1.5 -0.0 0.1 0.1000000000000000000001 9007199254740992.5 -.5"),
            Map.entry(XSD.DOUBLE, "1e0 0.1 -0e0 NaN INF -INF 1e300"),
            Map.entry(XSD.FLOAT, "0.1 NaN 1.5"),
            Map.entry(XSD.BOOLEAN, "true false 1 0 yes"),
            Map.entry(
                    XSD.DATETIME,
                    "2020-01-01T00:00:00Z 2020-01-01T01:00:00+01:00 2020-01-01T00:00:00 1969-12-31T23:59:59.9995Z"
                            + " 2020-01-01T00:00:00.0000001Z 2020-01-01T00:00:00.000001Z -99999999-01-01T00:00:00Z x"),
            Map.entry(XSD.DATE, "2020-01-01 1500-05-05-14:00"),
            Map.entry(XSD.GYEAR, "2020 999999999"),
            Map.entry(XSD.TIME, "00:00:00+14:00 12:00:00 12:00:00.5Z"),
            Map.entry(XSD.GMONTH, "--01 --12"),
            Map.entry(XSD.DURATION, "P1Y P1D"),
            Map.entry(XSD.YEARMONTHDURATION, "P1M x"),
            Map.entry(XSD.TOKEN, "a b"),
            Map.entry(RDF.HTML, "a"),
            Map.entry(VALUES.createIRI("urn:type"), "a b"));

    @ParameterizedTest
    @ValueSource(longs = {0, 1 << 13, 1 << 20})
    void idsCompareAsTheirTermsDoAndKeysNeverDisagree(long room) {
        TermTable table = new TermTable(term -> true, room);
        int[] ids = terms().stream().mapToInt(table::id).toArray();
        TermColumns columns = table.columns();
        IntStream.of(ids).parallel().forEach(one -> {
            Value term = table.value(one);
            assertThat(columns.sortKey(one)).as("%s", term).isEqualTo(SortKeys.of(term));
            assertThat(columns.text(one)).isEqualTo(term.stringValue());
            for (int other : ids) {
                int sign = Integer.signum(ValueOrder.compare(term, table.value(other)));
                int byKey = Long.compare(columns.sortKey(one), columns.sortKey(other));
                if (Integer.signum(columns.compare(one, other)) != sign || (byKey != 0 && byKey != sign)) {
                    throw new AssertionError(term + " and " + table.value(other));
                }
            }
        });
        assertThat(columns.bytes()).isLessThanOrEqualTo(2 * room);
    }

    @Test
    void aTagFollowsANewSpellingOfItsLanguage() {
        TermTable table = new TermTable(term -> true, 1 << 20);
        TermColumns columns = table.columns();
        int id = table.reserve(VALUES.createLiteral("colour", "EN-GB"));
        assertThat(columns.codes().language(Tags.code(columns.tag(id)))).isEqualTo("EN-GB");
        for (String tag : List.of("en-GB", "en-gb")) {
            table.id(VALUES.createLiteral("colour", tag));
            assertThat(columns.codes().language(Tags.code(columns.tag(id)))).isEqualTo(tag);
        }
    }

    @Test
    void termsFromTheDiskMakeRoomForLaterOnes() {
        int[] reads = {0};
        TermColumns columns = new TermColumns(
                new TermColumns.Source() {
                    @Override
                    public Value read(int id) {
                        reads[0]++;
                        return VALUES.createLiteral("term " + id);
                    }

                    @Override
                    public boolean isOnDisk() {
                        return true;
                    }
                },
                1 << 15);
        for (int id = 0; id < 2000; id++) {
            assertThat(List.of(columns.text(id), columns.text(id))).containsOnly("term " + id);
            assertThat(columns.bytes()).isLessThanOrEqualTo(1 << 15);
        }
        assertThat(reads[0]).isBetween(2000, 2100);
    }

    private static List<Value> terms() {
        Random random = new Random(22);
        List<Value> terms = new ArrayList<>();
        TYPED.forEach((type, labels) ->
                Stream.of(labels.split(" ")).forEach(label -> terms.add(VALUES.createLiteral(label, type))));
        List<String> languages = List.of("en", "EN", "en-GB", "e", "e-x", "de", "deu", "zh");
        for (int i = 0; i < 80; i++) {
            String text = random.ints(random.nextInt(4), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining());
            terms.add(VALUES.createLiteral(text));
            terms.add(VALUES.createLiteral(text, languages.get(random.nextInt(languages.size()))));
            terms.add(i % 2 == 0 ? VALUES.createIRI("a:" + text) : VALUES.createBNode("b" + text));
        }
        return terms;
    }
}
