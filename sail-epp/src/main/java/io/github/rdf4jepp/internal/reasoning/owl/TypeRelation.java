package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.reasoning.relation.Origins;
import io.github.rdf4jepp.internal.reasoning.relation.Reached;
import io.github.rdf4jepp.internal.reasoning.relation.RuleRelation;
import io.github.rdf4jepp.internal.reasoning.relation.Sink;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The closure of {@code rdf:type}. */
final class TypeRelation extends RuleRelation {
    private final Reasoner reasoner;

    TypeRelation(Reasoner reasoner) {
        super(reasoner.tables);
        this.reasoner = reasoner;
    }

    @Override
    public void follow(int term, boolean forward, int graphs, Sink sink) {
        from(term, forward).passTo(sink, graphs);
    }

    @Override
    public Reached from(int term, boolean forward) {
        Types types = reasoner.types();
        return forward ? types.of(term) : types.membersOf(term);
    }

    @Override
    public int between(int subject, int object) {
        return reasoner.types().members(object).test(subject);
    }

    @Override
    public @Nullable Links storedWith(int object) {
        Types types = reasoner.types();
        List<Links> stored = types.members(object).isDirect() ? types.direct.storedParts() : null;
        return stored != null
                        && stored.size() == 1
                        && stored.get(0) == reasoner.stored.links(reasoner.ontology.vocabulary.type())
                ? stored.get(0)
                : null;
    }

    @Override
    public void addOrigins(boolean forward, Origins origins) {
        if (origins.enter(List.of(this, forward))) {
            reasoner.types().addOrigins(forward, origins);
        }
    }

    @Override
    public double estimate(int term, boolean forward) {
        if (term == Graph.ANY || forward) {
            RuleRelation stored = reasoner.properties.stored(reasoner.ontology.vocabulary.type());
            return InheritedRelation.TYPICAL_ANCESTORS * (term == Graph.ANY ? stored.estimate(term, true) + 1 : 1);
        }
        return reasoner.types().members(term).estimate();
    }
}
