package io.github.rdf4jepp.naive.value;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Value;

/**
 * A query, and what is wrong with an answer to it.
 *
 * @param judge takes the rows in their order, with null for an unbound column; may throw {@link BeyondLimits}
 */
public record ValueQuestion(String query, Function<List<List<Value>>, Optional<String>> judge) {}
