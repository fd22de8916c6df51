package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Selection;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.path.Walks;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses the clauses after the braces of {@code SHORTEST} and {@code ALL}. */
final class ClauseParser {
    private static final List<String> CLAUSES = List.of("MAX", "COST", "LENGTH", "WALK", "STEPS", "NODES");
    private static final String COST_EXAMPLE = ", as in COST ?total BY ?one { _o :weight ?one }";

    private final Source source;
    private final Prologue prologue;
    private final Lexer lexer;
    private final Supplier<TripleTest.Condition> costGroup;
    private final Set<String> clauses = new HashSet<>();
    private final Set<String> variables = new HashSet<>();
    private @Nullable Integer max;
    private Walks.@Nullable Cost cost;
    private @Nullable String length;
    private @Nullable String number;
    private List<String> steps = List.of();
    private List<String> nodes = List.of();

    /** The supplier reads the group of {@code COST}. */
    ClauseParser(Source source, Prologue prologue, Lexer lexer, Supplier<TripleTest.Condition> costGroup) {
        this.source = source;
        this.prologue = prologue;
        this.lexer = lexer;
        this.costGroup = costGroup;
    }

    /** Reads one clause or more, for what stood before the braces. */
    Walks clauses(Selection before) {
        while (CLAUSES.stream().anyMatch(lexer::at)) {
            clause();
        }
        if (clauses.isEmpty()) {
            throw lexer.unexpected("LENGTH ?n, STEPS (?i ?s ?p ?o), NODES (?i ?term), WALK ?w, COST or MAX after "
                    + before.keywords() + " { ... }");
        }
        return new Walks(
                new Selection(before.selector(), before.count(), before.mode(), max),
                cost,
                length,
                number,
                steps,
                nodes);
    }

    /** Reads a cost from its {@code BY} on, as the only clause of {@code SHORTEST}. */
    Walks loneCost(String total) {
        Selection shortest = new Selection(Selection.Selector.SHORTEST, 1, Selection.Mode.ANY, null);
        return new Walks(shortest, cost(total), null, null, steps, nodes);
    }

    private void clause() {
        Token keyword = lexer.next();
        String name = keyword.text().toUpperCase(Locale.ROOT);
        if (!clauses.add(name)) {
            throw source.error(keyword.start(), name + " stands twice after the braces", "Leave one of the two out.");
        } else if (clauses.contains("STEPS") && clauses.contains("NODES")) {
            throw source.error(
                    keyword.start(),
                    "STEPS and NODES exclude each other",
                    "Keep STEPS for a row for each triple, or NODES for a row for each term.");
        }
        switch (name) {
            case "MAX" ->
                max = RepetitionParser.number(source, lexer, Integer.MAX_VALUE, "this MAX")
                        .orElseThrow(() -> lexer.unexpected("a whole number, as in MAX 5"));
            case "COST" -> cost = cost(variable("a variable" + COST_EXAMPLE));
            case "LENGTH" -> length = variable("a variable after LENGTH");
            case "WALK" -> number = variable("a variable after WALK");
            case "STEPS" -> steps = list(4, "four variables", "STEPS (?i ?s ?p ?o)");
            default -> nodes = list(2, "two variables", "NODES (?i ?term)");
        }
    }

    private Walks.Cost cost(String total) {
        lexer.expect("BY", "after the variable" + COST_EXAMPLE);
        Token one = lexer.peek();
        variable("a variable after BY" + COST_EXAMPLE);
        if (!lexer.at("{")) {
            throw lexer.unexpected("a group in braces" + COST_EXAMPLE);
        }
        int start = lexer.peek().start();
        TripleTest.Condition group = costGroup.get();
        if (!new Excerpt(source, prologue, start, lexer.previousEnd())
                .variables()
                .containsKey(one.name())) {
            throw source.error(
                    one.start(),
                    "the group after BY does not bind " + one.text(),
                    "Bind it to the cost of the triple _s _p _o, as in { _o :weight " + one.text() + " }.");
        }
        return new Walks.Cost(total, one.name(), group);
    }

    private List<String> list(int size, String what, String example) {
        lexer.expect("(", "before the " + what + ", as in " + example);
        List<String> names = new ArrayList<>();
        while (names.size() < size) {
            names.add(variable(what + ", as in " + example));
        }
        lexer.expect(")", "after the " + what);
        return List.copyOf(names);
    }

    private String variable(String wanted) {
        Token variable = lexer.expect(Token.Kind.VARIABLE, wanted);
        if (!variables.add(variable.name())) {
            throw source.error(
                    variable.start(),
                    variable.text() + " stands twice in these clauses",
                    "Give one of the two another name.");
        }
        return variable.name();
    }
}
