package io.github.rdf4jepp.internal.reasoning.backward;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A relation as triples: each once for every graph that gives it, or once without a context. */
public final class TabledLinks implements Links {
    /** So many times its stored triples are guessed for a relation that has other rules. */
    private static final int TYPICAL_GROWTH = 4;

    private static final int TESTS_BEFORE_LISTING = 64;
    private static final BooleanSupplier NEVER = () -> false;

    private final Tabling closure;
    private final RelationReader source;
    private final Guard guard;
    private final boolean hidesLiterals;
    private final GraphSets sets;

    /** The object of the latest tests for a pair, what those have cost, and all its subjects once they are known. */
    private int testedObject = Graph.ANY;

    private int tests;
    private long workOfTests;
    private @Nullable Answers subjectsOfTested;

    TabledLinks(Tabling closure, RelationReader source, boolean hidesLiterals, Guard guard) {
        this.hidesLiterals = hidesLiterals;
        this.closure = closure;
        this.source = source;
        this.guard = guard;
        this.sets = closure.agenda.sets;
    }

    @Override
    public Triples match(int subject, int object) {
        return Objects.requireNonNull(match(subject, object, NEVER));
    }

    /** The same; or null if the supplier, which is asked now and then, says to give up. */
    public @Nullable Triples match(int subject, int object, BooleanSupplier isGivenUp) {
        if (subject == Graph.ANY && object == Graph.ANY) {
            int[] origins = Origins.of(closure, source.key, guard);
            int[] next = {0};
            return Triples.chain(() -> next[0] == origins.length ? null : match(origins[next[0]++], Graph.ANY));
        } else if (subject != Graph.ANY && object != Graph.ANY) {
            return test(subject, object, isGivenUp);
        }
        boolean forward = object == Graph.ANY;
        Answers answers = solve(forward ? subject : object, forward, Graph.ANY, isGivenUp);
        return answers == null ? null : new Cursor(forward ? subject : object, forward, answers, 0, answers.size());
    }

    /** Over an endpoint nothing is tried, since the plan must be the same in each pass. */
    @Override
    public double estimate(int subject, int object) {
        double stored = source.estimate(subject, object);
        if (subject != Graph.ANY && object != Graph.ANY) {
            return 1;
        } else if (source.union.isPlain()) {
            return stored;
        } else if (subject == Graph.ANY && object == Graph.ANY) {
            return TYPICAL_GROWTH * (1 + stored);
        }
        boolean forward = object == Graph.ANY;
        Answers tried =
                closure.stored.isLocal() ? solve(forward ? subject : object, forward, Graph.ANY, () -> true) : null;
        if (tried != null) {
            return tried.size();
        }
        double between = Math.sqrt(Deriving.WORK_OF_TRIAL / 8.0 * estimate(Graph.ANY, Graph.ANY));
        return forward ? TYPICAL_GROWTH * (1 + stored) : Math.max(stored, between);
    }

    @Override
    public List<Links> parts() {
        return source.union.isMerged() && source.stored().size() == 1
                ? source.stored().get(0).parts()
                : List.of(this);
    }

    /** Many tests against one object, as of a class in a join, may cost more than listing its subjects. */
    private @Nullable Triples test(int subject, int object, BooleanSupplier isGivenUp) {
        if (object != testedObject) {
            testedObject = object;
            tests = 0;
            workOfTests = 0;
            subjectsOfTested = null;
        }
        long before = guard.work();
        if (subjectsOfTested == null
                && ++tests >= TESTS_BEFORE_LISTING
                && Integer.bitCount(tests) == 1
                && closure.stored.isLocal()) {
            subjectsOfTested = solve(object, false, Graph.ANY, () -> guard.work() - before > workOfTests);
        }
        boolean forward = subjectsOfTested == null && closure.testsForward(source, object);
        int term = forward ? subject : object;
        int target = forward ? object : subject;
        Answers answers = subjectsOfTested != null ? subjectsOfTested : solve(term, forward, target, isGivenUp);
        workOfTests += guard.work() - before;
        if (answers == null) {
            return null;
        }
        int index = answers.indexOf(target);
        return index < 0 ? Triples.none() : new Cursor(term, forward, answers, index, index + 1);
    }

    private @Nullable Answers solve(int term, boolean forward, int target, BooleanSupplier isGivenUp) {
        if (source.union.isPlain()) {
            Guard memory = guard.child();
            Answers answers = new Answers(sets, memory::charge);
            source.follow(term, forward, target, answers::add);
            memory.releaseAll();
            return answers;
        }
        boolean isTest = forward && !source.union.standsAlone();
        AnswerTable table = closure.agenda.solve(source, term, forward, isTest ? target : Graph.ANY, isGivenUp);
        return table == null ? null : table.answers;
    }

    private final class Cursor extends Triples {
        private final int term;
        private final boolean forward;
        private final Answers answers;
        private final int limit;
        private int next;
        private int graphs;
        private int contextsLeft;

        Cursor(int term, boolean forward, Answers answers, int from, int to) {
            this.term = term;
            this.forward = forward;
            this.answers = answers;
            this.next = from;
            this.limit = to;
            this.predicate = Layers.predicateOf(source.key);
        }

        @Override
        public boolean next() {
            while (contextsLeft == 0) {
                if (next == limit) {
                    return false;
                }
                subject = forward ? term : answers.term(next);
                object = forward ? answers.term(next) : term;
                graphs = answers.graphs(next++);
                contextsLeft = hidesLiterals && !closure.stored.terms().isResource(subject) ? 0 : sets.count(graphs);
            }
            context = sets.context(graphs, --contextsLeft);
            return true;
        }
    }
}
