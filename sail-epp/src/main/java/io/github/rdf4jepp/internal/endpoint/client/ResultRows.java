package io.github.rdf4jepp.internal.endpoint.client;

import io.github.rdf4jepp.internal.graph.Guard;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.query.impl.MapBindingSet;

/** Takes the rows of one answer as they are parsed. */
final class ResultRows {
    private static final int BYTES_PER_ROW = 64;
    private static final int BYTES_PER_TERM = 96;

    private final Guard memory;
    private final Endpoint endpoint;
    private final boolean keeps;
    private final boolean isAsk;
    private final List<BindingSet> rows = new ArrayList<>();
    private int count;
    private long bytes;

    private ResultRows(Guard guard, Endpoint endpoint, boolean keeps, boolean isAsk) {
        this.memory = guard.child();
        this.endpoint = endpoint;
        this.keeps = keeps;
        this.isAsk = isAsk;
    }

    /** Rows that must fit what is left of the guard's budget. */
    static ResultRows kept(Guard guard, Endpoint endpoint, boolean isAsk) {
        return new ResultRows(guard, endpoint, true, isAsk);
    }

    static ResultRows counted(Guard guard, Endpoint endpoint) {
        return new ResultRows(guard, endpoint, false, false);
    }

    /** Virtuoso answers {@code ASK} with rows, so only the other mix-up is an error. */
    void verdict(boolean holds) {
        if (!isAsk) {
            throw new NotAResult("it has a boolean in place of rows");
        } else if (holds) {
            add(EmptyBindingSet.getInstance());
        }
    }

    void add(BindingSet row) {
        count++;
        if (keeps) {
            long size = BYTES_PER_ROW;
            for (Binding binding : row) {
                size += BYTES_PER_TERM + binding.getValue().stringValue().length();
            }
            memory.charge(size);
            bytes += size;
            rows.add(endpoint.isVirtuoso() ? withWordsForBooleans(row) : row);
        }
    }

    /** Gives the budget back, for the reader of the rows to take what it keeps. */
    void end() {
        memory.releaseAll();
    }

    List<BindingSet> list() {
        return rows;
    }

    int count() {
        return count;
    }

    long bytes() {
        return bytes;
    }

    /** Virtuoso keeps only a boolean's value, and writes it as a digit. Queries and data write the word. */
    private static BindingSet withWordsForBooleans(BindingSet row) {
        MapBindingSet spelt = new MapBindingSet(row.size());
        for (Binding binding : row) {
            Value term = binding.getValue();
            boolean isDigit = term instanceof Literal literal
                    && literal.getDatatype().equals(XSD.BOOLEAN)
                    && literal.getLabel().matches("[01]");
            spelt.addBinding(
                    binding.getName(),
                    isDigit ? Values.literal(term.stringValue().equals("1")) : term);
        }
        return spelt;
    }
}
