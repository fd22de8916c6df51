package io.github.rdf4jepp.internal.answers;

import io.github.rdf4jepp.reasoning.IgnoredAxiom;
import io.github.rdf4jepp.reasoning.Reasoning;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/** The line with which Workbench and the command line say that OWL axioms have no effect. */
public final class IgnoredAxioms {
    private static final int MOST_NAMED = 4;

    private IgnoredAxioms() {}

    /**
     * The line, if the repository's rule set ignores any.
     *
     * @param howToApply what the reader must do to get the rule set {@code owl}, as the end of a sentence
     */
    public static Optional<String> notice(RepositoryConnection connection, String howToApply) {
        List<IgnoredAxiom> ignored = Reasoning.ignoredAxioms(connection);
        if (ignored.isEmpty()) {
            return Optional.empty();
        }
        List<IgnoredAxiom> applicable =
                ignored.stream().filter(IgnoredAxiom::appliedByOwl).toList();
        return Reasoning.rules(connection)
                .map(rules -> "The rule set " + rules + " ignores the data's "
                        + (applicable.isEmpty()
                                ? names(ignored) + " axioms, which no rule set applies."
                                : names(applicable) + " axioms. To apply them, " + howToApply + "."));
    }

    private static String names(List<IgnoredAxiom> axioms) {
        String named = axioms.stream()
                .limit(MOST_NAMED)
                .map(axiom -> "owl:" + axiom.term().getLocalName())
                .collect(Collectors.joining(", "));
        return axioms.size() > MOST_NAMED ? named + " and other" : named.replaceFirst(", ([^,]*)$", " and $1");
    }
}
