package io.github.rdf4jepp.internal.answers;

import io.github.rdf4jepp.reasoning.IgnoredAxiom;
import io.github.rdf4jepp.reasoning.Reasoning;
import io.github.rdf4jepp.reasoning.SkippedRule;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;

/** The lines with which Workbench and the command line say that axioms or rules have no effect. */
public final class IgnoredAxioms {
    private static final int MOST_NAMED = 4;
    private static final int MOST_SKIPPED = 10;

    private IgnoredAxioms() {}

    /**
     * The lines about what the repository's settings ignore.
     *
     * @param howToSet what the reader must do to give a setting, by its key, a value; as the end of a sentence
     */
    public static List<String> notices(RepositoryConnection connection, BinaryOperator<String> howToSet) {
        List<IgnoredAxiom> ignored = Reasoning.ignoredAxioms(connection);
        List<IgnoredAxiom> axioms =
                ignored.stream().filter(axiom -> !axiom.isShaclRule()).toList();
        List<String> lines = new ArrayList<>();
        if (!axioms.isEmpty()) {
            Reasoning.rules(connection).ifPresent(rules -> lines.add(aboutAxioms(axioms, rules, howToSet)));
        }
        if (axioms.size() < ignored.size()) {
            List<SkippedRule> skipped = Reasoning.skippedRules(connection);
            skipped.stream()
                    .limit(MOST_SKIPPED)
                    .forEach(rule -> lines.add("A sh:rule of " + NTriplesUtil.toNTriplesString(rule.shape())
                            + " is skipped: " + rule.reason() + "."));
            if (skipped.isEmpty()) {
                lines.add("The data's sh:rule rules are ignored while the setting shaclRules is off. To apply them, "
                        + howToSet.apply(Settings.SHACL_RULES.key(), "true") + ".");
            } else if (skipped.size() > MOST_SKIPPED) {
                lines.add((skipped.size() - MOST_SKIPPED) + " more rules are skipped.");
            }
        }
        return lines;
    }

    /** It names the smallest rule set that would apply any of them. */
    private static String aboutAxioms(List<IgnoredAxiom> ignored, Rules rules, BinaryOperator<String> howToSet) {
        Rules better = ignored.stream().anyMatch(IgnoredAxiom::appliedByOwl) ? Rules.OWL : Rules.OWL_RL;
        List<IgnoredAxiom> applicable = ignored.stream()
                .filter(axiom -> better == Rules.OWL ? axiom.appliedByOwl() : rules != better && axiom.appliedByOwlRl())
                .toList();
        return "The rule set " + rules + " ignores the data's "
                + (applicable.isEmpty()
                        ? names(ignored) + " axioms, which no rule set applies."
                        : names(applicable) + " axioms. To apply them, "
                                + howToSet.apply(Settings.RULES.key(), better.toString()) + ".");
    }

    private static String names(List<IgnoredAxiom> axioms) {
        String named = axioms.stream()
                .limit(MOST_NAMED)
                .map(axiom -> "owl:" + axiom.term().getLocalName())
                .collect(Collectors.joining(", "));
        return axioms.size() > MOST_NAMED ? named + " and other" : named.replaceFirst(", ([^,]*)$", " and $1");
    }
}
