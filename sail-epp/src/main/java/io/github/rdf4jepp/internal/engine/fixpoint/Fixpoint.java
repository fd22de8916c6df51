package io.github.rdf4jepp.internal.engine.fixpoint;

import com.carrotsearch.hppc.LongObjectHashMap;
import io.github.rdf4jepp.internal.engine.automaton.Automaton;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.relation.SetEnds;
import io.github.rdf4jepp.internal.engine.step.Candidates;
import io.github.rdf4jepp.internal.engine.step.Compilation;
import io.github.rdf4jepp.internal.engine.step.StepRelation;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.tuning.Searching;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates named paths that use each other. Each definition is an automaton, and each start that is asked of it gets a
 * table of its ends. An edge that needs a table subscribes to it, and only new ends travel. So it finds the least
 * fixpoint, and only the part of it that the starts demand.
 */
public final class Fixpoint {
    private static final int BYTES_PER_CELL = 112;
    private static final int BYTES_PER_SUBSCRIPTION = 32;

    private final Compilation compiler;
    private final Guard guard;
    private final Set<String> names;
    private final Map<Path, Nonterminal> nonterminals = new HashMap<>();
    private final ArrayDeque<Cell> agenda = new ArrayDeque<>();
    private final IdSet scratch;
    private final @Nullable FinishedTables finished;
    private final List<Unfinished> unfinished = new ArrayList<>();

    /** What an edge does with terms that are new in its state. */
    private interface Action {
        void apply(int[] terms, int count, Cell target);
    }

    /** Hears of a table's ends. It may hear of one twice. */
    private interface Subscriber {
        void accept(int[] terms, int count);
    }

    private record Move(Action action, int to) {}

    /** A table that other threads will get under a key, once nothing is left to do. */
    private record Unfinished(Map<Long, CompactSet> destination, long key, CompactSet ends) {}

    /** For names that use each other. Where other threads evaluate them too, they exchange their finished tables. */
    public Fixpoint(Compilation compiler, Set<String> names, @Nullable FinishedTables finished) {
        this.finished = finished;
        this.compiler = compiler;
        this.guard = compiler.guard;
        this.names = names;
        this.scratch = new IdSet(guard);
    }

    public Relation relation(Path name) {
        return new Answers(nonterminal(name));
    }

    private Nonterminal nonterminal(Path path) {
        return nonterminals.computeIfAbsent(path, Nonterminal::new);
    }

    private boolean work() {
        Cell cell = agenda.poll();
        if (cell != null) {
            guard.check();
            cell.propagate();
        } else if (!unfinished.isEmpty()) {
            unfinished.forEach(table -> table.destination.putIfAbsent(table.key, table.ends));
            unfinished.clear();
        }
        return cell != null;
    }

    private boolean isRecursive(Path path) {
        return !Collections.disjoint(Paths.references(path), names);
    }

    private Action action(@Nullable Path label) {
        if (label == null) {
            return (terms, count, target) -> target.accept(terms, count);
        } else if (!isRecursive(label)) {
            Relation relation = compiler.label(label);
            return (terms, count, target) -> {
                guard.spend(count);
                scratch.clear();
                relation.prefetch(terms, 0, count);
                relation.image(terms, 0, count, scratch);
                target.accept(scratch.ids(), scratch.size());
            };
        }
        BiConsumer<Integer, Cell> fromOne = recursiveAction(label);
        return (terms, count, target) -> {
            for (int i = 0; i < count; i++) {
                guard.tick();
                fromOne.accept(terms[i], target);
            }
        };
    }

    private BiConsumer<Integer, Cell> recursiveAction(Path label) {
        if (label instanceof Path.Difference difference) {
            return filtered(difference.left(), difference.right(), false);
        } else if (label instanceof Path.Intersection both && !isRecursive(both.right())) {
            return filtered(both.left(), both.right(), true);
        } else if (label instanceof Path.Intersection both && !isRecursive(both.left())) {
            return filtered(both.right(), both.left(), true);
        } else if (label instanceof Path.Intersection both) {
            return (start, target) -> {
                Cell left = nonterminal(both.left()).table(start);
                Cell right = nonterminal(both.right()).table(start);
                left.subscribe(only(right.members::contains, target));
                right.subscribe(only(left.members::contains, target));
            };
        } else if (label instanceof Path.Self self) {
            return (start, target) -> whenPasses(self.test(), start, start, start, () -> target.add(start));
        } else if (label instanceof Path.Step step) {
            Candidates candidates = Candidates.of(step.test(), compiler.checks, compiler.graph.terms());
            StepRelation untested = new StepRelation(compiler, step, candidates, null, true);
            return (start, target) -> untested.triples(start, Graph.ANY).forEach(triple -> {
                int end = triple.at(step.to());
                whenPasses(step.test(), triple.subject, triple.predicate, triple.object, () -> target.add(end));
            });
        }
        Nonterminal nonterminal = nonterminal(label);
        return (start, target) -> nonterminal.table(start).subscribe(target);
    }

    private BiConsumer<Integer, Cell> filtered(Path recursive, Path filter, boolean keep) {
        Nonterminal nonterminal = nonterminal(recursive);
        Relation other = compiler.pairs(filter, false);
        return (start, target) ->
                nonterminal.table(start).subscribe(only(end -> (other.between(start, end) > 0) == keep, target));
    }

    private static Subscriber only(IntPredicate accepts, Cell target) {
        return (terms, count) -> {
            for (int i = 0; i < count; i++) {
                if (accepts.test(terms[i])) {
                    target.add(terms[i]);
                }
            }
        };
    }

    /** Runs the action once the triple passes a test that may itself wait for a table. */
    private void whenPasses(TripleTest test, int s, int p, int o, Runnable action) {
        guard.tick();
        if (!isRecursive(new Path.Self(test))) {
            if (compiler.checks.of(test).passes(s, p, o)) {
                action.run();
            }
        } else if (test instanceof TripleTest.Reaches reaches) {
            Runnable first = atCall(1, action);
            nonterminal(Paths.normalize(reaches.path()))
                    .table(reaches.position().of(s, p, o))
                    .subscribe((terms, count) -> first.run());
        } else {
            Runnable enough =
                    atCall(test instanceof TripleTest.AllOf ? test.operands().size() : 1, action);
            test.operands().forEach(operand -> whenPasses(operand, s, p, o, enough));
        }
    }

    private static Runnable atCall(int number, Runnable action) {
        long[] calls = {0};
        return () -> {
            if (++calls[0] == number) {
                action.run();
            }
        };
    }

    /** One path, with a table for each start that it was asked about. */
    private final class Nonterminal {
        private final Automaton automaton;
        /** By the state that they begin in, and the start. */
        private final LongObjectHashMap<Cell> tables = new LongObjectHashMap<>();

        private final @Nullable Map<Long, CompactSet> ofAllThreads;
        private final BitSet shared = new BitSet();
        private @Nullable List<List<Move>> moves;

        Nonterminal(Path path) {
            automaton = compiler.automaton(path).withoutRelays();
            ofAllThreads = finished == null ? null : finished.of(automaton);
        }

        Cell table(int start) {
            return table(automaton.initial(), start);
        }

        Cell table(int entry, int start) {
            long key = (long) entry << Integer.SIZE | start;
            Cell table = tables.get(key);
            if (table == null) {
                Cell[] cells = new Cell[automaton.states()];
                guard.charge(32L + (long) Integer.BYTES * cells.length);
                table = cell(cells, entry, automaton.accepting());
                tables.put(key, table);
                if (!adopt(key, table)) {
                    cell(cells, entry, entry).add(start);
                }
            }
            return table;
        }

        /** Gives a new table the ends that another thread has found, and tells whether there was one. */
        private boolean adopt(long key, Cell table) {
            CompactSet ends = ofAllThreads == null ? null : ofAllThreads.get(key);
            if (ends != null) {
                table.members = ends;
            } else if (ofAllThreads != null) {
                guard.charge(FinishedTables.BYTES_PER_TABLE);
                unfinished.add(new Unfinished(ofAllThreads, key, table.members));
            }
            return ends != null;
        }

        Cell cell(Cell[] cells, int entry, int state) {
            if (cells[state] == null) {
                guard.charge(BYTES_PER_CELL);
                cells[state] = new Cell(this, cells, entry, state);
            }
            return cells[state];
        }

        /** Compiled at first use, because the definitions refer to each other. */
        List<Move> moves(int state) {
            if (moves == null) {
                moves = automaton.outgoing(edge -> new Move(action(edge.label()), edge.to()));
                for (Automaton.Edge edge : automaton.edges()) {
                    Path label = edge.label();
                    if (label != null && edge.from() != automaton.initial() && isRecursive(label)) {
                        shared.set(edge.from(), automaton.isAcyclicFrom(edge.from()));
                    }
                }
            }
            return moves.get(state);
        }
    }

    /** The terms that one start has reached in one state. That of the accepting state is the start's table. */
    private final class Cell implements Subscriber {
        private final Nonterminal nonterminal;
        private final Cell[] siblings;
        private final int entry;
        private final int state;
        private CompactSet members = new CompactSet(compiler.graph.isOrdered());
        private final List<Subscriber> subscribers = new ArrayList<>(0);
        private final boolean hasMoves;
        private int @Nullable [] fresh;
        private int freshCount;

        Cell(Nonterminal nonterminal, Cell[] siblings, int entry, int state) {
            this.nonterminal = nonterminal;
            this.siblings = siblings;
            this.entry = entry;
            this.state = state;
            this.hasMoves = !nonterminal.moves(state).isEmpty();
        }

        void add(int term) {
            if (members.add(term, guard) && isHeard()) {
                announce(term);
            }
        }

        @Override
        public void accept(int[] terms, int count) {
            guard.spend(1 + count);
            for (int i = 0; i < count; i++) {
                add(terms[i]);
            }
        }

        void subscribe(Subscriber subscriber) {
            guard.charge(BYTES_PER_SUBSCRIPTION);
            subscribers.add(subscriber);
            if (members.size() == freshCount) {
                return;
            } else if (subscriber instanceof Cell cell) {
                guard.spend(1 + members.size() / Long.SIZE);
                cell.members.addAll(members, guard, cell.isHeard() ? cell::announce : null);
            } else {
                subscriber.accept(members.toArray(), members.size());
            }
        }

        void propagate() {
            int[] terms = Objects.requireNonNull(fresh);
            int count = freshCount;
            fresh = null;
            freshCount = 0;
            for (int i = 0, known = subscribers.size(); i < known; i++) {
                subscribers.get(i).accept(terms, count);
            }
            if (entry == nonterminal.automaton.initial() && nonterminal.shared.get(state)) {
                // In up/@S/down, all the children of one parent go on alike, so the rest is a table of the parent's.
                Cell table = nonterminal.cell(siblings, entry, nonterminal.automaton.accepting());
                for (int i = 0; i < count; i++) {
                    guard.tick();
                    nonterminal.table(state, terms[i]).subscribe(table);
                }
            } else {
                for (Move move : nonterminal.moves(state)) {
                    move.action.apply(terms, count, nonterminal.cell(siblings, entry, move.to));
                }
            }
            guard.release((terms.length - 4L) * Integer.BYTES);
        }

        private boolean isHeard() {
            return hasMoves || !subscribers.isEmpty();
        }

        private void announce(int term) {
            if (fresh == null) {
                fresh = new int[4];
                agenda.push(this);
            } else if (freshCount == fresh.length) {
                guard.charge((long) freshCount * Integer.BYTES);
                fresh = Arrays.copyOf(fresh, freshCount * 2);
            }
            fresh[freshCount++] = term;
        }
    }

    /** A named path as the rest of the engine sees it. */
    public final class Answers extends Relation {
        private final Nonterminal nonterminal;
        private int starts;

        private Answers(Nonterminal nonterminal) {
            super(compiler.guard);
            this.nonterminal = nonterminal;
        }

        @Override
        public Ends from(int start) {
            Cell table = nonterminal.table(start);
            if (starts == Searching.LAZY_STARTS) {
                return whole(table);
            }
            starts++;
            IdSet ends = new IdSet(guard);
            Subscriber reader = (terms, count) -> {
                for (int i = 0; i < count; i++) {
                    ends.add(terms[i]);
                }
            };
            table.subscribe(reader);
            return new SetEnds(ends, Fixpoint.this::work, () -> {
                table.subscribers.remove(reader);
                guard.release(BYTES_PER_SUBSCRIPTION);
                ends.release();
            });
        }

        private Ends whole(Cell table) {
            boolean working = true;
            while (working) {
                working = work();
            }
            return new Ends() {
                private int @Nullable [] ends;
                private int index;

                @Override
                public boolean next() {
                    if (index == table.members.size()) {
                        return false;
                    } else if (ends == null) {
                        ends = table.members.toArray();
                    }
                    end = ends[index++];
                    return true;
                }

                @Override
                public int drain(int[] into) {
                    if (ends == null) {
                        return 0;
                    }
                    int taken = Math.min(into.length, ends.length - index);
                    System.arraycopy(ends, index, into, 0, taken);
                    index += taken;
                    return taken;
                }

                @Override
                public long total() {
                    long remaining = table.members.size() - index;
                    index = table.members.size();
                    return remaining;
                }
            };
        }

        @Override
        public boolean isSet() {
            return true;
        }

        @Override
        public long between(int start, int end) {
            CompactSet ends = nonterminal.table(start).members;
            boolean working = true;
            while (working && !ends.contains(end)) {
                working = work();
            }
            return ends.contains(end) ? 1 : 0;
        }
    }
}
