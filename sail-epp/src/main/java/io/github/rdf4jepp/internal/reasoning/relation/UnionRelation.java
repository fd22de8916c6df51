package io.github.rdf4jepp.internal.reasoning.relation;

import io.github.rdf4jepp.internal.graph.Links;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pairs of several relations. An ontology names many properties that the data lacks, so empty parts are dropped. */
public final class UnionRelation extends RuleRelation {
    /** A part is known to be empty once it has arrays, which it may get during the query. */
    private static final int PRUNE_EVERY = 1024;

    private final boolean isPlain;
    private RuleRelation[] parts;
    private int uses;

    private UnionRelation(List<RuleRelation> parts, Tables tables) {
        super(tables);
        this.parts = parts.toArray(new RuleRelation[0]);
        boolean allPlain = true;
        for (RuleRelation part : parts) {
            allPlain &= part.isPlain();
        }
        this.isPlain = allPlain;
    }

    /** The one part itself, or their union. */
    public static RuleRelation of(List<RuleRelation> parts, Tables tables) {
        return parts.size() == 1 ? parts.get(0) : new UnionRelation(parts, tables);
    }

    @Override
    public void follow(int term, boolean forward, int graphs, Sink sink) {
        for (RuleRelation part : parts()) {
            part.follow(term, forward, graphs, sink);
        }
    }

    @Override
    public int between(int subject, int object) {
        int found = GraphSets.NONE;
        for (RuleRelation part : parts()) {
            found = tables.sets.either(found, part.between(subject, object));
        }
        return found;
    }

    @Override
    public int leads(int term, boolean forward) {
        int found = GraphSets.NONE;
        for (RuleRelation part : parts()) {
            found = tables.sets.either(found, part.leads(term, forward));
        }
        return found;
    }

    @Override
    public void listOrigins(boolean forward, Sink sink) {
        for (RuleRelation part : parts()) {
            part.listOrigins(forward, sink);
        }
    }

    @Override
    public void addOrigins(boolean forward, Origins origins) {
        for (RuleRelation part : parts()) {
            part.addOrigins(forward, origins);
        }
    }

    @Override
    public double estimate(int term, boolean forward) {
        double sum = 0;
        for (RuleRelation part : parts()) {
            sum += part.estimate(term, forward);
        }
        return sum;
    }

    @Override
    public double originCount(boolean forward) {
        double sum = 0;
        for (RuleRelation part : parts()) {
            sum += part.originCount(forward);
        }
        return sum;
    }

    @Override
    public int bound() {
        int bound = GraphSets.NONE;
        for (RuleRelation part : parts) {
            bound = tables.sets.either(bound, part.bound());
        }
        return bound;
    }

    @Override
    public boolean isPlain() {
        return isPlain;
    }

    @Override
    public @Nullable List<Links> storedParts() {
        List<Links> all = new ArrayList<>();
        for (RuleRelation part : parts()) {
            List<Links> stored = part.storedParts();
            if (stored == null) {
                return null;
            }
            all.addAll(stored);
        }
        return all;
    }

    private RuleRelation[] parts() {
        if (uses++ % PRUNE_EVERY == 0) {
            List<RuleRelation> possible = new ArrayList<>(parts.length);
            for (RuleRelation part : parts) {
                if (part.bound() != GraphSets.NONE) {
                    possible.add(part);
                }
            }
            parts = possible.toArray(new RuleRelation[0]);
        }
        return parts;
    }
}
