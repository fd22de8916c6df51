package io.github.rdf4jepp.internal.sail;

import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.StackableSail;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What is known of the SAILs below. The stores are optional dependencies with no common interface for their strategy
 * factory, so they are recognized by name and called by reflection.
 */
public final class Delegate {
    private static final Logger LOG = LoggerFactory.getLogger(Delegate.class);
    private static final String NATIVE = "org.eclipse.rdf4j.sail.nativerdf.NativeStore";
    private static final String LMDB = "org.eclipse.rdf4j.sail.lmdb.LmdbStore";
    private static final String SHACL = "org.eclipse.rdf4j.sail.shacl.ShaclSail";

    private final Sail top;
    private final @Nullable Sail store;
    private final @Nullable Method getFactory;
    private final boolean findsByObject;

    /** Looks through the stack below this SAIL. */
    public Delegate(Sail top) {
        this.top = top;
        Sail below = top;
        // ShaclSail passes queries on and writes nothing. Any other wrapper may do either, so it is not bypassed.
        while (is(below, SHACL)) {
            below = ((StackableSail) below).getBaseSail();
        }
        store = below instanceof MemoryStore || is(below, NATIVE) || is(below, LMDB) ? below : null;
        getFactory = store == null ? null : method(store, "getEvaluationStrategyFactory");
        String indexes = is(below, NATIVE) ? String.valueOf(call(below, method(below, "getTripleIndexes"))) : "";
        findsByObject = below instanceof MemoryStore
                || Stream.of(indexes.split("[,\\s]+")).anyMatch(index -> index.startsWith("o"));
        if (store == null) {
            LOG.info(
                    "{} offers no snapshot, so paths read it pattern by pattern and share nothing",
                    below.getClass().getName());
        }
    }

    /** Puts the hook in the store, unless it is there. A connection keeps the factory that it was opened with. */
    public void installHook() {
        if (store != null && getFactory != null) {
            synchronized (store) {
                Object factory = call(store, getFactory);
                if (factory instanceof EvaluationStrategyFactory host && !(factory instanceof SnapshotHook)) {
                    call(
                            store,
                            method(store, "setEvaluationStrategyFactory", EvaluationStrategyFactory.class),
                            new SnapshotHook(host));
                }
            }
        }
    }

    boolean offersSnapshots() {
        return store != null;
    }

    boolean findsByObject() {
        return findsByObject;
    }

    /** Whether the store gets the isolation level that was asked for, with no wrapper between to choose another. */
    @SuppressWarnings("ReferenceEquality")
    boolean isDirect() {
        return store == top;
    }

    /** The level at which the store runs a transaction, or with null a read outside one. */
    IsolationLevel effective(@Nullable IsolationLevel requested) {
        IsolationLevel level = requested == null ? top.getDefaultIsolationLevel() : requested;
        return Objects.requireNonNullElse(
                IsolationLevels.getCompatibleIsolationLevel(level, top.getSupportedIsolationLevels()), level);
    }

    ValueFactory values() {
        return top.getValueFactory();
    }

    private static boolean is(Sail sail, String className) {
        for (Class<?> type = sail.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().equals(className)) {
                return true;
            }
        }
        return false;
    }

    private static Method method(Sail sail, String name, Class<?>... parameters) {
        try {
            Method method = sail.getClass().getMethod(name, parameters);
            // An anonymous subclass of a store is not public, though its methods are.
            method.setAccessible(true);
            return method;
        } catch (NoSuchMethodException e) {
            throw new SailException(sail.getClass().getName() + " of this RDF4J version has no " + name, e);
        }
    }

    private static @Nullable Object call(Sail sail, Method method, Object... arguments) {
        try {
            return method.invoke(sail, arguments);
        } catch (ReflectiveOperationException e) {
            throw new SailException("cannot call " + method, e);
        }
    }
}
