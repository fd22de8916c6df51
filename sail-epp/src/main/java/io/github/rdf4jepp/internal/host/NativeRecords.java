package io.github.rdf4jepp.internal.host;

import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The indexes of a NativeStore, whose records are the ids of a statement's terms. The store's own statements have the
 * text of each term too, which takes many times as long to read.
 */
public final class NativeRecords {
    /** In a look-up, for any term. */
    public static final int ANY = -1;

    /** The context of the unnamed graph. */
    public static final int UNNAMED = 0;

    private static final ClassValue<List<Method>> METHODS = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> store) {
            try {
                Method all = store.getMethod("getTriples", int.class, int.class, int.class, int.class);
                List<Method> methods = List.of(
                        all,
                        store.getMethod(
                                "getTriples", int.class, int.class, int.class, int.class, boolean.class, boolean.class),
                        all.getReturnType().getMethod("next"),
                        all.getReturnType().getMethod("close"));
                methods.forEach(method -> method.setAccessible(true));
                return methods;
            } catch (NoSuchMethodException e) {
                return List.of();
            }
        }
    };

    private final Object store;
    private final boolean hasInferred;
    private final Method openAll;
    private final Method openStated;
    private final Method next;
    private final Method close;

    private NativeRecords(Object store, boolean hasInferred, List<Method> methods) {
        this.store = store;
        this.hasInferred = hasInferred;
        this.openAll = methods.get(0);
        this.openStated = methods.get(1);
        this.next = methods.get(2);
        this.close = methods.get(3);
    }

    /** The records of a {@code TripleStore}, or null if it has other methods than the known versions. */
    static @Nullable NativeRecords of(Object store, boolean hasInferred) {
        List<Method> methods = METHODS.get(store.getClass());
        return methods.isEmpty() ? null : new NativeRecords(store, hasInferred, methods);
    }

    /** The committed records with these ids. */
    public Cursor match(int subject, int predicate, int object, int context) {
        return new Cursor(Objects.requireNonNull(
                hasInferred
                        ? ByName.call(store, openAll, subject, predicate, object, context)
                        : ByName.call(store, openStated, subject, predicate, object, context, true, false)));
    }

    /** Some records, one after another. */
    public final class Cursor implements AutoCloseable {
        private static final Object[] NO_ARGUMENTS = {};

        private final Object iterator;
        private ByteBuffer record = ByteBuffer.allocate(0);

        private Cursor(Object iterator) {
            this.iterator = iterator;
        }

        /** Moves to the next record, and tells whether there is one. */
        public boolean next() {
            if (ByName.call(iterator, next, NO_ARGUMENTS) instanceof byte[] found) {
                record = ByteBuffer.wrap(found);
                return true;
            }
            return false;
        }

        /** The id at a place of the record: 0 for the subject, and then the predicate, the object and the context. */
        public int id(int place) {
            return record.getInt(place * Integer.BYTES);
        }

        @Override
        public void close() {
            ByName.call(iterator, close, NO_ARGUMENTS);
        }
    }
}
