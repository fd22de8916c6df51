package io.github.rdf4jepp.internal.benchmarks.server;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.RowReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads a SPARQL result in CSV, to the same answer as a result in the process gives. */
final class CsvRows {

    /** CSV has no datatypes. */
    private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+");

    private final String text;
    private int at;

    private CsvRows(String text) {
        this.text = text;
    }

    static Answer read(String text) {
        CsvRows csv = new CsvRows(text);
        List<String> names = csv.line();
        int[] columns = names.stream().sorted().mapToInt(names::indexOf).toArray();
        RowReader reader = new RowReader();
        while (csv.at < text.length()) {
            List<String> fields = csv.line();
            for (int column : columns) {
                add(fields.get(column), reader);
            }
            reader.endRow();
        }
        return reader.answer();
    }

    private static void add(String field, RowReader reader) {
        // The second is how Virtuoso writes a blank node.
        if (field.startsWith("_:") || field.startsWith("nodeID://")) {
            reader.value("");
        } else if (!field.isEmpty()
                && Character.isDigit(field.charAt(0))
                && DECIMAL.matcher(field).matches()) {
            reader.decimal(field);
        } else {
            reader.value(field);
        }
    }

    private List<String> line() {
        List<String> fields = new ArrayList<>();
        do {
            fields.add(skips('"') ? quoted() : plain());
        } while (skips(','));
        skips('\r');
        skips('\n');
        return fields;
    }

    private String plain() {
        int start = at;
        while (at < text.length() && text.charAt(at) != ',' && text.charAt(at) != '\r' && text.charAt(at) != '\n') {
            at++;
        }
        return text.substring(start, at);
    }

    private String quoted() {
        int start = at;
        do {
            at = text.indexOf('"', at) + 1;
            if (at == 0) {
                throw new IllegalArgumentException("the result ends inside a quoted field");
            }
        } while (skips('"'));
        return text.substring(start, at - 1).replace("\"\"", "\"");
    }

    private boolean skips(char expected) {
        boolean found = at < text.length() && text.charAt(at) == expected;
        at += found ? 1 : 0;
        return found;
    }
}
