package io.github.rdf4jepp.internal.reasoning.owl;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.relation.GraphSets;
import io.github.rdf4jepp.internal.reasoning.relation.RuleRelation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The direct steps of a hierarchy, stated or listed. A look-up names one end, and its triples give only the other. */
final class Parents implements Links {
    private final @Nullable RuleRelation stated;
    private final List<Ontology.Pairs> listed;

    Parents(@Nullable RuleRelation stated, List<Ontology.Pairs> listed) {
        this.stated = stated;
        this.listed = new ArrayList<>(listed);
        this.listed.removeIf(pairs -> pairs.objects.size() == 0);
    }

    @Override
    public Triples match(int lower, int upper) {
        boolean upward = upper == Graph.ANY;
        int term = upward ? lower : upper;
        IntArrayList others = new IntArrayList();
        if (stated != null) {
            stated.follow(term, upward, GraphSets.EVERY, (other, graphs) -> others.add(other));
        }
        for (Ontology.Pairs pairs : listed) {
            pairs.from(upward).get(term).forEach(others::add);
        }
        return Triples.of(others.toArray(), upward ? Position.OBJECT : Position.SUBJECT);
    }
}
