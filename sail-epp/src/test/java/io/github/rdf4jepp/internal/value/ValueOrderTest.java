package io.github.rdf4jepp.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.testing.Terms;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.api.Test;

/** The order of {@code ORDER BY}. */
class ValueOrderTest {
    /** The terms of one line tie, and come before those of the next. */
    private static final String ASCENDING = """
            _:b
            :a
            '-INF'^^xsd:double '-INF'^^xsd:float
            -1e300
            0 0.0 -0e0 '00'^^xsd:byte
            0.1 0.1e0
            '0.1'^^xsd:float
            9007199254740992 9007199254740992e0
            9007199254740993
            1e300
            'INF'^^xsd:double
            'NaN'^^xsd:double 'NaN'^^xsd:float
            '-0001-12-31'^^xsd:date
            '2019-12-31T23:00:00-00:30'^^xsd:dateTime '2020-01-01T00:30:00+01:00'^^xsd:dateTimeStamp
            '2020'^^xsd:gYear '2020-01'^^xsd:gYearMonth '2020-01-01Z'^^xsd:date '2019-12-31T24:00:00'^^xsd:dateTime
            '2020-01-01T00:00:00.5Z'^^xsd:dateTime
            '2020-02-29'^^xsd:date
            '12020'^^xsd:gYear
            '00:00:00'^^xsd:time '24:00:00'^^xsd:time
            '10:00:00+02:00'^^xsd:time '08:00:00Z'^^xsd:time
            '--02-29'^^xsd:gMonthDay
            '--02'^^xsd:gMonth
            '---31'^^xsd:gDay
            'z'@de
            'a'@en 'a'@EN
            false '0'^^xsd:boolean
            true
            'perhaps'^^xsd:boolean
            '300'^^xsd:byte
            '2021-02-29'^^xsd:date
            'PT36H'^^xsd:dayTimeDuration 'P1DT12H'^^xsd:duration
            'P1M'^^xsd:yearMonthDuration
            'P32D'^^xsd:duration
            'abc'^^xsd:integer
            'B'
            'a'
            """;

    @Test
    void everyTwoTermsCompareAsTheirLinesDo() {
        List<List<Value>> lines = ASCENDING
                .lines()
                .map(line -> Stream.of(line.split(" "))
                        .map(term -> Terms.model(":s :p " + term + " .")
                                .objects()
                                .iterator()
                                .next())
                        .toList())
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            for (int j = 0; j < lines.size(); j++) {
                for (Value one : lines.get(i)) {
                    for (Value other : lines.get(j)) {
                        assertThat(Integer.signum(ValueOrder.compare(one, other)))
                                .as("%s against %s", one, other)
                                .isEqualTo(Integer.compare(i, j));
                        assertThat(ValueOrder.compareSpellings(one, other) == 0).isEqualTo(one.equals(other));
                    }
                }
            }
        }
    }
}
