package io.github.rdf4jepp.internal.workbench;

import io.github.rdf4jepp.internal.answers.IgnoredAxioms;
import io.github.rdf4jepp.internal.answers.ProofPrinter;
import io.github.rdf4jepp.internal.answers.TermNames;
import io.github.rdf4jepp.internal.hosting.Failures;
import io.github.rdf4jepp.reasoning.Contradiction;
import io.github.rdf4jepp.reasoning.Reasoning;
import io.github.rdf4jepp.settings.Rules;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.w3c.dom.Element;

/** What Summary adds: what was just removed, what the repository's reasoning ignores, and whether the data contradicts the ontology. */
final class SummaryFacts {
    private static final String CHECK = "check";
    private static final int MOST_SHOWN = 20;

    private SummaryFacts() {}

    static Findings of(Visit visit) {
        String removed = visit.parameter(RemovePage.REMOVED);
        Findings count = removed.matches("\\d{1,18}")
                ? Findings.notice(RemovePage.countText(Long.parseLong(removed)))
                : Findings.NONE;
        try (RepositoryConnection connection = new PageRepository(visit.repository(), true).getConnection()) {
            return count.and(ofReasoning(visit, connection));
        } catch (RDF4JException withoutTheSail) {
            return count;
        }
    }

    /** Under another rule set than {@code owl-rl} a check derives the closure for itself, so it waits to be asked for. */
    private static Findings ofReasoning(Visit visit, RepositoryConnection connection) {
        List<String> notices = IgnoredAxioms.notices(
                connection, (key, value) -> "set " + key + " to " + value + " in the repository's configuration");
        boolean isWanted = visit.parameters().containsKey(CHECK)
                || Reasoning.rules(connection).orElse(null) == Rules.OWL_RL;
        Findings check = isWanted ? check(connection) : page -> PageFacts.add(page, CHECK, Map.of());
        return notices.stream().map(Findings::notice).reduce(check, Findings::and);
    }

    private static Findings check(RepositoryConnection connection) {
        List<Contradiction> found;
        try {
            found = Reasoning.contradictions(connection);
        } catch (QueryEvaluationException e) {
            String reason = Failures.reason(e);
            return page -> PageFacts.add(page, CHECK, Map.of("verdict", "The data could not be checked: " + reason));
        }
        Map<String, String> prefixes = new HashMap<>();
        QueryResults.asList(connection.getNamespaces())
                .forEach(prefix -> prefixes.put(prefix.getPrefix(), prefix.getName()));
        ProofPrinter printer = new ProofPrinter(new TermNames(Map.of(), prefixes)::whole);
        String verdict = "OWL 2 RL finds " + ProofPrinter.count(found) + "."
                + (found.size() > MOST_SHOWN ? " These are the first " + MOST_SHOWN + "; epp check lists all." : "");
        return page -> {
            Element check = PageFacts.add(page, CHECK, Map.of("verdict", verdict));
            found.stream()
                    .limit(MOST_SHOWN)
                    .forEach(one -> PageFacts.add(check, "contradiction", Map.of("proof", printer.tree(one))));
        };
    }
}
