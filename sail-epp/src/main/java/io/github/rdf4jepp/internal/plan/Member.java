package io.github.rdf4jepp.internal.plan;

/**
 * A node in a block, with what it must wait for.
 *
 * @param needs variables that any member may supply, since all agree on them
 * @param after the indexes of members that must run first, because they bind what it watches or watch what it binds
 */
public record Member(Node node, SlotSet needs, SlotSet after) {}
