package io.github.rdf4jepp.internal.translation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The elements of a generated group. Each is added to by one owner, and then becomes part of another. */
final class Pattern {
    /** Stands for a line break that takes indentation, which one inside a user's string must not. */
    static final char BREAK = '\uFFFF';

    private static final int LONGEST_LINE = 80;
    private static final int LONGEST_TEXT = 4 << 20;

    private final List<String> elements = new ArrayList<>();
    private final Set<String> bound = new HashSet<>();
    private int length;

    static Pattern triple(Term subject, Term predicate, Term object) {
        return path(subject, predicate.text(), object).binding(List.of(predicate));
    }

    static Pattern path(Term subject, String path, Term object) {
        return new Pattern().add(subject + " " + path + " " + object + " .").binding(List.of(subject, object));
    }

    static Pattern values(Term variable, List<?> values) {
        String listed = values.stream().map(Object::toString).collect(Collectors.joining(" "));
        return new Pattern().add("VALUES " + variable + " { " + listed + " }").binding(List.of(variable));
    }

    static Pattern union(List<Pattern> branches) {
        if (branches.size() == 1) {
            return branches.get(0);
        }
        Pattern union = new Pattern();
        union.bound.addAll(branches.get(0).bound);
        branches.forEach(branch -> union.bound.retainAll(branch.bound));
        List<String> texts = branches.stream().map(Pattern::braced).toList();
        String line = String.join(" UNION ", texts);
        return union.add(fits(line) ? line : String.join(BREAK + "UNION ", texts));
    }

    Pattern add(String element) {
        length += element.length();
        if (length > LONGEST_TEXT) {
            throw new Refusal("its translation would be longer than " + (LONGEST_TEXT >> 20) + " MB");
        }
        elements.add(element);
        return this;
    }

    Pattern add(Pattern other) {
        other.elements.forEach(this::add);
        bound.addAll(other.bound);
        return this;
    }

    Pattern filter(Condition condition) {
        String text = condition.text();
        if (condition.equals(Condition.TRUE)) {
            return this;
        } else if (text.startsWith("(NOT EXISTS")) {
            return add("FILTER " + text.substring(1, text.length() - 1));
        } else if ((text.contains("||") || text.replace("!sameTerm", "").contains("sameTerm"))
                && !text.startsWith("EXISTS")) {
            // Hides it from optimizers. Jena's turns a disjunction into a union, which repeats a row that passes twice,
            // and RDF4J's merges the variables of sameTerm, which loses a join.
            return add("FILTER COALESCE" + (text.startsWith("(") ? text : "(" + text + ")"));
        }
        return add(
                text.startsWith("EXISTS")
                        ? "FILTER " + text
                        : text.startsWith("(") ? "FILTER" + text : "FILTER(" + text + ")");
    }

    /** Whether every row binds the variable. It errs towards false. */
    boolean binds(Term variable) {
        return bound.contains(variable.text());
    }

    /** The same rows from a group of its own, so that its {@code BIND} sees nothing that comes before. */
    Pattern grouped() {
        Pattern group = new Pattern().add(braced());
        group.bound.addAll(bound);
        return group;
    }

    /** Each combination of the terms' values once. */
    Pattern distinct(List<Term> terms, Target target) {
        List<String> columns = terms.stream()
                .filter(term -> !term.isConstant())
                .map(Term::text)
                .distinct()
                .toList();
        if (columns.isEmpty()) {
            return new Pattern().filter(Condition.exists(this));
        }
        String listed = String.join(" ", columns);
        // Jena applies a sub-select's DISTINCT to the rows that it is joined with, too.
        String select = target.cautious()
                ? listed + " " + braced() + " GROUP BY " + listed
                : "DISTINCT " + listed + " " + braced();
        return new Pattern().add("{ SELECT " + select + " }").binding(terms);
    }

    String braced() {
        if (elements.isEmpty()) {
            return "{}";
        } else if (length < LONGEST_LINE) {
            String line = "{ " + String.join(" ", elements) + " }";
            if (fits(line)) {
                return line;
            }
        }
        return "{" + indented(BREAK + toString(), "  ") + BREAK + "}";
    }

    static String indented(String text, String indentation) {
        return text.replace(String.valueOf(BREAK), BREAK + indentation);
    }

    @Override
    public String toString() {
        return String.join(String.valueOf(BREAK), elements);
    }

    private Pattern binding(List<Term> terms) {
        terms.forEach(term -> bound.add(term.text()));
        return this;
    }

    private static boolean fits(String line) {
        return line.length() <= LONGEST_LINE && line.indexOf(BREAK) < 0;
    }
}
