package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A query far beyond ordinary use, with its right answer. Most run on a cycle of three nodes. */
record OversizedQuery(String name, String data, String text, List<List<String>> answer, boolean mayBeRefused) {
    private static final String CYCLE = ":a :p :b . :b :p :c . :c :p :a .";

    static List<OversizedQuery> all() {
        return Stream.of(repetitions(), nestings(), lengths(), rewritings(), walks())
                .flatMap(List::stream)
                .toList();
    }

    private static List<OversizedQuery> repetitions() {
        return List.of(
                from("a billion repetitions", ":p{1000000000}", ":b"),
                from("a bound beyond a long", ":p{1,99999999999999999999}", ":a", ":b", ":c"),
                from("a million repetitions", ":p{1000000}", ":b"),
                on("a bag of a thousand lengths", "SELECT (COUNT(*) AS ?n) { :a :p{{1,1000}} ?y }", "1000"),
                from("a bag of 2^1000 walks", "(:p|:p){{1,1000}}", ":a", ":b", ":c"),
                on("one of 2^1000 walks", "SELECT ?y { :a (:p|:p){{1000}} ?y } LIMIT 1", ":b"),
                from("nested exact repetitions", "(((:p{1000}){1000}){1000}){1000}", ":b"),
                from("nested ranges", nest(12, "(", ":p", "){2,50}"), ":a", ":b", ":c"),
                from("nested bags", nest(8, "(", ":p", "){{1,10}}"), ":a", ":b", ":c"),
                on(
                        "the length of nested repetitions",
                        "SELECT ?n { SHORTEST { :a ((:p{1000}){1000}){1000} ?y } LENGTH ?n }",
                        "1000000000"),
                on(
                        "a walk of a billion steps",
                        "SELECT ?o { ALL SHORTEST { :a ((:p{1000}){1000}){1000} ?y } STEPS (?i ?s ?p ?o) } LIMIT 1",
                        ":b"),
                from("nested stars", nest(80, "(", ":p", ")*"), ":a", ":b", ":c")
                        .mustWork());
    }

    private static List<OversizedQuery> nestings() {
        String doubling = join(60, " ", i -> "PATH @n" + (i + 1) + " AS (@n" + i + "/@n" + i + ")");
        return List.of(
                from("10,000 parentheses", nest(10_000, "(", ":p", ")"), ":b"),
                from("parentheses that could be tests until the end", nest(60, "(", ":p", "/self)"), ":b")
                        .mustWork(),
                from("10,000 negations", "!".repeat(10_000) + ":p", ":b"),
                from("10,000 tests in tests", nest(10_000, "TP(_o, ", ":p", ")"), ":b"),
                from("40 tests in tests", nest(40, "TP(_o, (", ":p", ")+)"), ":b")
                        .mustWork(),
                from("10,000 parentheses in an expression", "T(" + nest(10_000, "(", "true", ")") + ")", ":b"),
                from("10,000 constraints in constraints", nest(10_000, "next::[?c : { [] ", ":p", " [] }]"), ":b"),
                from("25 tests in EXISTS in tests", nest(25, "T(EXISTS { [] ", ":p", " [] })"), ":b"),
                on("10,000 groups", "SELECT ?y " + nest(10_000, "{ ", ":a :p{2} ?y", " }"), ":c"),
                on("10,000 blank nodes", "SELECT ?y { :a :p " + nest(10_000, "[ :p ", "?y", " ]") + " }", ":c"),
                on("names that double 60 times", "SELECT ?y { PATH @n0 AS (:p) " + doubling + " :a @n60 ?y }", ":b"));
    }

    private static List<OversizedQuery> lengths() {
        String branch = "(:p && T(_o != :none%d) / (:p | ^:q%<d)* ~ :r%<d)";
        String largest = join(450, "|", branch::formatted);
        return List.of(
                from("an expression of " + largest.length() + " characters", largest, ":a", ":b", ":c")
                        .mustWork(),
                from("a sequence of 1,000", join(1000, "/", i -> ":p"), ":b").mustWork(),
                from("a sequence of 9,001", join(9001, "/", i -> ":p"), ":b"),
                from("a sequence of 100,000", join(100_000, "/", i -> ":p"), ":b"),
                from("9,000 alternatives", join(9000, "|", i -> ":q" + i) + "|:p", ":b"),
                from("9,000 tests", join(9000, "||", i -> ":q" + i) + "||:p", ":b"),
                on(
                                "a count over 9,000 tests",
                                "SELECT (COUNT(*) AS ?n) { :a " + join(9000, "||", i -> ":q" + i) + "||:p ?y }",
                                "1")
                        .mustWork(),
                on(
                        "a join of 9,000 patterns",
                        "SELECT ?y { :a :p ?y . " + join(9000, " ", i -> ":a :p ?v" + i + " .") + " }",
                        ":b"),
                from("9,000 intersections", join(9000, "&", i -> ":p"), ":b"),
                from("100,000 terms in an expression", "T(" + join(100_000, "+", i -> "1") + " > 0)", ":b"),
                on(
                        "20 variables under a repetition",
                        CYCLE + " :x :q :y ; :r :y .",
                        "SELECT ?y { :a (" + join(20, "/", i -> "?v" + i) + "){1,1} ~ :q ?y }",
                        ":c"),
                on(
                                "a path after a megabyte of values",
                                "SELECT ?y { VALUES ?x { " + join(100_000, " ", i -> ":n" + i) + " :a } ?x :p{2} ?y }",
                                ":c")
                        .mustWork());
    }

    private static List<OversizedQuery> rewritings() {
        String classes = join(20_000, " ", i -> ":C" + i + " rdfs:subClassOf :C" + (i + 1) + " .") + " :a a :C0 .";
        String properties = join(5000, " ", i -> ":q" + i + " rdfs:subPropertyOf :q" + (i + 1) + " .") + CYCLE
                + " :p rdfs:subPropertyOf :q0 .";
        return List.of(
                on("a class above 20,000", classes, "SELECT ?x { ?x a :C20000 }", ":a")
                        .mustWork(),
                on("20,000 classes of one node", classes, "SELECT (COUNT(*) AS ?n) { :a a ?c }", "20001")
                        .mustWork(),
                on("a property above 5,000", properties, "SELECT ?y { :a :q5000 ?y }", ":b")
                        .mustWork(),
                on(
                        "1,000 steps above 5,000 properties",
                        properties,
                        "SELECT ?y { :a " + join(1000, "/", i -> ":q5000") + " ?y }",
                        ":b"));
    }

    private static List<OversizedQuery> walks() {
        String diamonds = Graphs.diamonds(60);
        String all = "ALL SHORTEST { :n0 :p+ :n60 } ";
        String firstRows = "SELECT (COUNT(?o) AS ?n) { SELECT * { %s STEPS (?i ?s ?p ?o) } LIMIT %d }";
        return Stream.of(
                        on(
                                "the count of 2^60 walks",
                                diamonds,
                                "SELECT (COUNT(*) AS ?n) { " + all + "WALK ?w }",
                                Long.toString(1L << 60)),
                        on("ten rows of 2^60 walks", diamonds, firstRows.formatted(all, 10), "10"),
                        on("ten whole walks of 2^60", diamonds, firstRows.formatted(all + "WALK ?w", 1200), "1200"),
                        on(
                                "the best ten of 2^60 walks",
                                diamonds,
                                "SELECT (COUNT(?o) AS ?n) { SHORTEST 10 { :n0 :p+ :n60 } STEPS (?i ?s ?p ?o) }",
                                "1200"),
                        on(
                                "a million of 2^60 trails",
                                diamonds,
                                firstRows.formatted("ALL TRAIL { :n0 :p+ ?y }", 1_000_000),
                                "1000000"))
                .map(OversizedQuery::mustWork)
                .toList();
    }

    private OversizedQuery mustWork() {
        return new OversizedQuery(name, data, text, answer, false);
    }

    private static OversizedQuery from(String name, String path, String... ends) {
        return new OversizedQuery(name, CYCLE, "SELECT DISTINCT ?y { :a " + path + " ?y }", rows(ends), true);
    }

    private static OversizedQuery on(String name, String query, String row) {
        return on(name, CYCLE, query, row);
    }

    private static OversizedQuery on(String name, String data, String query, String row) {
        return new OversizedQuery(name, data, query, rows(row), true);
    }

    private static String nest(int depth, String opening, String centre, String closing) {
        return opening.repeat(depth) + centre + closing.repeat(depth);
    }

    private static String join(int count, String separator, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
    }
}
