package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.host.LanguageTags;
import io.github.rdf4jepp.internal.spill.IntColumn;
import io.github.rdf4jepp.internal.spill.LocalTerms;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/** Deletions or insertions that wait for their turn. Those beyond the memory budget wait in temporary files. */
final class PendingWrites {
    /** A write with terms that nothing else holds, apart from the text of a literal. */
    private static final int BYTES_PER_WRITE = 200;

    /** The guard is charged ahead, since each charge is an atomic write. */
    private static final int BYTES_PER_CHARGE = 1 << 14;

    private static final int NONE = -1;

    private final Guard guard;
    private final List<Write> kept = new ArrayList<>();
    private final LocalTerms terms;
    /** For each write: subject, predicate, object, its language tag, the number of contexts, and those. */
    private final IntColumn spilled;

    private long credit;

    private record Write(
            @Nullable Resource subject,
            @Nullable IRI predicate,
            @Nullable Value object,
            @SuppressWarnings("ArrayRecordComponent") Resource[] contexts) {}

    /** Takes a write. In a deletion, null matches any term. */
    interface Sink {
        void accept(@Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object, Resource[] contexts);
    }

    PendingWrites(Guard guard) {
        this.guard = guard;
        this.terms = new LocalTerms(guard);
        this.spilled = new IntColumn(guard);
    }

    boolean isEmpty() {
        return kept.isEmpty() && spilled.size() == 0;
    }

    void add(@Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object, Resource[] contexts) {
        int text = object instanceof Literal literal ? literal.getLabel().length() : 0;
        if (spilled.size() == 0 && pay(BYTES_PER_WRITE + (long) Character.BYTES * text)) {
            kept.add(new Write(subject, predicate, object, contexts.length == 0 ? contexts : contexts.clone()));
            return;
        }
        // Literals are equal whatever the case of their tags, but a store on disk keeps each spelling.
        String tag =
                object instanceof Literal literal ? LanguageTags.of(literal).orElse(null) : null;
        spill(subject);
        spill(predicate);
        spill(object);
        spill(tag == null ? null : SimpleValueFactory.getInstance().createLiteral(tag));
        spilled.add(contexts.length);
        for (Resource context : contexts) {
            spill(context);
        }
    }

    /** Gives the writes in the order in which they came. */
    @SuppressWarnings("NullAway") // among contexts, null is the unnamed graph
    void forEach(Sink sink) {
        kept.forEach(write -> sink.accept(write.subject, write.predicate, write.object, write.contexts));
        int at = 0;
        while (at < spilled.size()) {
            Resource subject = (Resource) term(at++);
            IRI predicate = (IRI) term(at++);
            Value object = term(at++);
            Value tag = term(at++);
            Resource[] contexts = new Resource[spilled.get(at++)];
            for (int index = 0; index < contexts.length; index++) {
                contexts[index] = (Resource) term(at++);
            }
            sink.accept(
                    subject,
                    predicate,
                    tag == null ? object : LanguageTags.literal(object.stringValue(), tag.stringValue()),
                    contexts);
        }
    }

    private boolean pay(long bytes) {
        if (credit < bytes && guard.chargeIfAmple(bytes + BYTES_PER_CHARGE)) {
            credit += bytes + BYTES_PER_CHARGE;
        }
        credit -= bytes;
        return credit >= 0;
    }

    private void spill(@Nullable Value term) {
        int number = term == null ? NONE : terms.find(term);
        spilled.add(term != null && number < 0 ? terms.add(term) : number);
    }

    private @Nullable Value term(int index) {
        int number = spilled.get(index);
        return number == NONE ? null : terms.value(number);
    }
}
