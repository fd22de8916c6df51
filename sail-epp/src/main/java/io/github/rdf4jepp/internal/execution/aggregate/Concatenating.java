package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.spill.GroupLists;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.algebra.GroupConcat;
import org.eclipse.rdf4j.query.algebra.ValueExpr;

/** {@code GROUP_CONCAT}. */
final class Concatenating implements Fold {
    private static final int LONGEST = 1 << 29;

    /** The text is held twice while it becomes a string. */
    private static final int COPIES = 2;

    /** One term cannot go to a file, so a small budget is waived up to this share of the heap. */
    private static final int SHARE_OF_HEAP = 4;

    private final Execution execution;
    private final String separator;
    private final GroupLists values;

    Concatenating(Execution execution, GroupConcat operator) {
        ValueExpr written = operator.getSeparator();
        this.execution = execution;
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
    public void add(int group, int value, long count) {
        values.set(values.add(group, count), 0, value);
    }

    @Override
    public int result(int group) {
        StringBuilder text = new StringBuilder(lengthOf(group));
        String before = "";
        for (int entry = values.first(group); entry != GroupLists.END; entry = values.after(entry)) {
            String part = textAt(entry);
            for (long left = values.count(entry); left > 0; left--) {
                execution.guard.tick();
                text.append(before).append(part);
                before = separator;
            }
        }
        return execution.terms.computed(SimpleValueFactory.getInstance().createLiteral(text.toString()));
    }

    /** The text is measured before it is made, since a buffer that grows takes up to three times its room. */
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
        return execution.terms.value(values.id(entry, 0)).stringValue();
    }

    @Override
    public void clear() {
        values.clear();
    }
}
