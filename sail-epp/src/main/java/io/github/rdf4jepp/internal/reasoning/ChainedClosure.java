package io.github.rdf4jepp.internal.reasoning;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The closure by forward chaining, in the memory of one query. It serves the schemas that {@link Schema#isTangled}
 * describes, where any triple may change the schema.
 */
final class ChainedClosure implements Graph {
    private static final int BYTES_PER_TRIPLE = 112;

    private final Graph stored;
    private final Graph schemaGraph;
    private final Guard guard;
    private final Vocabulary vocabulary;
    private final Map<Integer, Multimap> premises = new HashMap<>();
    private @Nullable Map<Integer, Links> links;

    private record Quad(int subject, int predicate, int object, int context) {}

    ChainedClosure(Graph stored, Graph schemaGraph, Guard guard) {
        this.stored = stored;
        this.schemaGraph = schemaGraph;
        this.guard = guard;
        this.vocabulary = Vocabulary.in(stored.terms());
    }

    @Override
    public Terms terms() {
        return stored.terms();
    }

    @Override
    public Links links(int predicate) {
        if (links == null) {
            links = index(close());
        }
        return links.getOrDefault(predicate, Links.NONE);
    }

    private Set<Quad> close() {
        Set<Quad> ofSchema = read(schemaGraph);
        while (learnSchema(ofSchema)) {
            chain(ofSchema);
        }
        if (stored == schemaGraph) {
            return ofSchema;
        }
        Set<Quad> ofData = read(stored);
        chain(ofData);
        return ofData;
    }

    private Set<Quad> read(Graph graph) {
        Set<Quad> quads = new HashSet<>();
        graph.links(ANY).match(ANY, ANY).forEach(triple -> {
            guard.charge(BYTES_PER_TRIPLE);
            quads.add(new Quad(triple.subject, triple.predicate, triple.object, triple.context));
        });
        return quads;
    }

    private boolean learnSchema(Set<Quad> quads) {
        boolean learnt = false;
        for (Quad quad : quads) {
            guard.tick();
            if (quad.predicate != vocabulary.type() && vocabulary.contains(quad.predicate)) {
                learnt |= premises(quad.predicate).put(quad.subject, quad.object);
            }
        }
        return learnt;
    }

    private void chain(Set<Quad> quads) {
        Deque<Quad> pending = new ArrayDeque<>(quads);
        while (!pending.isEmpty()) {
            for (Quad conclusion : conclusions(pending.poll())) {
                guard.tick();
                if (quads.add(conclusion)) {
                    guard.charge(BYTES_PER_TRIPLE);
                    pending.add(conclusion);
                }
            }
        }
    }

    private List<Quad> conclusions(Quad quad) {
        List<Quad> found = new ArrayList<>();
        int predicate = quad.predicate;
        boolean byClass = predicate == vocabulary.type() || predicate == vocabulary.subClassOf();
        if (byClass || predicate == vocabulary.subPropertyOf()) {
            for (int parent :
                    premises(byClass ? vocabulary.subClassOf() : predicate).get(quad.object)) {
                found.add(new Quad(quad.subject, predicate, parent, quad.context));
            }
        }
        for (int parent : premises(vocabulary.subPropertyOf()).get(predicate)) {
            found.add(new Quad(quad.subject, parent, quad.object, quad.context));
        }
        for (int type : premises(vocabulary.domain()).get(predicate)) {
            found.add(new Quad(quad.subject, vocabulary.type(), type, quad.context));
        }
        if (!terms().value(quad.object).isLiteral()) {
            for (int type : premises(vocabulary.range()).get(predicate)) {
                found.add(new Quad(quad.object, vocabulary.type(), type, quad.context));
            }
        }
        return found;
    }

    private Multimap premises(int property) {
        return premises.computeIfAbsent(property, absent -> new Multimap());
    }

    private Map<Integer, Links> index(Set<Quad> quads) {
        Map<Integer, EdgeBuffer> buffers = new HashMap<>();
        for (Quad quad : quads) {
            if (terms().value(quad.predicate).isIRI()) {
                for (int key : new int[] {quad.predicate, ANY}) {
                    buffers.computeIfAbsent(key, absent -> new EdgeBuffer())
                            .add(quad.subject, quad.predicate, quad.object, quad.context);
                }
            }
        }
        Map<Integer, Links> indexed = new HashMap<>();
        buffers.forEach((predicate, edges) -> indexed.put(predicate, new Adjacency(edges, guard)));
        return indexed;
    }
}
