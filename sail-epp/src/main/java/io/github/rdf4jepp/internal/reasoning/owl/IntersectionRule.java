package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.reasoning.relation.GraphSets;
import io.github.rdf4jepp.internal.reasoning.relation.Origins;
import io.github.rdf4jepp.internal.reasoning.relation.Reached;
import io.github.rdf4jepp.internal.reasoning.relation.Tables;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** An intersection: a term is in its class if it is in each of some others. */
final class IntersectionRule implements ClassRule {
    private final List<Members> parts;
    private final Tables tables;

    IntersectionRule(List<Members> parts, Tables tables) {
        this.parts = parts;
        this.tables = tables;
    }

    @Override
    public int test(int term, int known) {
        int graphs = GraphSets.EVERY;
        for (int i = 0; i < parts.size(); i++) {
            graphs = tables.sets.both(graphs, parts.get(i).test(term));
            if (tables.sets.covers(known, graphs)) {
                return known;
            }
        }
        return tables.sets.either(known, graphs);
    }

    @Override
    public void addMembers(Reached members) {
        addTested(members, tables);
    }

    @Override
    public void addCandidates(Origins candidates) {
        Collections.min(parts, Comparator.comparingDouble(Members::estimate)).addCandidates(candidates);
    }

    @Override
    public double estimate() {
        return parts.stream().mapToDouble(Members::estimate).min().orElse(0);
    }

    @Override
    public int bound() {
        int bound = GraphSets.EVERY;
        for (Members part : parts) {
            bound = tables.sets.both(bound, part.bound());
        }
        return bound;
    }

    @Override
    public boolean isPlain() {
        return false;
    }

    @Override
    public int depth() {
        int deepest = 0;
        for (Members part : parts) {
            deepest = Math.max(deepest, part.depth());
        }
        return 1 + deepest;
    }
}
