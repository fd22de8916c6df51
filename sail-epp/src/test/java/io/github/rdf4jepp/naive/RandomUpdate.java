package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.naive.UpdatePattern.Quad;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Random data, a random request of one to four operations, and the quads that {@link NaiveStore} has after it. */
public final class RandomUpdate {
    /** Beyond so many quads with blank nodes, the next operation may have too many solutions. */
    private static final int MOST_BLANK_QUADS = 40;

    private final Dice dice;
    private final NaiveStore store = new NaiveStore();
    private final String before;
    private final List<String> operations = new ArrayList<>();

    private RandomUpdate(Dice dice) {
        this.dice = dice;
        store.insert(some(4 + dice.below(14), this::ground));
        before = store.trig();
        for (int more = dice.oneIn(2) ? 0 : dice.below(4); more >= 0 && !isTooBlank(); more--) {
            String declaration = dice.oneIn(6) ? "PREFIX p" + more + ": <urn:unused:> " : "";
            operations.add(declaration + (dice.oneIn(3) ? withoutPattern() : withPattern()));
        }
    }

    /** The update for a seed. */
    public static RandomUpdate of(long seed) {
        Dice dice = new Dice(seed);
        RandomUpdate update = new RandomUpdate(dice);
        while (update.isTooBlank()) {
            update = new RandomUpdate(dice);
        }
        return update;
    }

    /** The data, as TriG. */
    public String before() {
        return before;
    }

    /** The request, without the declaration of the empty prefix. */
    public String text() {
        return String.join(" ;\n", operations);
    }

    /** The data after the request, as TriG. */
    public String after() {
        return store.trig();
    }

    private boolean isTooBlank() {
        return store.countBlankQuads() > MOST_BLANK_QUADS;
    }

    private String withoutPattern() {
        String graph = graph();
        switch (dice.below(6)) {
            case 0 -> {
                List<Quad> data = some(dice.below(4), this::ground);
                store.insert(data);
                return "INSERT DATA " + braces(data);
            }
            case 1 -> {
                List<Quad> data = some(dice.below(6), this::ground);
                store.delete(data);
                return "DELETE DATA " + braces(data);
            }
            case 2 -> {
                String scope = dice.oneIn(3) ? any("ALL NAMED") : graph.isEmpty() ? "DEFAULT" : "GRAPH " + graph;
                store.clear(
                        name -> scope.equals("ALL") || (scope.equals("NAMED") ? !name.isEmpty() : name.equals(graph)));
                return any("CLEAR DROP") + " " + scope;
            }
            case 3 -> {
                String name = any(":g :h :a");
                return "CREATE " + (store.has(name) ? "SILENT " : "") + "GRAPH " + name;
            }
            default -> {
                String operation = any("ADD COPY MOVE");
                String target = graph();
                store.transfer(operation, graph, target);
                return operation + " " + orDefault(graph) + " TO " + orDefault(target);
            }
        }
    }

    private String withPattern() {
        if (dice.oneIn(8)) {
            List<Quad> quads = some(1 + dice.below(2), this::match);
            UpdatePattern where = quads.stream()
                    .<UpdatePattern>map(UpdatePattern.Match::new)
                    .reduce(new UpdatePattern.Unit(), (left, right) -> new UpdatePattern.Binary(left, "", right));
            store.modify(new NaiveStore.Clauses("", List.of(), List.of()), quads, List.of(), where);
            return "DELETE WHERE " + braces(quads);
        }
        NaiveStore.Clauses clauses = new NaiveStore.Clauses(dice.oneIn(3) ? any(":g :h :a") : "", graphs(), graphs());
        UpdatePattern pattern = pattern(2);
        UpdatePattern where = dice.oneIn(2) ? new UpdatePattern.Increment(pattern) : pattern;
        List<Quad> delete = some(dice.below(3), () -> template(false));
        List<Quad> insert = some(dice.below(3), () -> template(true));
        store.modify(clauses, delete, insert, where);
        return (clauses.with().isEmpty() ? "" : "WITH " + clauses.with() + " ")
                + (delete.isEmpty() ? "" : "DELETE " + braces(delete) + " ")
                + (insert.isEmpty() && !delete.isEmpty() ? "" : "INSERT " + braces(insert) + " ")
                + clauses.using().stream().map(name -> "USING " + name + " ").collect(Collectors.joining())
                + clauses.usingNamed().stream()
                        .map(name -> "USING NAMED " + name + " ")
                        .collect(Collectors.joining())
                + "WHERE { " + where + " }";
    }

    private UpdatePattern pattern(int depth) {
        if (depth == 0 || !dice.oneIn(3)) {
            return dice.oneIn(20) ? new UpdatePattern.Unit() : new UpdatePattern.Match(match());
        }
        String keyword = dice.pick(List.of("", "OPTIONAL", "OPTIONAL", "UNION", "FILTER NOT EXISTS"));
        // Inside EXISTS, substitution and a join agree only on a simple pattern.
        return new UpdatePattern.Binary(
                pattern(depth - 1), keyword, pattern(keyword.startsWith("FILTER") ? 0 : depth - 1));
    }

    private Quad match() {
        String graph = dice.oneIn(2) ? "" : any("?g ?g :g :h");
        return new Quad(any("?x ?x ?x ?x ?y :a"), any(":n :n :p :p ?p"), any("?y ?y ?y ?y ?z ?x"), graph);
    }

    private Quad template(boolean inserts) {
        String blank = inserts && dice.oneIn(5) ? " _:b _:b _:b" : "";
        String graph = dice.oneIn(2) ? "" : any("?g ?g :g :h ?y");
        return new Quad(
                any("?x ?x ?x ?y :a" + blank), any(":n :n :p :p ?p"), any("?y ?y ?y ?w ?w ?x ?z :b" + blank), graph);
    }

    private Quad ground() {
        return dice.oneIn(2)
                ? new Quad(any(":a :b"), ":n", any("1 2 3"), graph())
                : new Quad(any(":a :b :g"), ":p", any(":a :b :g"), graph());
    }

    private String graph() {
        return dice.pick(List.of("", ":g", ":h"));
    }

    private List<String> graphs() {
        return dice.oneIn(5) ? some(1 + dice.below(2), () -> any(":g :h :g :h :a")) : List.of();
    }

    private String any(String choices) {
        return dice.pick(List.of(choices.split(" ")));
    }

    private static <T> List<T> some(int count, Supplier<T> maker) {
        return Stream.generate(maker).limit(count).toList();
    }

    private static String orDefault(String graph) {
        return graph.isEmpty() ? "DEFAULT" : graph;
    }

    private static String braces(List<Quad> quads) {
        return quads.stream().map(Quad::toString).collect(Collectors.joining(" ", "{ ", " }"));
    }
}
