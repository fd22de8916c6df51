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

/** A final row. With up to two columns it is a single small object. */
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

    /** The row that stands at an index of some columns. */
    ResultRow(Columns columns, @Nullable Value[][] values, int index) {
        int width = values.length;
        this.columns = columns;
        first = width > 0 ? values[0][index] : null;
        second = width > 1 ? values[1][index] : null;
        @Nullable Value[] rest = width > 2 ? new Value[width - 2] : null;
        for (int column = 2; rest != null && column < width; column++) {
            rest[column - 2] = values[column][index];
        }
        further = rest;
    }

    @Override
    @SuppressWarnings({"ReferenceEquality", "StringEquality"}) // most readers ask by the result's own names
    public @Nullable Value getValue(String name) {
        String[] names = columns.names;
        for (int column = 0; column < names.length; column++) {
            if (names[column] == name) {
                return valueAt(column);
            }
        }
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
        if (size() == columns.names.length) {
            return columns.nameSet;
        }
        Set<String> bound = new LinkedHashSet<>();
        forEach(binding -> bound.add(binding.getName()));
        return Collections.unmodifiableSet(bound);
    }

    @Override
    public int size() {
        int size = 0;
        for (int column = 0; column < columns.names.length; column++) {
            size += valueAt(column) == null ? 0 : 1;
        }
        return size;
    }

    @Override
    public Iterator<Binding> iterator() {
        return new Iterator<>() {
            private int column;

            @Override
            public boolean hasNext() {
                while (column < columns.names.length && valueAt(column) == null) {
                    column++;
                }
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
