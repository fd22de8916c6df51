package io.github.rdf4jepp.internal.host;

import java.lang.reflect.Method;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.transaction.TransactionSetting;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.jspecify.annotations.Nullable;

/**
 * The store at the bottom of a stack. The stores and wrappers are optional dependencies with no common interface, and
 * some of their methods are only in some versions, so they are recognized by name and called by reflection.
 */
public final class HostStore {
    private static final String SAILS = "org.eclipse.rdf4j.sail.";
    private static final String NATIVE = SAILS + "nativerdf.NativeStore";

    private final Sail store;
    private final @Nullable Method getFactory;
    private final @Nullable Method setFactory;

    /** Looks at the store. */
    public HostStore(Sail store) {
        this.store = store;
        this.getFactory = ByName.method(store, "getEvaluationStrategyFactory");
        this.setFactory = ByName.method(store, "setEvaluationStrategyFactory", EvaluationStrategyFactory.class);
    }

    /** Whether the SAIL is a ShaclSail. */
    public static boolean validates(Sail sail) {
        return ByName.is(sail, SAILS + "shacl.ShaclSail");
    }

    /** Whether the SAIL is a LuceneSail. */
    public static boolean searchesText(Sail sail) {
        return ByName.is(sail, SAILS + "lucene.LuceneSail");
    }

    /** Whether a class that is not RDF4J's evaluates the connection's queries. */
    public static boolean hasOwnEvaluation(SailConnection connection) {
        Method evaluate =
                ByName.method(connection, "evaluate", TupleExpr.class, Dataset.class, BindingSet.class, boolean.class);
        return evaluate == null || !evaluate.getDeclaringClass().getName().startsWith(SAILS);
    }

    /** Whether the setting is a {@code QueryEvaluationMode}. RDF4J 4.1 has none. */
    public static boolean isEvaluationMode(TransactionSetting setting) {
        return ByName.is(setting, "org.eclipse.rdf4j.common.transaction.QueryEvaluationMode");
    }

    /** Gives a strategy such a mode, if there is one. */
    public static void setEvaluationMode(EvaluationStrategy strategy, @Nullable Object mode) {
        if (mode instanceof Enum<?> constant) {
            ByName.call(
                    strategy, ByName.method(strategy, "setQueryEvaluationMode", constant.getDeclaringClass()), mode);
        }
    }

    /** The connection's resolver for {@code SERVICE}, if it tells. */
    public static @Nullable Object resolverOf(SailConnection connection) {
        return ByName.get(connection, "getFederatedServiceResolver");
    }

    /** Whether it is a MemoryStore, a NativeStore or an LmdbStore. */
    public boolean isStock() {
        return store instanceof MemoryStore || isOnDisk();
    }

    /** Whether it is one of the last two. */
    public boolean isOnDisk() {
        return ByName.is(store, NATIVE) || ByName.is(store, SAILS + "lmdb.LmdbStore");
    }

    /** Whether it has an index that finds a triple by its object alone. */
    public boolean findsByObject() {
        String indexes = ByName.is(store, NATIVE) ? String.valueOf(ByName.get(store, "getTripleIndexes")) : "";
        return store instanceof MemoryStore
                || Stream.of(indexes.split("[,\\s]+")).anyMatch(index -> index.startsWith("o"));
    }

    /** Its default {@code QueryEvaluationMode}, if it has any. */
    public @Nullable Object defaultMode() {
        return ByName.get(store, "getDefaultQueryEvaluationMode");
    }

    /** Its strategy factory, if it tells. */
    public @Nullable EvaluationStrategyFactory factory() {
        return ByName.call(store, getFactory) instanceof EvaluationStrategyFactory own ? own : null;
    }

    /** Whether {@link #wrapFactory} can be called. */
    public boolean takesFactory() {
        return setFactory != null && factory() != null;
    }

    /** Puts another factory around that. */
    public void wrapFactory(UnaryOperator<EvaluationStrategyFactory> wrap) {
        EvaluationStrategyFactory own = factory();
        if (own == null || setFactory == null) {
            throw ByName.lacks(store.getClass(), "strategy factory to set");
        }
        ByName.call(store, setFactory, wrap.apply(own));
    }
}
