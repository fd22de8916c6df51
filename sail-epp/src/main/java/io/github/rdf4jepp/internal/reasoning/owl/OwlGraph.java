package io.github.rdf4jepp.internal.reasoning.owl;

import com.carrotsearch.hppc.IntIntHashMap;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.reasoning.DerivedGraph;
import io.github.rdf4jepp.internal.reasoning.PredicateWiseLinks;
import io.github.rdf4jepp.internal.reasoning.relation.RelationLinks;
import java.util.Collection;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.jspecify.annotations.Nullable;

/** The closure of a graph under the OWL rules, derived as it is asked for. */
final class OwlGraph extends DerivedGraph {
    /** Begins the label of a stand-in for the steps of a transitive property. No query can write a blank predicate. */
    private static final String STEPS_OF = "epp-steps-of-";

    private final OwlSchema schema;
    private final Reasoner reasoner;
    private final IntIntHashMap standIns = new IntIntHashMap();

    OwlGraph(OwlSchema schema, Reasoner reasoner) {
        super(reasoner.stored, schema);
        this.schema = schema;
        this.reasoner = reasoner;
    }

    /** When the schema is part of the graph, each subject and object of the closure is already a stored one. */
    @Override
    public Links nodes() {
        return stated() == reasoner.schemaGraph ? stated().nodes() : links(ANY);
    }

    /** A search through a transitive property need not close it at every term. */
    @Override
    public @Nullable Path unfold(int predicate) {
        if (!schema.derivedPredicates.contains(predicate) || !reasoner.properties.isRepetition(predicate)) {
            return null;
        }
        Value standIn = Values.bnode(STEPS_OF + predicate);
        standIns.put(terms().id(standIn), predicate);
        return new Path.Repeat(Path.Step.forward(new TripleTest.Is(Position.PREDICATE, standIn)), Bounds.PLUS, false);
    }

    @Override
    protected Links derive(int predicate) {
        return new RelationLinks(predicate, reasoner.properties.whole(predicate));
    }

    @Override
    protected Links linksOfBlank(int predicate) {
        return standIns.containsKey(predicate)
                ? new RelationLinks(predicate, reasoner.properties.premises(standIns.get(predicate)))
                : Links.NONE;
    }

    @Override
    protected Links anyPredicate() {
        return new PredicateWiseLinks(this, schema, this::derivedAt);
    }

    private Collection<Integer> derivedAt(int term, boolean asSubject) {
        return term == ANY
                ? schema.derivedPredicates
                : reasoner.propertiesAt(term, asSubject, schema.derivedPredicates);
    }
}
