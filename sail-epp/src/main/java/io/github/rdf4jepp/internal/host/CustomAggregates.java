package io.github.rdf4jepp.internal.host;

import org.eclipse.rdf4j.common.lang.service.ServiceRegistry;
import org.jspecify.annotations.Nullable;

/** The aggregates that applications have registered. RDF4J 4.1 has no such registry. */
public final class CustomAggregates {
    private static final @Nullable ServiceRegistry<String, ?> REGISTRY = registry();

    private CustomAggregates() {}

    /** Whether the parser takes a call of this function for an aggregate. */
    public static boolean has(String iri) {
        return REGISTRY != null && REGISTRY.has(iri);
    }

    @SuppressWarnings("unchecked") // its keys are the IRIs' text
    private static @Nullable ServiceRegistry<String, ?> registry() {
        try {
            return (ServiceRegistry<String, ?>)
                    Class.forName("org.eclipse.rdf4j.query.parser.sparql.aggregate.CustomAggregateFunctionRegistry")
                            .getMethod("getInstance")
                            .invoke(null);
        } catch (ClassNotFoundException absent) {
            return null;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read RDF4J's registry of aggregates", e);
        }
    }
}
