package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.TermReader;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.spill.GroupLists;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.algebra.GroupConcat;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.jspecify.annotations.Nullable;

/** {@code GROUP_CONCAT}. */
final class Concatenating implements Fold.OfIds {
    private static final int LONGEST = 1 << 29;

    /** Up to this length a buffer may grow as it likes. */
    private static final int LONGEST_UNMEASURED = 1 << 14;

    /** The text is held twice while it becomes a string. */
    private static final int COPIES = 2;

    /** One term cannot go to a file, so a small budget is waived up to this share of the heap. */
    private static final int SHARE_OF_HEAP = 4;

    private final Execution execution;
    private final TermReader reader;
    private final String separator;
    private final GroupLists values;

    Concatenating(Execution execution, GroupConcat operator) {
        ValueExpr written = operator.getSeparator();
        this.execution = execution;
        this.reader = new TermReader(execution.terms);
        this.separator = written == null
                ? " "
                : execution
                        .host
                        .precompile(written, execution.context)
                        .evaluate(execution.reading.given())
                        .stringValue();
        this.values = new GroupLists(1, execution.guard);
    }

    @Override
    public void add(GroupedRows rows, int[] ids, int[] selected, int count) {
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            if (ids[row] != Graph.ANY) {
                values.set(
                        values.add(rows.groupCount() == 1 ? 0 : rows.groups()[row], rows.counts()[row]), 0, ids[row]);
            }
        }
    }

    @Override
    public int result(int group) {
        int first = values.first(group);
        if (first != GroupLists.END && values.after(first) == GroupLists.END && values.count(first) == 1) {
            int only = values.id(first, 0);
            if (only < Terms.FIRST_LOCAL && Tags.kind(reader.tagged(only).tag()) == Tags.STRING) {
                return only;
            }
        }
        String text = join(first, new StringBuilder(), LONGEST_UNMEASURED);
        if (text == null) {
            text = Objects.requireNonNull(join(first, new StringBuilder(lengthOf(group)), Long.MAX_VALUE));
        }
        return execution.terms.computed(SimpleValueFactory.getInstance().createLiteral(text));
    }

    /** The entries from one on, or null if they come to more characters than allowed. */
    private @Nullable String join(int first, StringBuilder text, long allowed) {
        String before = "";
        for (int entry = first; entry != GroupLists.END; entry = values.after(entry)) {
            String part = textAt(entry);
            for (long left = values.count(entry); left > 0; left--) {
                execution.guard.tick();
                if ((long) text.length() + before.length() + part.length() > allowed) {
                    return null;
                }
                text.append(before).append(part);
                before = separator;
            }
        }
        return text.toString();
    }

    /** A long text is measured before it is made, since a buffer that grows takes up to three times its room. */
    private int lengthOf(int group) {
        long room = Math.max(execution.guard.limit(), Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP);
        long longest = Math.min(LONGEST, room / COPIES);
        double length = 0;
        for (int entry = values.first(group);
                entry != GroupLists.END && length <= longest;
                entry = values.after(entry)) {
            execution.guard.tick();
            length += (double) (textAt(entry).length() + separator.length()) * values.count(entry);
        }
        // Beyond Latin-1, a string takes two bytes for each character.
        if (length > longest || (length > longest / 2.0 && !isLatin1(group))) {
            throw execution.guard.exceeded(" for one value of GROUP_CONCAT");
        }
        return (int) length;
    }

    private boolean isLatin1(int group) {
        CharsetEncoder latin1 = StandardCharsets.ISO_8859_1.newEncoder();
        boolean is = latin1.canEncode(separator);
        for (int entry = values.first(group); is && entry != GroupLists.END; entry = values.after(entry)) {
            execution.guard.tick();
            is = latin1.canEncode(textAt(entry));
        }
        return is;
    }

    private String textAt(int entry) {
        return reader.text(values.id(entry, 0));
    }

    @Override
    public void clear() {
        values.clear();
    }
}
