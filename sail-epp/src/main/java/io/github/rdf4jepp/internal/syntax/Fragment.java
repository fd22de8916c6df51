package io.github.rdf4jepp.internal.syntax;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The SPARQL of a test or of an {@code EXISTS}, as a query of its own for the host: {@code ASK { FILTER(…) }}.
 *
 * @param base the base IRI at that place
 * @param variables the first mention of each variable
 */
public record Fragment(Rewrite rewrite, @Nullable String base, Map<String, Token> variables) {}
