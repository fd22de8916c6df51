package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.engine.automaton.Automaton;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.search.AutomatonRelation;
import io.github.rdf4jepp.internal.engine.search.BoundAutomaton;
import io.github.rdf4jepp.internal.engine.search.LevelSearch;
import io.github.rdf4jepp.internal.engine.step.Compilation;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A path's pairs, each once, with one of its shortest walks. */
public final class ShortestRelation extends Relation {
    private final WalkRules rules;
    private final WalkRules.Rule forward;
    private final WalkRules.@Nullable Rule backward;
    /** Set if lengths are all that is wanted and they are the levels of a plain search. */
    private final @Nullable Relation levels;

    private final long longest;

    public ShortestRelation(Compilation compiler, Path path, boolean recordsWalks) {
        super(compiler.guard);
        Path searched = path;
        if (path instanceof Path.Repeat repeat && repeat.bounds().lower() <= 1 && isOneTriple(repeat.body())) {
            // The shortest walk is within the bound or none is, so one state does for any upper bound.
            searched = new Path.Repeat(
                    repeat.body(), Bounds.atLeast(repeat.bounds().lower()), false);
            longest = repeat.bounds().upper().orElse(Integer.MAX_VALUE);
        } else {
            longest = Long.MAX_VALUE - 1;
        }
        rules = new WalkRules(compiler);
        forward = rules.rule(searched);
        Automaton automaton = forward.automaton;
        backward = compiler.searchesBothWays(path) ? new WalkRules.Rule(automaton.reversed()) : null;
        levels = recordsWalks || !automaton.isPlain()
                ? null
                : new AutomatonRelation(
                        guard,
                        new BoundAutomaton(automaton, compiler::label),
                        null,
                        LevelSearch.ofClosure(searched, compiler, true));
    }

    @Override
    public Ends from(int start) {
        Ends ends = levels == null ? walksFrom(start) : levels.from(start);
        return longest >= Integer.MAX_VALUE ? ends : within(ends, Graph.ANY);
    }

    @Override
    public Ends to(int start, int end) {
        if (backward == null) {
            return within(from(start), end);
        }
        WalkSearch fromStart = new WalkSearch(rules, forward, start, guard);
        WalkSearch fromEnd = new WalkSearch(rules, backward, end, guard);
        Junction junction = new Junction();
        fromStart.onTopVisit(visit -> junction.offer(visit, fromEnd.visitAt(visit.state, visit.term)));
        fromEnd.onTopVisit(visit -> junction.offer(fromStart.visitAt(visit.state, visit.term), visit));
        boolean plain = forward.automaton.isPlain();
        while (true) {
            long nearer = Math.min(fromStart.frontier(), fromEnd.frontier());
            long farther = Math.max(fromStart.frontier(), fromEnd.frontier());
            // A call can be one long edge that neither side has crossed yet, so there only one side's progress counts.
            if (farther >= Math.min(junction.length, longest + 1) - (plain ? nearer : 0)) {
                break;
            }
            (fromStart.pending() <= fromEnd.pending() ? fromStart : fromEnd).advance();
        }
        fromStart.release();
        fromEnd.release();
        junction.end = end;
        return junction.length <= longest ? junction : Ends.none();
    }

    /** The triples of a walk, last first. */
    public static int[] reversed(int[] walk) {
        int[] reversed = new int[walk.length];
        for (int at = 0; at < walk.length; at += 3) {
            System.arraycopy(walk, at, reversed, walk.length - 3 - at, 3);
        }
        return reversed;
    }

    private static boolean isOneTriple(Path path) {
        return path instanceof Path.Step
                || (path instanceof Path.Alternative
                        && path.operands().stream().allMatch(ShortestRelation::isOneTriple));
    }

    private Ends walksFrom(int start) {
        WalkSearch search = new WalkSearch(rules, forward, start, guard);
        return new Ends() {
            private int index = -1;

            @Override
            public boolean next() {
                while (index + 1 == search.ends().size()) {
                    if (!search.advance()) {
                        return false;
                    }
                }
                end = search.ends().get(++index).term;
                return true;
            }

            @Override
            public long length() {
                return search.ends().get(index).length;
            }

            @Override
            public int[] walk() {
                return search.ends().get(index).walk(guard);
            }

            @Override
            public void close() {
                search.release();
            }
        };
    }

    /** Those ends, which come shortest first, that are within the upper bound; or the one of them that is wanted. */
    private Ends within(Ends ends, int wanted) {
        return new Ends() {
            private boolean finished;

            @Override
            public boolean next() {
                while (!finished && ends.next() && ends.length() <= longest) {
                    end = ends.end;
                    finished = end == wanted;
                    if (finished || wanted == Graph.ANY) {
                        return true;
                    }
                }
                finished = true;
                return false;
            }

            @Override
            public long length() {
                return ends.length();
            }

            @Override
            public int[] walk() {
                return ends.walk();
            }

            @Override
            public void close() {
                ends.close();
            }
        };
    }

    /** The best place so far where the searches from both ends meet. */
    private final class Junction extends Ends {
        private long length = Long.MAX_VALUE;
        private WalkSearch.@Nullable Visit head;
        private WalkSearch.@Nullable Visit tail;
        private boolean taken;

        void offer(WalkSearch.@Nullable Visit fromStart, WalkSearch.@Nullable Visit fromEnd) {
            if (fromStart != null && fromEnd != null && fromStart.length < length - fromEnd.length) {
                length = fromStart.length + fromEnd.length;
                head = fromStart;
                tail = fromEnd;
            }
        }

        @Override
        public boolean next() {
            boolean first = !taken;
            taken = true;
            return first;
        }

        @Override
        public long length() {
            return length;
        }

        @Override
        public int[] walk() {
            int[] first = Objects.requireNonNull(head).walk(guard);
            int[] second = reversed(Objects.requireNonNull(tail).walk(guard));
            int[] walk = Arrays.copyOf(first, first.length + second.length);
            System.arraycopy(second, 0, walk, first.length, second.length);
            return walk;
        }
    }
}
