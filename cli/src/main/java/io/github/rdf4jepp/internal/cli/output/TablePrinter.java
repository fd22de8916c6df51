package io.github.rdf4jepp.internal.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;

/** Prints rows as aligned columns. It holds one page at a time, so a later page may widen a column. */
final class TablePrinter {
    private static final int PAGE_ROWS = 1000;
    /** A longer cell is printed whole and shifts the rest of its own row, rather than widening every row. */
    private static final int WIDEST_COLUMN = 100;

    private static final int GAP = 2;

    private final List<String> columns;
    private final TermFormatter terms;
    private final Writer out;
    private final int[] widths;

    TablePrinter(List<String> columns, TermFormatter terms, Writer out) {
        this.columns = columns;
        this.terms = terms;
        this.out = out;
        this.widths = columns.stream().mapToInt(DisplayWidth::of).toArray();
    }

    void print(Iterator<BindingSet> rows) throws IOException {
        List<List<String>> page = readPage(rows);
        printLine(columns);
        printLine(Arrays.stream(widths).mapToObj("-"::repeat).toList());
        long count = 0;
        for (; !page.isEmpty(); page = readPage(rows)) {
            for (List<String> cells : page) {
                printLine(cells);
            }
            count += page.size();
            out.flush();
        }
        out.write(String.format(Locale.ROOT, "(%,d %s)\n", count, count == 1 ? "row" : "rows"));
    }

    private List<List<String>> readPage(Iterator<BindingSet> rows) {
        List<List<String>> page = new ArrayList<>();
        while (page.size() < PAGE_ROWS && rows.hasNext()) {
            BindingSet row = rows.next();
            List<String> cells = new ArrayList<>(widths.length);
            for (int column = 0; column < widths.length; column++) {
                StringBuilder cell = new StringBuilder();
                Value term = row.getValue(columns.get(column));
                if (term != null) {
                    terms.append(term, cell);
                }
                cells.add(cell.toString());
                widths[column] = Math.max(widths[column], Math.min(DisplayWidth.of(cells.get(column)), WIDEST_COLUMN));
            }
            page.add(cells);
        }
        return page;
    }

    private void printLine(List<String> cells) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < widths.length; column++) {
            String cell = cells.get(column);
            line.append(cell).append(" ".repeat(Math.max(widths[column] - DisplayWidth.of(cell), 0) + GAP));
        }
        out.append(line.toString().stripTrailing()).append('\n');
    }
}
