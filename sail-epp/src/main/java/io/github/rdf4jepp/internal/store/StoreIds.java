package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.TermColumns;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.host.TripleTerms;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Properties;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The numbers by which a store on disk knows its terms. The stores are optional dependencies and offer these in no
 * interface, so they are called by reflection. Any thread may use this.
 *
 * <p>An LmdbStore takes a term's number away with its last triple, and may give it to another term. It changes its
 * revision before it does.
 */
public final class StoreIds implements TermColumns.Source {
    /** For a term that the store has no number for, or one too high for an id. */
    static final int NONE = -1;

    private static final Logger LOG = LoggerFactory.getLogger(StoreIds.class);
    private static final String NATIVE = "org.eclipse.rdf4j.sail.nativerdf.ValueStore";
    private static final String LMDB = "org.eclipse.rdf4j.sail.lmdb.ValueStore";
    private static final String LMDB_RELEASE = "/META-INF/maven/org.eclipse.rdf4j/rdf4j-sail-lmdb/pom.properties";
    /** The releases of which it is known when they reuse a number. */
    private static final Pattern KNOWN_LMDB = Pattern.compile("(4\\.\\d+|5\\.[012])\\..*");

    private final MethodHandle numberOf;
    private final MethodHandle termOf;
    private final MethodHandle revision;
    private final @Nullable MethodHandle lazyTermOf;

    private StoreIds(ValueFactory values, boolean isLmdb) throws ReflectiveOperationException {
        Class<?> number = isLmdb ? long.class : int.class;
        MethodType reading = MethodType.methodType(Object.class, int.class);
        numberOf = handle(values, isLmdb ? "getId" : "getID", Value.class)
                .asType(MethodType.methodType(long.class, Value.class));
        termOf = handle(values, "getValue", number).asType(reading);
        revision = handle(values, "getRevision").asType(MethodType.methodType(Object.class));
        lazyTermOf = isLmdb ? handle(values, "getLazyValue", number).asType(reading) : null;
    }

    /** The numbers of the store that has this value factory, or null if it offers none. */
    public static @Nullable StoreIds of(ValueFactory values) {
        String name = values.getClass().getName();
        try {
            boolean isKnown = name.equals(NATIVE) || (name.equals(LMDB) && isKnownRelease(values.getClass()));
            return isKnown ? new StoreIds(values, name.equals(LMDB)) : null;
        } catch (ReflectiveOperationException | IOException | RuntimeException e) {
            LOG.info("{} does not show its ids, so the cache keeps the text of terms: {}", name, e.toString());
            return null;
        }
    }

    /** The term's number, or {@link #NONE}. For a term that the store has just given, this reads nothing. */
    int find(Value term) {
        try {
            long number = TripleTerms.is(term) ? NONE : (long) numberOf.invokeExact(term);
            return number < 0 || number >= Terms.FIRST_LOCAL ? NONE : (int) number;
        } catch (Throwable e) {
            throw failure(e);
        }
    }

    /** The term, with its text. */
    @Override
    public Value read(int id) {
        Value term = call(termOf, id);
        if (term.stringValue() == null) {
            throw gone();
        }
        return term;
    }

    @Override
    public boolean isOnDisk() {
        return true;
    }

    /** The term, to name it to the store at once. Its text is read only if the store needs that. */
    Value refer(int id) {
        return call(lazyTermOf == null ? termOf : lazyTermOf, id);
    }

    /** Whether the store's statements come without their text. */
    boolean isLazy() {
        return lazyTermOf != null;
    }

    /** Stays the same object for as long as no number can come to mean another term. */
    Object revision() {
        try {
            return (Object) revision.invokeExact();
        } catch (Throwable e) {
            throw failure(e);
        }
    }

    private static Value call(MethodHandle reader, int id) {
        Object term;
        try {
            term = (Object) reader.invokeExact(id);
        } catch (Throwable e) {
            throw failure(e);
        }
        if (term == null) {
            throw gone();
        }
        return (Value) term;
    }

    private static QueryEvaluationException gone() {
        return new QueryEvaluationException(
                "a term was removed from the store while the query ran, by a write that went past the SAIL or had no isolation");
    }

    private static RuntimeException failure(Throwable cause) {
        if (cause instanceof Error error) {
            throw error;
        }
        return new QueryEvaluationException("cannot read the store's terms: " + cause, cause);
    }

    private static MethodHandle handle(Object owner, String name, Class<?>... parameters)
            throws ReflectiveOperationException {
        Method method = owner.getClass().getDeclaredMethod(name, parameters);
        method.setAccessible(true);
        return MethodHandles.lookup().unreflect(method).bindTo(owner);
    }

    private static boolean isKnownRelease(Class<?> lmdb) throws IOException {
        Properties release = new Properties();
        try (InputStream in = lmdb.getResourceAsStream(LMDB_RELEASE)) {
            if (in != null) {
                release.load(in);
            }
        }
        return KNOWN_LMDB.matcher(release.getProperty("version", "")).matches();
    }
}
