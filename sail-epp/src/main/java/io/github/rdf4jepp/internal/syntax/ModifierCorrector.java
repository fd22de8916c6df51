package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.host.CustomAggregates;
import java.util.ArrayList;
import java.util.List;

/** Corrects what follows the pattern of a query or subquery: grouping, {@code HAVING}, slices and the final {@code VALUES}. */
final class ModifierCorrector {
    private static final String[] AGGREGATES = {"COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT"};
    private static final String[] AFTER_HAVING = {"ORDER", "LIMIT", "OFFSET", "VALUES", "BINDINGS"};

    private final Tokens tokens;
    private final Prologue prologue;
    private final Markers markers;
    private final Corrections corrections;

    /**
     * The indexes of a query's parts. One that is absent has the index of the next.
     *
     * @param modifiers the index after the pattern
     * @param order that of whatever follows {@code HAVING}
     */
    private record Clauses(int form, int pattern, int modifiers, int having, int order, int values, int end) {
        boolean hasPattern() {
            return pattern < modifiers;
        }

        boolean hasGroupBy() {
            return modifiers < having;
        }

        boolean hasHaving() {
            return having < order;
        }

        boolean hasValues() {
            return values < end;
        }
    }

    ModifierCorrector(Tokens tokens, Prologue prologue, Markers markers, Corrections corrections) {
        this.tokens = tokens;
        this.prologue = prologue;
        this.markers = markers;
        this.corrections = corrections;
    }

    void correct() {
        if (tokens.isAny(0, "ASK", "CONSTRUCT", "DESCRIBE")) {
            otherForm(clauses(0));
        }
        for (int index = 0; index < tokens.size(); index++) {
            if (tokens.is(index, "SELECT")) {
                Clauses query = clauses(index);
                if (query.hasPattern()) {
                    grouping(query);
                }
            }
        }
    }

    private Clauses clauses(int form) {
        int from = tokens.is(form, "CONSTRUCT") && tokens.is(form + 1, "{") ? tokens.after(form + 1) : form;
        int pattern = tokens.find(from, "{", "GROUP", "HAVING", "ORDER", "LIMIT", "OFFSET", "VALUES", "BINDINGS");
        int modifiers = tokens.is(pattern, "{") ? tokens.after(pattern) : pattern;
        int order = tokens.find(modifiers, AFTER_HAVING);
        int values = tokens.find(order, "VALUES", "BINDINGS");
        int having = Math.min(order, tokens.find(modifiers, "HAVING"));
        return new Clauses(form, pattern, modifiers, having, order, values, tokens.find(values));
    }

    /** Only in {@code SELECT} does the host apply every modifier, and in their order. So they go into a subquery. */
    private void otherForm(Clauses query) {
        boolean onlySortsOrSlices =
                query.modifiers == query.order && !query.hasValues() && !hasAggregate(query.order, query.values);
        boolean isRead = onlySortsOrSlices && query.hasPattern() && !tokens.is(0, "ASK");
        if (query.modifiers == query.end || isRead || !(query.hasPattern() || tokens.is(0, "DESCRIBE"))) {
            return;
        }
        boolean isWildcard = tokens.is(1, "*");
        String mentions = isWildcard ? markers.mentioning(valuesVariables(query), "") : "";
        String rest = mentions.isEmpty() ? " } " : " []" + mentions + " } ";
        corrections.insert(
                tokens.get(query.pattern).start(),
                isWildcard ? " { SELECT * " : " { SELECT (0 AS ?" + markers.everyVariable() + ") ");
        if (!query.hasPattern()) {
            corrections.insert(tokens.get(query.pattern).start(), "{" + rest);
        } else if (!mentions.isEmpty()) {
            corrections.insert(tokens.get(query.pattern).start(), "{ ");
            corrections.insert(tokens.get(query.modifiers - 1).end(), rest);
        }
        if (query.hasPattern()) {
            grouping(query);
        }
        corrections.insert(tokens.get(query.end - 1).end(), " }");
    }

    private void grouping(Clauses query) {
        if (query.modifiers == query.end) {
            return;
        }
        boolean sortsByAggregate = hasAggregate(query.order, query.values);
        boolean isGrouped = query.hasGroupBy()
                || sortsByAggregate
                || hasAggregate(query.form, query.pattern)
                || hasAggregate(query.having, query.order);
        if (query.hasHaving()) {
            having(query, isGrouped);
        } else if (isGrouped && !query.hasGroupBy() && (query.hasValues() || sortsByAggregate)) {
            // With HAVING the host makes the one group at once, and not after VALUES or ORDER BY.
            corrections.insert(tokens.get(query.modifiers - 1).end(), " HAVING (true) ");
        }
        for (int index = query.order; index < query.values; index = tokens.after(index)) {
            // The host's grammar has aggregates only inside parentheses.
            if (tokens.isAny(index, AGGREGATES) && tokens.is(index + 1, "(")) {
                corrections.insert(tokens.get(index).start(), "(");
                corrections.insert(tokens.get(tokens.after(index + 1) - 1).end(), ")");
            }
        }
    }

    /** The host takes one condition only, and groups even where nothing asks for that. */
    private void having(Clauses query, boolean isGrouped) {
        List<Token> conditionEnds = new ArrayList<>();
        for (int index = query.having + 1; index < query.order; index = tokens.after(index)) {
            if (Tokens.opens(tokens.get(index))) {
                conditionEnds.add(tokens.get(tokens.after(index) - 1));
            } else if (!isFunctionName(index)) {
                return;
            }
        }
        boolean isRead = isGrouped && conditionEnds.size() == 1 && !tokens.isAny(query.having + 1, AGGREGATES);
        if (conditionEnds.isEmpty() || isRead) {
            return;
        }
        if (!isGrouped) {
            corrections.insert(tokens.get(query.pattern).start(), "{ ");
        }
        corrections.replace(tokens.get(query.having), isGrouped ? "HAVING (" : "FILTER (");
        for (Token end : conditionEnds.subList(0, conditionEnds.size() - 1)) {
            corrections.insert(end.end(), " && ");
        }
        corrections.insert(conditionEnds.get(conditionEnds.size() - 1).end(), isGrouped ? ")" : ") }");
    }

    private boolean isFunctionName(int index) {
        Token token = tokens.get(index);
        return token.is("NOT")
                ? tokens.is(index + 1, "EXISTS")
                : (token.isIri() || token.kind() == Token.Kind.WORD) && Tokens.opens(tokens.get(index + 1));
    }

    /** The aggregates inside braces belong to another query. */
    private boolean hasAggregate(int from, int to) {
        for (int index = from; index < to; index = tokens.is(index, "{") ? tokens.after(index) : index + 1) {
            if (tokens.is(index + 1, "(") && (tokens.isAny(index, AGGREGATES) || isCustomAggregate(index))) {
                return true;
            }
        }
        return false;
    }

    private boolean isCustomAggregate(int index) {
        Token name = tokens.get(index);
        return (name.kind() == Token.Kind.IRI || (name.kind() == Token.Kind.PREFIXED_NAME && prologue.knows(name)))
                && CustomAggregates.has(prologue.iri(name).stringValue());
    }

    private List<String> valuesVariables(Clauses query) {
        List<String> names = new ArrayList<>();
        for (int index = query.values; index < query.end; index++) {
            if (tokens.get(index).kind() == Token.Kind.VARIABLE) {
                names.add(tokens.get(index).name());
            }
        }
        return names;
    }
}
