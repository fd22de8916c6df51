package io.github.rdf4jepp.reasoning;

import io.github.rdf4jepp.internal.reasoning.ruleset.OwlVocabulary;
import io.github.rdf4jepp.settings.Rules;
import org.eclipse.rdf4j.model.IRI;

/**
 * A kind of axiom that the data has and the settings ignore.
 *
 * @param term what states it, such as {@code owl:inverseOf}, {@code owl:TransitiveProperty} or {@code sh:rule}
 * @param count its stated triples, counted up to 1,000
 * @param appliedByOwl whether the rule set {@code owl} would apply it
 */
public record IgnoredAxiom(IRI term, long count, boolean appliedByOwl) {
    /** Whether the rule set {@code owl-rl} applies such axioms. Of maximum cardinalities, it applies zero and one. */
    public boolean appliedByOwlRl() {
        return OwlVocabulary.isApplied(term, Rules.OWL_RL);
    }

    /** Whether it is {@code sh:rule}, which the setting {@code shaclRules} applies unless the rule is a {@link SkippedRule}. */
    public boolean isShaclRule() {
        return term.equals(OwlVocabulary.SHACL_RULE);
    }
}
