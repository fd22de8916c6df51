package io.github.rdf4jepp.internal.reasoning.ruleset;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.reasoning.Sharing;
import io.github.rdf4jepp.internal.reasoning.forward.Conclusions;
import io.github.rdf4jepp.internal.reasoning.forward.RuleSource;
import io.github.rdf4jepp.internal.reasoning.forward.SharedConclusions;
import io.github.rdf4jepp.internal.reasoning.rule.RuleFile;
import io.github.rdf4jepp.internal.reasoning.shacl.ShaclRules;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;

/**
 * A rule set with equality, or with users' rules. Either can change any triple, the schema's too. So the first query
 * derives the whole closure, and later ones share it.
 */
public final class WholeSchema implements Schema {
    private static final int BYTES_PER_TRIPLE_OF_RULES = 160;

    final SharedConclusions conclusions;
    final ShaclRules usersRules;

    WholeSchema(RuleFile file, ShaclRules usersRules) {
        this(new SharedConclusions(RuleSource.open(file, usersRules.rules(), usersRules.queryRules())), usersRules);
    }

    private WholeSchema(SharedConclusions conclusions, ShaclRules usersRules) {
        this.conclusions = conclusions;
        this.usersRules = usersRules;
    }

    /** Whether one graph alone may give a triple that all together do not. */
    public boolean hasDefaults() {
        return usersRules.queryRules().stream().anyMatch(rule -> !rule.isMonotone());
    }

    @Override
    public long bytes() {
        return conclusions.bytes()
                + (long) BYTES_PER_TRIPLE_OF_RULES * usersRules.triples().size();
    }

    @Override
    public boolean derives(int predicate) {
        return true;
    }

    @Override
    public List<Integer> derivedFrom(Set<Integer> storedPredicates, Terms terms) {
        return List.of(Graph.ANY);
    }

    @Override
    public @Nullable List<IRI> merged(int predicate, Terms terms) {
        return null;
    }

    @Override
    public WholeGraph closure(Evidence evidence) {
        return new WholeGraph(derive(evidence), evidence.stored(), false, Graph.ANY);
    }

    @Override
    public Schema succeeding(Schema earlier) {
        return earlier instanceof WholeSchema old
                        && new HashSet<>(old.usersRules.triples()).equals(new HashSet<>(usersRules.triples()))
                ? new WholeSchema(old.conclusions, usersRules)
                : this;
    }

    /** The conclusions, which are the query's own if it has given a term of the shared ones another id. */
    Conclusions derive(Evidence evidence) {
        Conclusions derived = new Conclusions(conclusions, evidence);
        RuleSets.warn(derived.derive());
        Sharing sharing = evidence.sharing();
        return sharing == null || sharing.agreesOnIds() ? derived : derive(evidence.unshared());
    }
}
