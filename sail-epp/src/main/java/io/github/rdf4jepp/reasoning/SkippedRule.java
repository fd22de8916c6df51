package io.github.rdf4jepp.reasoning;

import org.eclipse.rdf4j.model.Resource;

/**
 * A SHACL rule that cannot be applied.
 *
 * @param shape the shape that has it
 * @param reason why, as a clause such as "it uses SERVICE"
 */
public record SkippedRule(Resource shape, String reason) {}
