package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.reasoning.relation.GraphSets;
import io.github.rdf4jepp.internal.reasoning.relation.Origins;
import io.github.rdf4jepp.internal.reasoning.relation.Reached;
import io.github.rdf4jepp.internal.reasoning.relation.RuleRelation;
import io.github.rdf4jepp.internal.reasoning.relation.Tables;

/** A domain or range: the subjects of a relation, or else its objects. */
record TypingRule(RuleRelation relation, boolean ofSubjects, Tables tables) implements ClassRule {
    @Override
    public int test(int term, int known) {
        int found = relation.leads(term, ofSubjects);
        return tables.sets.covers(known, found) || !isSubject(term) ? known : tables.sets.either(known, found);
    }

    @Override
    public void addMembers(Reached members) {
        relation.listOrigins(ofSubjects, (term, graphs) -> {
            if (ofSubjects || members.graphsOf(term) != GraphSets.NONE || isSubject(term)) {
                members.add(term, graphs);
            }
        });
    }

    @Override
    public void addCandidates(Origins candidates) {
        relation.addOrigins(ofSubjects, candidates);
    }

    @Override
    public double estimate() {
        return relation.originCount(ofSubjects);
    }

    @Override
    public int bound() {
        return relation.bound();
    }

    @Override
    public boolean isPlain() {
        return relation.isPlain();
    }

    private boolean isSubject(int term) {
        return ofSubjects || tables.terms.isResource(term);
    }
}
