package io.github.rdf4jepp.internal.reasoning.rule;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Triples;
import java.util.function.Predicate;

/** Runs rules' bodies on closures that are complete. */
public final class BodyMatches extends BodyJoin {
    private final Relations data;
    private final Relations schema;
    private Predicate<int[]> reader = row -> false;

    /** The matches in the closure of some data, and in that of its schema. */
    public BodyMatches(Relations data, Relations schema, RuleContext context) {
        super(context);
        this.data = data;
        this.schema = schema;
    }

    /** Gives each row that matches to the reader, until that returns false. */
    public void forEach(Rule rule, Predicate<int[]> taker) {
        forEachGiving(rule, Graph.ANY, Graph.ANY, Graph.ANY, taker);
    }

    /** The same for the rows in which the head is this triple. */
    public void forEachGiving(Rule rule, int subject, int predicate, int object, Predicate<int[]> taker) {
        int[] row = rowFor(rule, subject, predicate, object);
        if (row != null) {
            reader = taker;
            isOver = false;
            extend(rule, row);
        }
    }

    @Override
    protected void match(Rule rule, int index, int[] row) {
        Atom atom = rule.atom(index);
        int subject = Rule.valueOf(atom.subject(), row);
        int predicate = Rule.valueOf(atom.predicate(), row);
        int object = Rule.valueOf(atom.object(), row);
        try (Triples triples =
                (atom.inSchema() ? schema : data).links(atom.layer(), predicate).match(subject, object)) {
            while (!isOver && triples.next()) {
                proceed(
                        rule,
                        index,
                        row,
                        subject == Graph.ANY ? triples.subject : subject,
                        predicate == Graph.ANY ? triples.predicate : predicate,
                        object == Graph.ANY ? triples.object : object);
            }
        }
    }

    @Override
    protected void conclude(Rule rule, int[] row) {
        isOver = !reader.test(row);
    }
}
