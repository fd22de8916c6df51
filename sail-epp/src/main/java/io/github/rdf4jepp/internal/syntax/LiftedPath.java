package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Walks;
import org.jspecify.annotations.Nullable;

/**
 * A path that was taken out of the text.
 *
 * @param grammar the named paths that it can see
 * @param walks set if it is the path of {@code SHORTEST} or {@code ALL}
 * @param start its offset in {@link Source#text}
 * @param end the offset after it
 */
public record LiftedPath(
        Path path, Grammar grammar, @Nullable Walks walks, int start, int end) {}
