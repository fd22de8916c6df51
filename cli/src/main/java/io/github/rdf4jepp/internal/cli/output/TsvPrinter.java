package io.github.rdf4jepp.internal.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;

/** Prints rows in the W3C's TSV format. Unlike RDF4J's writer, it leaves the spelling of numbers alone. */
final class TsvPrinter {
    private TsvPrinter() {}

    static void print(List<String> columns, Iterator<BindingSet> rows, Writer out) throws IOException {
        out.write(columns.stream().map(name -> "?" + name).collect(Collectors.joining("\t", "", "\n")));
        TermFormatter terms = new TermFormatter(Map.of());
        StringBuilder line = new StringBuilder();
        while (rows.hasNext()) {
            BindingSet row = rows.next();
            line.setLength(0);
            for (int column = 0; column < columns.size(); column++) {
                if (column > 0) {
                    line.append('\t');
                }
                Value term = row.getValue(columns.get(column));
                if (term != null) {
                    terms.append(term, line);
                }
            }
            out.append(line.append('\n'));
        }
    }
}
