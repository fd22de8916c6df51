package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;

/** The triples of several graphs together: each once for every graph that gives it alone, or else once without a context. */
record Attribution(Links together, Links apart) implements Links {
    @Override
    public Triples match(int subject, int object) {
        Triples all = together.match(subject, object);
        return new Triples() {
            private Triples alone = Triples.none();

            @Override
            public boolean next() {
                if (nextContext()) {
                    return true;
                } else if (!all.next()) {
                    return false;
                }
                copy(all);
                alone = apart.match(all.subject, all.object);
                nextContext();
                return true;
            }

            private boolean nextContext() {
                while (alone.next()) {
                    if (alone.predicate == predicate) {
                        context = alone.context;
                        return true;
                    }
                }
                return false;
            }
        };
    }

    @Override
    public double estimate(int subject, int object) {
        return together.estimate(subject, object);
    }
}
