package io.github.rdf4jepp.internal.cli.output;

import java.io.IOException;
import java.io.Writer;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.resultio.text.csv.SPARQLResultsCSVWriter;

/** RDF4J's CSV writer, given each term as a string. It would respell numbers, and quote only some IRIs that need it. */
final class CsvPrinter extends SPARQLResultsCSVWriter {
    CsvPrinter(Writer out) {
        super(out);
    }

    @Override
    protected void writeValue(Value term) throws IOException {
        super.writeValue(Values.literal(term.isBNode() ? "_:" + term.stringValue() : term.stringValue()));
    }
}
