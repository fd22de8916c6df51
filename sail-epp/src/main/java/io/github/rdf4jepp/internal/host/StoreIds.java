package io.github.rdf4jepp.internal.host;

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
public final class StoreIds {
    /** For a term that the store has no number for, or one too high for an id. */
    public static final int NONE = -1;

    private static final Logger LOG = LoggerFactory.getLogger(StoreIds.class);
    private static final String NATIVE = "org.eclipse.rdf4j.sail.nativerdf.ValueStore";
    private static final String LMDB = "org.eclipse.rdf4j.sail.lmdb.ValueStore";
    /** The releases of which it is known how they keep their numbers, and when they use one again. */
    private static final Pattern KNOWN = Pattern.compile("(4\\.\\d+|5\\.[012])\\..*");

    private final String release;
    private final int limit;
    private final MethodHandle numberOf;
    private final MethodHandle termOf;
    private final MethodHandle revision;
    private final @Nullable MethodHandle lazyTermOf;

    private StoreIds(ValueFactory values, boolean isLmdb, String release, int limit)
            throws ReflectiveOperationException {
        this.release = release;
        this.limit = limit;
        Class<?> number = isLmdb ? long.class : int.class;
        MethodType reading = MethodType.methodType(Object.class, int.class);
        numberOf = handle(values, isLmdb ? "getId" : "getID", Value.class)
                .asType(MethodType.methodType(long.class, Value.class));
        termOf = handle(values, "getValue", number).asType(reading);
        revision = handle(values, "getRevision").asType(MethodType.methodType(Object.class));
        lazyTermOf = isLmdb ? handle(values, "getLazyValue", number).asType(reading) : null;
    }

    /** The numbers below a limit of the store that has this value factory, or null if it offers none. */
    public static @Nullable StoreIds of(ValueFactory values, int limit) {
        String name = values.getClass().getName();
        boolean isLmdb = name.equals(LMDB);
        if (!isLmdb && !name.equals(NATIVE)) {
            return null;
        }
        try {
            String release = releaseOf(values.getClass(), isLmdb ? "rdf4j-sail-lmdb" : "rdf4j-sail-nativerdf");
            if (KNOWN.matcher(release).matches()) {
                return new StoreIds(values, isLmdb, release, limit);
            }
            LOG.info(
                    "The ids of {} in release '{}' are not known, so the cache keeps the text of terms", name, release);
            return null;
        } catch (ReflectiveOperationException | IOException | RuntimeException e) {
            LOG.info("{} does not show its ids, so the cache keeps the text of terms: {}", name, e.toString());
            return null;
        }
    }

    /** The version of RDF4J that the store is from. */
    public String release() {
        return release;
    }

    /** The term's number, or {@link #NONE}. For a term that the store has just given, this reads nothing. */
    public int find(Value term) {
        try {
            long number = TripleTerms.is(term) ? NONE : (long) numberOf.invokeExact(term);
            return number < 0 || number >= limit ? NONE : (int) number;
        } catch (Throwable e) {
            throw failure(e);
        }
    }

    /** The term, with its text. */
    public Value read(int id) {
        Value term = call(termOf, id);
        if (term.stringValue() == null) {
            throw gone();
        }
        return term;
    }

    /** The term, to name it to the store at once. Its text is read only if the store needs that. */
    public Value refer(int id) {
        return call(lazyTermOf == null ? termOf : lazyTermOf, id);
    }

    /** Whether the store's statements come without their text. */
    public boolean isLazy() {
        return lazyTermOf != null;
    }

    /** Stays the same object for as long as no number can come to mean another term. */
    public Object revision() {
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

    private static String releaseOf(Class<?> store, String module) throws IOException {
        Properties release = new Properties();
        try (InputStream in =
                store.getResourceAsStream("/META-INF/maven/org.eclipse.rdf4j/" + module + "/pom.properties")) {
            if (in != null) {
                release.load(in);
            }
        }
        return release.getProperty("version", "");
    }
}
