package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Relations;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import java.util.ArrayList;
import java.util.List;

/** A closure as it stands, with every name spelled out. It is read while nothing changes the closure. */
final class ClosureView implements Relations, Graph {
    private final Closure closure;
    private final RuleContext context;
    private final int lastRound;
    private final int visibleLayer;

    ClosureView(Closure closure, RuleContext context) {
        this(closure, context, Integer.MAX_VALUE, Layers.WHOLE);
    }

    /** The closure as it was after so many rounds. As a graph, it shows one layer. */
    ClosureView(Closure closure, RuleContext context, int lastRound, int visibleLayer) {
        this.closure = closure;
        this.context = context;
        this.lastRound = lastRound;
        this.visibleLayer = visibleLayer;
    }

    @Override
    public Links links(int layer, int predicate) {
        int least = layer == Layers.STATED ? FactTable.ASSERTED : 0;
        return ExpandedLinks.of(new Facts(layer, predicate, least, false), closure.facts.names);
    }

    @Override
    public Links links(int predicate) {
        if (predicate != ANY && !context.terms.value(predicate).isIRI()) {
            return Links.NONE;
        }
        int least = visibleLayer == Layers.STATED ? FactTable.STORED : 0;
        return ExpandedLinks.of(new Facts(visibleLayer, predicate, least, true), closure.facts.names);
    }

    @Override
    public Terms terms() {
        return context.terms;
    }

    @Override
    public Graph stated() {
        return new ClosureView(closure, context, lastRound, Layers.STATED);
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    @Override
    public int canonical(int term) {
        return closure.facts.names.canonical(term, context.terms);
    }

    /** The facts of a layer, on their representatives. */
    Links facts(int layer, int predicate) {
        return new Facts(layer, predicate, 0, false);
    }

    /** The facts of a layer that RDF allows, on their representatives. */
    Links representatives(int layer, int predicate) {
        return new Facts(layer, predicate, 0, true);
    }

    private final class Facts implements Links {
        private final List<FactTable> tables = new ArrayList<>(1);
        private final int leastState;
        private final boolean hidesLiterals;

        Facts(int layer, int predicate, int leastState, boolean isRdf) {
            this.leastState = leastState;
            this.hidesLiterals = isRdf && closure.program().file.allowsLiteralSubjects();
            FactTable own = closure.facts.find(closure.program().keyOf(layer, predicate));
            for (FactTable table :
                    predicate == ANY ? closure.facts.tables : own == null ? List.<FactTable>of() : List.of(own)) {
                if (predicate != ANY
                        || (table.key == closure.program().keyOf(layer, table.predicate())
                                && context.terms.value(table.predicate()).isIRI())) {
                    tables.add(table);
                }
            }
        }

        @Override
        public Triples match(int subject, int object) {
            return Triples.chain(tables, table -> {
                FactTable.Cursor found = table.match(subject, object);
                boolean checksSubjects = hidesLiterals && table.isDerived;
                return leastState == 0 && lastRound == Integer.MAX_VALUE && !checksSubjects
                        ? found
                        : found.filter(triple -> table.states[found.fact] >= leastState
                                && table.round(found.fact) <= lastRound
                                && (!checksSubjects || context.terms.isResource(triple.subject)));
            });
        }

        @Override
        public double estimate(int subject, int object) {
            double sum = 0;
            for (FactTable table : tables) {
                sum += subject == ANY && object == ANY
                        ? table.alive
                        : subject != ANY && object != ANY
                                ? 1
                                : table.index(object == ANY).count(object == ANY ? subject : object);
            }
            return sum;
        }
    }
}
