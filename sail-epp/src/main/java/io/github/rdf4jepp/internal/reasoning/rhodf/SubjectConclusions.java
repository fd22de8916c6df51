package io.github.rdf4jepp.internal.reasoning.rhodf;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.reasoning.Seen;

/** The conclusions about one subject and predicate: first collected, each once, and then read. */
final class SubjectConclusions extends Triples {
    private final Seen seen;
    private final IntArrayList objectsAndContexts = new IntArrayList();
    private int index;

    SubjectConclusions(int subject, int predicate, Guard guard) {
        this.subject = subject;
        this.predicate = predicate;
        this.seen = new Seen(guard);
    }

    void add(int conclusion, int inContext) {
        if (seen.add(conclusion, inContext)) {
            objectsAndContexts.add(conclusion, inContext);
        }
    }

    void addAll(int[] conclusions, int inContext) {
        for (int conclusion : conclusions) {
            add(conclusion, inContext);
        }
    }

    @Override
    public boolean next() {
        if (index == objectsAndContexts.size()) {
            return false;
        }
        object = objectsAndContexts.get(index++);
        context = objectsAndContexts.get(index++);
        return true;
    }

    @Override
    public void close() {
        seen.release();
    }
}
