package io.github.rdf4jepp.internal.reasoning.ruleset;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.reasoning.proof.Derivation;
import io.github.rdf4jepp.internal.reasoning.shacl.ShaclRules;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/** Answers the questions about reasoning in some graphs: why a triple holds, what is contradictory, and what is ignored. */
public final class Inquiry {
    /** Why a repository over an endpoint refuses {@link Rules#OWL_RL}. */
    public static final String NOT_OVER_ENDPOINTS =
            "the rule set owl-rl is not available over an endpoint, since equality"
                    + " would need all of its data; choose owl, or load the data into a store";

    private final Settings settings;
    private final @Nullable Graph all;
    private final Supplier<Schema> own;
    private final Supplier<Evidence> evidence;

    /**
     * An inquiry into the evidence.
     *
     * @param all the stored triples of all graphs; null over an endpoint
     * @param own gives the schema under the settings. It is asked before anything else is, as a shared one must be.
     */
    public Inquiry(Settings settings, @Nullable Graph all, Supplier<Schema> own, Supplier<Evidence> evidence) {
        this.settings = settings;
        this.all = all;
        this.own = own;
        this.evidence = evidence;
    }

    /** The stored triples. */
    public Evidence evidence() {
        return evidence.get();
    }

    /** A proof of the triple, or null if it does not hold. Without rules only a stated triple does. */
    public @Nullable Derivation prove(List<Value> triple, @Nullable Rules rules) {
        Schema schema = rules == null ? null : schema(rules);
        return RuleSets.prove(triple, schema, evidence(rules));
    }

    /** The contradictions, each with its proof. Only {@link Rules#OWL_RL} finds any. */
    public List<Derivation> contradictions(@Nullable Rules rules) {
        return rules == Rules.OWL_RL ? RuleSets.contradictions(schema(rules), evidence(rules)) : List.of();
    }

    /** How many stated triples use each term that the settings ignore, for those that any does. */
    public Map<IRI, Integer> ignored() {
        int skipped = skipped().size();
        Map<IRI, Integer> counts = OwlVocabulary.ignored(settings, evidence());
        if (skipped > 0) {
            counts.put(OwlVocabulary.SHACL_RULE, Math.min(skipped, OwlVocabulary.MOST_COUNTED));
        }
        return counts;
    }

    /** The SHACL rules that the settings ask for and that cannot be applied. */
    public List<ShaclRules.Skipped> skipped() {
        if (!settings.get(Settings.SHACL_RULES)) {
            return List.of();
        }
        return own.get() instanceof WholeSchema whole
                ? whole.usersRules.skipped()
                : ShaclRules.read(settings, evidence().schemaGraph(), evidence().guard())
                        .skipped();
    }

    private Schema schema(Rules rules) {
        if (rules == settings.get(Settings.RULES)) {
            return own.get();
        } else if (all == null && rules == Rules.OWL_RL) {
            throw new QueryEvaluationException(NOT_OVER_ENDPOINTS);
        }
        Graph graph = evidence().schemaGraph();
        return RuleSets.read(
                settings.with(Settings.RULES, rules),
                graph,
                all == null ? graph : all,
                evidence().guard());
    }

    private Evidence evidence(@Nullable Rules rules) {
        return rules == settings.get(Settings.RULES) ? evidence() : evidence().unshared();
    }
}
