package io.github.rdf4jepp.internal.reasoning.rule;

import java.util.List;
import java.util.function.IntUnaryOperator;

/** A part of a rule's body. Each of its terms is an id, or a variable as {@link Rule#variable} makes one. */
public sealed interface Premise permits Atom, Call, Equation {
    /** Its terms. */
    List<Integer> terms();

    /** The same with other terms. */
    Premise with(IntUnaryOperator replacement);
}
