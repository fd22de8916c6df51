package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Position;
import java.io.Serializable;
import java.util.Collection;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * Names of the variables that stand in the rewritten text for what was lifted out. They are variables because the host
 * gives a variable predicate one plain statement pattern for each object, and treats IRIs in many ways.
 *
 * @param prefix starts each name, and occurs nowhere in the user's text
 */
public record Markers(String prefix) implements Serializable {
    static Markers absentFrom(String text) {
        String prefix = "_epp0_";
        while (text.contains(prefix)) {
            prefix = "_epp" + ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE) + "_";
        }
        return new Markers(prefix);
    }

    /** The predicate that stands for the lifted path with this index. */
    public String path(int index) {
        return prefix + "path" + index;
    }

    /** The predicate that stands for the body of the remote {@code SERVICE} with this index. */
    public String service(int index) {
        return prefix + "service" + index;
    }

    /** The predicate of patterns that only mention variables, so that {@code SELECT *} finds them. */
    public String mention() {
        return prefix + "mention";
    }

    /** A predicate and objects that mention the variables, and then some text; nothing if there are none. */
    String mentioning(Collection<String> variables, String after) {
        return variables.isEmpty() ? "" : " ?" + mention() + " ?" + String.join(", ?", variables) + after;
    }

    /** The predicate that stands for the pattern of the lifted {@code EXISTS} with this index. */
    public String pattern(int index) {
        return prefix + "pattern" + index;
    }

    /** The variable that the host is given in place of that of a {@code GRAPH}. */
    public String graphAlias() {
        return prefix + "graph";
    }

    /** The variable of a {@code VALUES} that stands for all that comes before an {@code OPTIONAL} or a {@code MINUS}. */
    public String leftSide() {
        return prefix + "left";
    }

    /** The variable of a {@code VALUES} that only keeps other things apart. */
    public String spacer() {
        return prefix + "spacer";
    }

    /** The predicate of the pattern that begins a {@code GRAPH}. */
    public String namedGraph() {
        return prefix + "named";
    }

    /** The only column of a subquery that just holds another form's modifiers, and must hide no variable. */
    public String everyVariable() {
        return prefix + "every";
    }

    /** A triple of a template that no solution fills in. */
    String unboundTriple() {
        return " ?" + prefix + "subject ?" + prefix + "predicate ?" + prefix + "object ";
    }

    /** Whether the variable stands for a position. */
    public boolean isPosition(String variable) {
        return variable.startsWith(prefix + "_")
                && Stream.of(Position.values()).anyMatch(position -> variable.equals(position(position)));
    }

    /** The variable that stands for a position inside a test. */
    public String position(Position position) {
        return prefix + position.keyword();
    }
}
