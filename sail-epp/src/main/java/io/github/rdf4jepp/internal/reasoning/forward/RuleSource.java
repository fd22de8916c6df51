package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleFile;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Where a materialization gets its rules.
 *
 * @param program gives the rules to begin with
 * @param isOpen whether conclusions may make more of them, as equalities and users' rules can. Then the whole closure is
 *     derived, and the rule set is specialized by that.
 */
public record RuleSource(
        Function<Evidence, Program> program, boolean isOpen, List<Rule> usersRules, List<QueryRule> queryRules) {
    /** Rules that are all known. */
    public static RuleSource of(Function<Evidence, Program> program) {
        return new RuleSource(program, false, List.of(), List.of());
    }

    /** A rule set that is yet to be specialized, and users' rules. */
    public static RuleSource open(RuleFile file, List<Rule> usersRules, List<QueryRule> queryRules) {
        return new RuleSource(evidence -> new Program(file, Set.of()), true, usersRules, queryRules);
    }
}
