package io.github.rdf4jepp.internal.reasoning.backward;

import com.carrotsearch.hppc.LongObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.reasoning.UnionLinks;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One relation, as one query reads it: its stored parts, and the tables of the questions that were asked of it. */
final class RelationReader {
    final long key;
    final int number;
    final StoredUnion union;

    /** By their term, and that of a test for one pair by both. */
    final LongObjectHashMap<AnswerTable> tables = new LongObjectHashMap<>(0);

    private final List<Links> stored;
    private final Terms terms;
    private final Guard guard;
    private final boolean allowsLiteralSubjects;
    private final @Nullable Openings[] openings = new Openings[4];

    RelationReader(long key, int number, Rewriting rewriting, Graph graph, Guard guard) {
        this.key = key;
        this.number = number;
        this.terms = graph.terms();
        this.guard = guard;
        this.union = rewriting.union(key, terms);
        this.stored = union.stored().stream()
                .map(part -> UnionLinks.of(graph, part.predicates()))
                .toList();
        this.allowsLiteralSubjects = rewriting.program.file.allowsLiteralSubjects();
    }

    Openings openings(Rewriting rewriting, boolean forward, boolean continues) {
        int index = (forward ? 2 : 0) + (continues ? 1 : 0);
        Openings known = openings[index];
        if (known == null) {
            known = rewriting.openings(key, forward, continues, terms);
            openings[index] = known;
        }
        return known;
    }

    /** The links of its stored parts. */
    List<Links> stored() {
        return stored;
    }

    /** Gives the other ends of the term's stored triples, or only the target unless that is {@link Graph#ANY}. */
    void follow(int term, boolean forward, int target, AnswerSink sink) {
        for (int i = 0; i < stored.size(); i++) {
            StoredUnion.Turn turn = union.stored().get(i).turn();
            boolean fromSubject = forward != (turn == StoredUnion.Turn.ONCE);
            boolean checks = turn != StoredUnion.Turn.NONE && !allowsLiteralSubjects;
            guard.spend(Deriving.COST_OF_LOOK_UP);
            if (checks && !fromSubject && !terms.isResource(term)) {
                continue;
            }
            try (Triples triples = stored.get(i).match(fromSubject ? term : target, fromSubject ? target : term)) {
                while (triples.next()) {
                    guard.tick();
                    int other = fromSubject ? triples.object : triples.subject;
                    if (!checks || !fromSubject || terms.isResource(other)) {
                        sink.add(other, triples.context);
                    }
                }
            }
        }
    }

    /** About how many stored triples match. */
    double estimate(int subject, int object) {
        double sum = 0;
        for (int i = 0; i < stored.size(); i++) {
            boolean isTurned = union.stored().get(i).turn() == StoredUnion.Turn.ONCE;
            sum += stored.get(i).estimate(isTurned ? object : subject, isTurned ? subject : object);
        }
        return sum;
    }
}
