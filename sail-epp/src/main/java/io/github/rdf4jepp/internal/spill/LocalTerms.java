package io.github.rdf4jepp.internal.spill;

import com.carrotsearch.hppc.BitMixer;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.host.LanguageTags;
import io.github.rdf4jepp.internal.host.TripleTerms;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/** A dictionary for one query. Once the budget runs short, it keeps further terms as text in a column. */
public final class LocalTerms {
    private static final int BYTES_PER_TERM = 100;
    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

    private final Guard guard;
    private final List<Value> kept = new ArrayList<>();
    private final IntColumn hashes;
    /** Open addressing; each holds a term's number plus one. */
    private final IntColumn buckets;
    /** Where each term after the kept ones begins in the text. */
    private final IntColumn starts;

    private final IntColumn text;
    private int readAt;

    private enum Kind {
        IRI,
        BLANK,
        TYPED,
        TAGGED,
        TRIPLE
    }

    /** An empty dictionary. */
    public LocalTerms(Guard guard) {
        this.guard = guard;
        this.hashes = new IntColumn(guard);
        this.buckets = new IntColumn(guard);
        this.starts = new IntColumn(guard);
        this.text = new IntColumn(guard);
    }

    /** How many terms there are. */
    public int size() {
        return hashes.size();
    }

    /** The term's number, or -1. */
    public int find(Value term) {
        if (size() == 0) {
            return -1;
        }
        int hash = term.hashCode();
        int mask = buckets.size() - 1;
        for (int bucket = BitMixer.mixPhi(hash) & mask; ; bucket = (bucket + 1) & mask) {
            int number = buckets.get(bucket) - 1;
            if (number < 0 || (hashes.get(number) == hash && term.equals(value(number)))) {
                return number;
            }
        }
    }

    /** Adds a term that is not there yet, and gives its number. */
    public int add(Value term) {
        int number = size();
        if (2L * number >= buckets.size()) {
            long count = Math.max(16, 2L * buckets.size());
            buckets.clear();
            buckets.growTo(count);
            for (int known = 0; known < number; known++) {
                guard.tick();
                place(known);
            }
        }
        if (kept.size() == number
                && guard.chargeIfAmple(BYTES_PER_TERM + term.stringValue().length())) {
            kept.add(term);
        } else {
            starts.add(text.size());
            write(term);
        }
        hashes.add(term.hashCode());
        place(number);
        return number;
    }

    /** The term that has this number. */
    public Value value(int number) {
        if (number < kept.size()) {
            return kept.get(number);
        }
        readAt = starts.get(number - kept.size());
        return read();
    }

    void closeColumns() {
        List.of(hashes, buckets, starts, text).forEach(IntColumn::clear);
    }

    private void place(int number) {
        int mask = buckets.size() - 1;
        int bucket = BitMixer.mixPhi(hashes.get(number)) & mask;
        while (buckets.get(bucket) != 0) {
            bucket = (bucket + 1) & mask;
        }
        buckets.set(bucket, number + 1);
    }

    private void write(Value term) {
        if (TripleTerms.is(term)) {
            text.add(Kind.TRIPLE.ordinal());
            write(TripleTerms.subject(term));
            write(TripleTerms.predicate(term));
            write(TripleTerms.object(term));
        } else if (term instanceof Literal literal) {
            text.add((literal.getLanguage().isPresent() ? Kind.TAGGED : Kind.TYPED).ordinal());
            write(literal.getLabel());
            write(LanguageTags.of(literal).orElse(literal.getDatatype().stringValue()));
        } else {
            text.add((term.isIRI() ? Kind.IRI : Kind.BLANK).ordinal());
            write(term.stringValue());
        }
    }

    private Value read() {
        return switch (Kind.values()[text.get(readAt++)]) {
            case IRI -> VALUES.createIRI(readString());
            case BLANK -> VALUES.createBNode(readString());
            case TYPED -> VALUES.createLiteral(readString(), VALUES.createIRI(readString()));
            case TAGGED -> LanguageTags.literal(readString(), readString());
            case TRIPLE -> TripleTerms.of((Resource) read(), (IRI) read(), read());
        };
    }

    /** Two characters to an integer. An encoding would lose a lone surrogate. */
    private void write(String string) {
        text.add(string.length());
        for (int at = 0; at < string.length(); at += 2) {
            text.add(string.charAt(at) | (at + 1 < string.length() ? string.charAt(at + 1) << Character.SIZE : 0));
        }
    }

    private String readString() {
        int length = text.get(readAt++);
        StringBuilder characters = new StringBuilder(length + 1);
        for (int at = 0; at < length; at += 2) {
            int pair = text.get(readAt++);
            characters.append((char) pair).append((char) (pair >>> Character.SIZE));
        }
        return characters.substring(0, length);
    }
}
