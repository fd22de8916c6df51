package io.github.rdf4jepp.internal.path;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The variables of {@code SHORTEST { … } LENGTH ?n STEPS (?i ?s ?p ?o)}.
 *
 * @param length null without a {@code LENGTH} clause
 * @param steps the four variables, or none without a {@code STEPS} clause
 */
public record Shortest(@Nullable String length, List<String> steps) implements Serializable {
    /** The length's variable, if any, and then the steps'. */
    public List<String> variables() {
        return Stream.concat(Stream.ofNullable(length), steps.stream()).toList();
    }
}
