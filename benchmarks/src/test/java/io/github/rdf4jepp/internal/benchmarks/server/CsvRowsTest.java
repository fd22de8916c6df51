package io.github.rdf4jepp.internal.benchmarks.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.RowReader;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.Test;

class CsvRowsTest {

    @Test
    void eachServersCsvGivesTheAnswerOfTheSameTermsInTheProcess() {
        RowReader reader = new RowReader();
        reader.term(Values.literal("a, \"b\"\nc"));
        reader.term(Values.literal("10.50", XSD.DECIMAL));
        reader.endRow();
        reader.term(Values.bnode());
        reader.term(null);
        reader.endRow();
        Answer expected = reader.answer();

        assertThat(CsvRows.read("y,x\r\n10.50,\"a, \"\"b\"\"\nc\"\r\n,_:b1\r\n"))
                .isEqualTo(expected);
        assertThat(CsvRows.read("\"x\",\"y\"\n\"nodeID://b7\",\n\"a, \"\"b\"\"\nc\",10.5\n"))
                .isEqualTo(expected);
    }

    @Test
    void onlyTheZerosOfAFractionAreIgnored() {
        assertThat(CsvRows.read("x\n100.00\n")).isEqualTo(Answer.single("100"));
        assertThat(CsvRows.read("x\n100.01\n")).isNotEqualTo(Answer.single("100"));
    }

    @Test
    void aResultThatBreaksOffIsRefused() {
        assertThatThrownBy(() -> CsvRows.read("x\n\"a")).hasMessageContaining("ends inside");
    }
}
