package io.github.rdf4jepp.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Marks the groups whose scope the host's parser gets wrong, so that it neither moves nor refuses them. The parser package
 * takes the marks out again.
 */
final class ScopeMarks {

    private static final Pattern AS = Pattern.compile("\\bAS\\b", Pattern.CASE_INSENSITIVE);

    private final Source source;
    private final Prologue prologue;
    private final Markers markers;
    private @Nullable Boolean mayAssign;
    private @Nullable Boolean hasValues;

    /** The text to put before a group, and after it. */
    record Marks(String before, String after) {}

    ScopeMarks(Source source, Prologue prologue, Markers markers) {
        this.source = source;
        this.prologue = prologue;
        this.markers = markers;
    }

    /**
     * Whether the text may assign a variable. The host then goes wrong: it takes the variables of a {@code FILTER EXISTS},
     * a {@code GRAPH} or a {@code MINUS} below {@code SELECT *} for bound ones, and an aggregate inside an {@code EXISTS} for one of the query around it.
     */
    boolean mayAssign() {
        if (mayAssign == null) {
            mayAssign = AS.matcher(source.text()).find();
        }
        return mayAssign;
    }

    /** For the group of a {@code GRAPH}. If the host is given another variable in place of the name, this keeps the name. */
    Marks graph(@Nullable Token replacedName) {
        String name = replacedName == null ? "[]" : "?" + replacedName.name();
        return new Marks("{ [] ?" + markers.namedGraph() + " " + name + " OPTIONAL { ", " } }");
    }

    /** For an {@code OPTIONAL} or a {@code MINUS}. A spacer may stand just where they may, so the host accepts no more. */
    Marks dependent() {
        String spacer = " VALUES ?" + markers.spacer() + " { 0 } ";
        return new Marks(spacer + "{ VALUES ?" + markers.leftSide() + " { 0 } ", " }" + spacer);
    }

    /** For the pattern of the {@code SELECT *} that ends at the offset, since the host overlooks a final {@code VALUES}. */
    @Nullable
    Marks wildcard(int offset) {
        if (hasValues == null) {
            hasValues = source.text().toUpperCase(Locale.ROOT).contains("VALUES");
        }
        List<String> variables = hasValues ? finalValues(new Lexer(source, prologue, offset)) : List.of();
        return variables.isEmpty() ? null : new Marks("{ ", " []" + markers.mentioning(variables, " }"));
    }

    private static List<String> finalValues(Lexer lexer) {
        int open = 0;
        while (!lexer.at(Token.Kind.END) && open >= 0 && !(open == 0 && lexer.at("VALUES"))) {
            Token token = lexer.next();
            open += token.is("{") ? 1 : token.is("}") ? -1 : 0;
        }
        List<String> variables = new ArrayList<>();
        if (open == 0 && lexer.accept("VALUES")) {
            lexer.accept("(");
            while (lexer.at(Token.Kind.VARIABLE)) {
                variables.add(lexer.next().name());
            }
        }
        return variables;
    }
}
