package io.github.rdf4jepp.internal.reasoning.rule;

/** What a {@link Call} runs. It gives the same result for the same arguments. */
public interface RuleFunction {
    /** The result of a filter that fails, and of an assignment that has no value. Arguments may be this too. */
    int UNDEFINED = -2;

    /** The result of a filter that holds. */
    int HOLDS = 0;

    /** The result for the ids of some terms. */
    int apply(int[] arguments, RuleContext context);
}
