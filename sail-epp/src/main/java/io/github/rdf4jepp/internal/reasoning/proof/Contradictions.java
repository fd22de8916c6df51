package io.github.rdf4jepp.internal.reasoning.proof;

import io.github.rdf4jepp.internal.reasoning.rule.BodyMatches;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.Specializer;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.rdf4j.model.vocabulary.OWL;

/** Runs the rules whose conclusion is false. One contradiction counts once, however many names its terms have. */
public final class Contradictions {
    private final Prover prover;
    private final Map<List<Object>, Finding> findings = new LinkedHashMap<>();

    private record Finding(String rule, List<Fact> premises, long stated) {}

    private Contradictions(Prover prover) {
        this.prover = prover;
    }

    /** Each with its proof, up to {@link Deriving#MOST_CONTRADICTIONS}. */
    public static List<Derivation> find(Prover prover) {
        Contradictions search = new Contradictions(prover);
        prover.specializer.forEachConstraint(prover.schema, false, search::run);
        new Specializer(prover.specializer.file, prover.evidence.stored()::links, prover.context)
                .forEachConstraint(prover.data, true, search::run);
        return search.findings.values().stream()
                .map(finding -> new Derivation(
                        null,
                        finding.rule,
                        finding.premises.stream()
                                .map(premise -> Objects.requireNonNull(prover.prove(premise)))
                                .toList()))
                .toList();
    }

    private void run(Rule rule) {
        new BodyMatches(prover.data, prover.schema, prover.context).forEach(rule, row -> {
            List<Fact> premises = rule.shown().stream()
                    .map(premise -> prover.factOf(premise, row, false))
                    .toList();
            Finding finding = new Finding(
                    rule.name,
                    premises,
                    premises.stream()
                            .filter(premise -> prover.stated(premise) != null)
                            .count());
            List<Object> key = List.of(rule.name, thingsOf(premises));
            if (findings.containsKey(key) || findings.size() < Deriving.MOST_CONTRADICTIONS) {
                findings.merge(key, finding, (known, other) -> other.stated > known.stated ? other : known);
            }
            return findings.size() < Deriving.MOST_CONTRADICTIONS;
        });
    }

    /** Which way round a symmetric premise stands makes no other contradiction. */
    private Set<List<Integer>> thingsOf(List<Fact> premises) {
        Set<List<Integer>> things = new HashSet<>();
        for (Fact premise : premises) {
            int subject = prover.representative(premise.subject());
            int object = prover.representative(premise.object());
            if (subject != object
                    || !prover.context.terms.value(premise.predicate()).equals(OWL.SAMEAS)) {
                things.add(List.of(
                        prover.representative(premise.predicate()),
                        Math.min(subject, object),
                        Math.max(subject, object)));
            } else if (premises.size() > 2) {
                things.add(List.of(subject));
            }
        }
        return things;
    }
}
