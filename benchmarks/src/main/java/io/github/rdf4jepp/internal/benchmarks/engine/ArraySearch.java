package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;

/** The limit: a breadth-first search on prebuilt integer arrays that parses nothing, only counts and uses one core. */
public enum ArraySearch implements Engine {
    ARRAYS;

    /** Whether the query is simple enough for it. */
    public static boolean answers(String text) {
        return Closure.of(text).isPresent();
    }

    @Override
    public String id() {
        return "arrays";
    }

    @Override
    public String title() {
        return "Arrays";
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        Map<String, List<Statement>> byPredicate = new HashMap<>();
        dataset.read(statement -> byPredicate
                .computeIfAbsent(statement.getPredicate().stringValue(), key -> new ArrayList<>())
                .add(statement));
        return text -> new Search(Closure.of(text).orElseThrow(), byPredicate);
    }

    private static final class Search implements Operation {
        private static final int ANY = -1;

        private final Closure closure;
        private final int start;
        private final int end;
        private final int[] offsets;
        private final int[] targets;

        Search(Closure closure, Map<String, List<Statement>> byPredicate) {
            this.closure = closure;
            Map<Value, Integer> ids = new HashMap<>();
            List<int[]> edges = new ArrayList<>();
            for (Closure.Step step : closure.steps()) {
                for (Statement statement : byPredicate.getOrDefault(step.predicate(), List.of())) {
                    int subject = id(statement.getSubject(), ids);
                    int object = id(statement.getObject(), ids);
                    edges.add(step.backward() ? new int[] {object, subject} : new int[] {subject, object});
                }
            }
            start = closure.start() == null ? ANY : id(Values.iri(closure.start()), ids);
            end = closure.end() == null ? ANY : id(Values.iri(closure.end()), ids);
            offsets = new int[ids.size() + 1];
            edges.forEach(edge -> offsets[edge[0]]++);
            Arrays.parallelPrefix(offsets, Integer::sum);
            targets = new int[edges.size()];
            edges.forEach(edge -> targets[--offsets[edge[0]]] = edge[1]);
        }

        private static int id(Value term, Map<Value, Integer> ids) {
            return ids.computeIfAbsent(term, key -> ids.size());
        }

        @Override
        public Answer run(int limitSeconds) {
            int nodes = offsets.length - 1;
            int[] seenFrom = new int[nodes];
            int[] queue = new int[nodes + 1];
            long pairs = 0;
            for (int source = Math.max(start, 0); source < (start == ANY ? nodes : start + 1); source++) {
                pairs += search(source, seenFrom, queue);
            }
            return switch (closure.form()) {
                case ROWS -> Answer.counted(pairs);
                case COUNT -> Answer.single(pairs);
                case ASK -> Answer.single(pairs > 0);
            };
        }

        private int search(int source, int[] seenFrom, int[] queue) {
            int mark = source + 1;
            if (closure.reflexive()) {
                seenFrom[source] = mark;
            }
            queue[0] = source;
            int tail = 1;
            for (int head = 0; head < tail; head++) {
                int node = queue[head];
                for (int edge = offsets[node]; edge < offsets[node + 1]; edge++) {
                    int target = targets[edge];
                    if (seenFrom[target] != mark) {
                        if (target == end) {
                            return 1;
                        }
                        seenFrom[target] = mark;
                        queue[tail++] = target;
                    }
                }
            }
            return end != ANY ? 0 : closure.reflexive() ? tail : tail - 1;
        }
    }
}
