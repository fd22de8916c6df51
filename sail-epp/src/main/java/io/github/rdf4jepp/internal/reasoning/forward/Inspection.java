package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Relations;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A whole closure with all its layers, for proofs and checks. */
public final class Inspection {
    public final Program program;
    public final RuleContext context;

    private final Materialization facts;
    private final Evidence evidence;

    /**
     * How a rule that runs as a query came to conclude a triple.
     *
     * @param before the closure that it ran on
     */
    public record Application(QueryRule rule, int focus, Graph before) {}

    Inspection(Materialization facts, RuleContext context, Evidence evidence) {
        this.facts = facts;
        this.program = facts.program();
        this.context = context;
        this.evidence = evidence;
    }

    /** The closure of the schema's graphs, or else of the data. The steps of equality are those that joined its classes. */
    public Relations relations(boolean ofSchema) {
        Closure closure = ofSchema ? facts.schema : facts.together;
        ClosureView view = new ClosureView(closure, context);
        if (closure.equalities.isEmpty()) {
            return view;
        }
        int sameAs = Layers.predicateOf(closure.sameAsKey());
        EdgeBuffer edges = new EdgeBuffer();
        BiConsumer<Integer, Integer> add = (one, other) -> {
            edges.add(one, sameAs, other, Graph.NO_CONTEXT);
            edges.add(other, sameAs, one, Graph.NO_CONTEXT);
        };
        (ofSchema ? evidence.schemaGraph() : evidence.stored())
                .links(sameAs)
                .match(Graph.ANY, Graph.ANY)
                .filter(triple -> context.terms.isResource(triple.object))
                .forEach(triple -> add.accept(triple.subject, triple.object));
        for (int i = 0; i < closure.equalities.size(); i += 2) {
            add.accept(closure.equalities.get(i), closure.equalities.get(i + 1));
        }
        Links steps = new Adjacency(edges, context.guard);
        Links spelled = view.links(Layers.WHOLE, sameAs);
        Links classes = view.facts(Layers.WHOLE, sameAs);
        // Whoever lists all equalities looks for those of literals, and the pairs of names may be millions.
        Links whole = (subject, object) ->
                (subject == Graph.ANY && object == Graph.ANY ? classes : spelled).match(subject, object);
        return (layer, predicate) -> predicate != sameAs || layer > Layers.STEP
                ? view.links(layer, predicate)
                : layer == Layers.STEP ? steps : whole;
    }

    /** Whether the predicate is {@code owl:sameAs}, and the rules give that a meaning. */
    public boolean isEquality(int predicate) {
        return facts.together.sameAsKey() >= 0 && Layers.predicateOf(facts.together.sameAsKey()) == predicate;
    }

    /** One term for all names of a thing in the data. */
    public int representative(int term) {
        return facts.together.facts.names.representative(term);
    }

    /** The application of a rule that runs as a query, if one gave the triple. */
    public @Nullable Application application(Atom triple, boolean inSchema) {
        Closure closure = inSchema ? facts.schema : facts.together;
        Rounds.Firing firing = closure.rounds(facts.queryRules()).firingOf(triple);
        return firing == null
                ? null
                : new Application(
                        firing.rule(), firing.focus(), new ClosureView(closure, context, firing.round(), Layers.WHOLE));
    }
}
