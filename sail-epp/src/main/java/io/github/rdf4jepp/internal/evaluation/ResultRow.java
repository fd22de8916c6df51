package io.github.rdf4jepp.internal.evaluation;

import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.AbstractBindingSet;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.impl.SimpleBinding;
import org.jspecify.annotations.Nullable;

/** A final row with a value in each column. With up to two columns it is a single small object. */
final class ResultRow extends AbstractBindingSet {
    private static final long serialVersionUID = 1L;

    private final Columns columns;
    private final @Nullable Value first;
    private final @Nullable Value second;
    private final @Nullable Value @Nullable [] further;

    /** The names, which all rows of a result share. */
    static final class Columns implements Serializable {
        private static final long serialVersionUID = 1L;

        private final String[] names;
        private final Set<String> nameSet;

        Columns(Set<String> names) {
            this.names = names.toArray(new String[0]);
            this.nameSet = Collections.unmodifiableSet(new LinkedHashSet<>(names));
        }
    }

    ResultRow(Columns columns, @Nullable Value[] row, int[] slots) {
        this.columns = columns;
        first = slots.length > 0 ? row[slots[0]] : null;
        second = slots.length > 1 ? row[slots[1]] : null;
        further = slots.length > 2 ? new Value[slots.length - 2] : null;
        for (int column = 2; further != null && column < slots.length; column++) {
            further[column - 2] = row[slots[column]];
        }
    }

    private ResultRow(
            Columns columns, @Nullable Value first, @Nullable Value second, @Nullable Value @Nullable [] further) {
        this.columns = columns;
        this.first = first;
        this.second = second;
        this.further = further;
    }

    /** This row with another value in a column, or as it is for a negative one. */
    ResultRow with(int column, Value value) {
        if (column < 2) {
            return new ResultRow(columns, column == 0 ? value : first, column == 1 ? value : second, further);
        }
        @Nullable Value[] changed = Objects.requireNonNull(further).clone();
        changed[column - 2] = value;
        return new ResultRow(columns, first, second, changed);
    }

    @Override
    public @Nullable Value getValue(String name) {
        String[] names = columns.names;
        for (int column = 0; column < names.length; column++) {
            if (names[column].equals(name)) {
                return valueAt(column);
            }
        }
        return null;
    }

    @Override
    public @Nullable Binding getBinding(String name) {
        Value value = getValue(name);
        return value == null ? null : new SimpleBinding(name, value);
    }

    @Override
    public boolean hasBinding(String name) {
        return getValue(name) != null;
    }

    @Override
    public Set<String> getBindingNames() {
        return columns.nameSet;
    }

    @Override
    public int size() {
        return columns.names.length;
    }

    @Override
    public Iterator<Binding> iterator() {
        return new Iterator<>() {
            private int column;

            @Override
            public boolean hasNext() {
                return column < columns.names.length;
            }

            @Override
            public Binding next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return new SimpleBinding(columns.names[column], valueAt(column++));
            }
        };
    }

    private @Nullable Value valueAt(int column) {
        return column == 0 ? first : column == 1 ? second : Objects.requireNonNull(further)[column - 2];
    }
}
