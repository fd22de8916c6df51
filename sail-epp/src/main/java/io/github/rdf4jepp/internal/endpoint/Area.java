package io.github.rdf4jepp.internal.endpoint;

import java.util.List;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * A part of the endpoint's dataset.
 *
 * @param graph one named graph; null for all of them, or for the default graph
 */
record Area(boolean named, @Nullable Value graph) {
    static final Area DEFAULT = new Area(false, null);
    static final Area ALL_NAMED = new Area(true, null);

    /** The areas of some contexts, where none stands for the unlisted one. */
    static List<Area> allOf(List<@Nullable Resource> contexts, Area unlisted) {
        return contexts.isEmpty()
                ? List.of(unlisted)
                : contexts.stream().map(Area::of).distinct().toList();
    }

    static Area of(@Nullable Value context) {
        return context == null ? DEFAULT : new Area(true, context);
    }
}
