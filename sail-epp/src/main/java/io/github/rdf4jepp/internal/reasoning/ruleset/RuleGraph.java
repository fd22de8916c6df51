package io.github.rdf4jepp.internal.reasoning.ruleset;

import com.carrotsearch.hppc.IntIntHashMap;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.reasoning.DerivedGraph;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.PredicateWiseLinks;
import io.github.rdf4jepp.internal.reasoning.UnionLinks;
import io.github.rdf4jepp.internal.reasoning.backward.Rewriting;
import io.github.rdf4jepp.internal.reasoning.backward.Tabling;
import io.github.rdf4jepp.internal.reasoning.forward.Conclusions;
import io.github.rdf4jepp.internal.reasoning.forward.RentedLinks;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.jspecify.annotations.Nullable;

/** The closure of a graph under a {@link RuleSchema}. */
final class RuleGraph extends DerivedGraph {
    /** Begins the label of a stand-in for the steps of a transitive property. No query can write a blank predicate. */
    private static final String STEPS_OF = "epp-steps-of-";

    private final RuleSchema schema;
    private final Program program;
    private final Evidence evidence;
    private final Conclusions conclusions;
    private final IntIntHashMap standIns = new IntIntHashMap(0);
    private @Nullable Tabling tabling;

    RuleGraph(RuleSchema schema, Evidence evidence) {
        super(evidence.stored(), schema);
        this.schema = schema;
        this.program = schema.rewriting.program;
        this.evidence = evidence;
        this.conclusions = new Conclusions(schema.conclusions, evidence);
    }

    /** When the schema is part of the graph, only axioms and what is said of predicates add subjects and objects. */
    @Override
    public Links nodes() {
        List<Links> parts = new ArrayList<>(List.of(stated().nodes()));
        for (long key : program.heads()) {
            if (Layers.layerOf(key) == Layers.UNNAMED) {
                parts.add(links(Layers.predicateOf(key)));
            }
        }
        return evidence.isOwnSchema() ? UnionLinks.of(parts) : links(ANY);
    }

    /** A search through a transitive property need not close it at every term, unless steps may begin at a literal. */
    @Override
    public @Nullable Path unfold(int predicate) {
        if (program.file.allowsLiteralSubjects() || !program.isRepetition(predicate, evidence.isOwnSchema())) {
            return null;
        }
        Value standIn = Values.bnode(STEPS_OF + predicate);
        standIns.put(terms().id(standIn), predicate);
        return new Path.Repeat(Path.Step.forward(new TripleTest.Is(Position.PREDICATE, standIn)), Bounds.PLUS, false);
    }

    @Override
    protected Links derive(int predicate) {
        return relation(Layers.WHOLE, predicate);
    }

    @Override
    protected Links linksOfBlank(int predicate) {
        return standIns.containsKey(predicate) ? relation(Layers.STEP, standIns.get(predicate)) : Links.NONE;
    }

    @Override
    protected Links anyPredicate() {
        Rewriting rewriting = schema.rewriting;
        return RentedLinks.of(
                Conclusions.ALL,
                conclusions,
                evidence.guard(),
                () -> new PredicateWiseLinks(
                        this,
                        schema,
                        (term, asSubject) -> term == ANY
                                ? rewriting.derivedPredicates(terms())
                                : rewriting.derivedPredicatesAt(term, asSubject, stated(), evidence.guard())));
    }

    private Links relation(int layer, int predicate) {
        long key = Layers.key(layer, predicate);
        return program.rulesGiving(key).isEmpty()
                ? stated().links(predicate)
                : RentedLinks.of(key, conclusions, evidence.guard(), () -> {
                    tabling = tabling == null ? Tabling.of(schema.rewriting, evidence) : tabling;
                    return tabling.visible(key);
                });
    }
}
