package io.github.rdf4jepp.internal.reasoning.proof;

/**
 * A triple of ids, whose predicate may be blank.
 *
 * @param inSchema whether it must follow from the schema's graphs, where those are not the graphs that are asked about
 */
public record Fact(int subject, int predicate, int object, boolean inSchema) {}
