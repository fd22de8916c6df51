package io.github.rdf4jepp.internal.web.document;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** The Web as the engine reads it for one path: the triples of a subject are its context. */
public final class WebGraph implements Graph {
    private final Contexts contexts;
    private final boolean silent;
    private final Set<Value> leadingToLookUps;
    private final Terms terms;
    private final Map<Integer, Links> links = new HashMap<>();
    private final Set<Value> subjectsRead = new LinkedHashSet<>();

    /**
     * A graph that has read nothing yet.
     *
     * @param leadingToLookUps predicates whose objects the engine will look up without announcing it. Those look-ups
     *     are started as soon as the triples are read.
     */
    public WebGraph(Contexts contexts, Terms terms, boolean silent, Set<Value> leadingToLookUps) {
        this.terms = terms;
        this.contexts = contexts;
        this.silent = silent;
        this.leadingToLookUps = leadingToLookUps;
    }

    @Override
    public Set<Value> termsRead(Position position) {
        Set<Value> read = new LinkedHashSet<>();
        for (Value subject : subjectsRead) {
            for (Statement triple : contexts.of(subject, silent)) {
                read.add(
                        switch (position) {
                            case SUBJECT -> triple.getSubject();
                            case PREDICATE -> triple.getPredicate();
                            case OBJECT -> triple.getObject();
                        });
            }
        }
        return read;
    }

    @Override
    public Terms terms() {
        return terms;
    }

    @Override
    public Links links(int predicate) {
        return links.computeIfAbsent(predicate, id -> new ContextLinks(terms.valueOrNull(id)));
    }

    @Override
    public boolean isForwardOnly() {
        return true;
    }

    private final class ContextLinks implements Links {
        private final @Nullable Value wanted;

        ContextLinks(@Nullable Value wanted) {
            this.wanted = wanted;
        }

        @Override
        public Triples match(int subjectId, int objectId) {
            Value start = terms.valueOrNull(subjectId);
            List<Statement> found = contexts.match(start, wanted, terms.valueOrNull(objectId), silent);
            subjectsRead.add(start);
            if (wanted != null && objectId == ANY && leadingToLookUps.contains(wanted)) {
                found.forEach(triple -> contexts.prefetch(triple.getObject()));
            }
            Iterator<Statement> remaining = found.iterator();
            return new Triples() {
                @Override
                public boolean next() {
                    if (!remaining.hasNext()) {
                        return false;
                    }
                    Statement triple = remaining.next();
                    subject = subjectId;
                    predicate = terms.computed(triple.getPredicate());
                    object = terms.computed(triple.getObject());
                    return true;
                }
            };
        }

        @Override
        public void prefetch(Position position, int[] ids, int from, int to) {
            for (int i = from; position == Position.SUBJECT && i < to; i++) {
                contexts.prefetch(terms.value(ids[i]));
            }
        }
    }
}
