package io.github.rdf4jepp.internal.reasoning.rhodf;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.reasoning.Multimap;
import io.github.rdf4jepp.internal.reasoning.SchemaTerms;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The closure by forward chaining, in the memory of one query. It serves the schemas that {@link RhoDfSchema#isTangled}
 * describes, where any triple may change the schema.
 */
final class ChainedClosure implements Graph {
    /** In two edge buffers and two adjacencies. */
    private static final int BYTES_PER_TRIPLE = 64;

    private final Graph stored;
    private final Graph schemaGraph;
    private final Guard guard;
    private final SchemaTerms vocabulary;
    private final Map<Integer, Multimap> premises = new HashMap<>();
    private @Nullable Map<Integer, Links> links;

    ChainedClosure(Graph stored, Graph schemaGraph, Guard guard) {
        this.stored = stored;
        this.schemaGraph = schemaGraph;
        this.guard = guard;
        this.vocabulary = SchemaTerms.in(stored.terms());
    }

    @Override
    public Terms terms() {
        return stored.terms();
    }

    @Override
    public Graph stated() {
        return stored;
    }

    @Override
    public Links links(int predicate) {
        if (links == null) {
            links = index(close());
        }
        return links.getOrDefault(predicate, Links.NONE);
    }

    private QuadSet close() {
        QuadSet ofSchema = read(schemaGraph);
        while (learnSchema(ofSchema)) {
            chain(ofSchema);
        }
        if (stored == schemaGraph) {
            return ofSchema;
        }
        ofSchema.release();
        QuadSet ofData = read(stored);
        chain(ofData);
        return ofData;
    }

    private QuadSet read(Graph graph) {
        QuadSet quads = new QuadSet(guard);
        quads.addAll(graph.links(ANY));
        return quads;
    }

    private boolean learnSchema(QuadSet quads) {
        boolean learnt = false;
        try (Triples quad = quads.cursor()) {
            while (quad.next()) {
                if (quad.predicate != vocabulary.type() && vocabulary.contains(quad.predicate)) {
                    learnt |= premises(quad.predicate).put(quad.subject, quad.object);
                }
            }
        }
        return learnt;
    }

    private void chain(QuadSet quads) {
        new Chaining(
                        vocabulary,
                        terms(),
                        (subject, property) -> premises(property).ids(subject))
                .close(quads, Long.MAX_VALUE);
    }

    private Multimap premises(int property) {
        return premises.computeIfAbsent(property, absent -> new Multimap());
    }

    private Map<Integer, Links> index(QuadSet quads) {
        guard.charge((long) quads.size() * BYTES_PER_TRIPLE);
        Map<Integer, EdgeBuffer> buffers = new HashMap<>();
        Chaining.visible(quads, terms()).forEach(quad -> {
            for (int key : new int[] {quad.predicate, ANY}) {
                buffers.computeIfAbsent(key, absent -> new EdgeBuffer()).add(quad);
            }
        });
        quads.release();
        Map<Integer, Links> indexed = new HashMap<>();
        buffers.forEach((predicate, edges) -> indexed.put(predicate, new Adjacency(edges, guard)));
        return indexed;
    }
}
