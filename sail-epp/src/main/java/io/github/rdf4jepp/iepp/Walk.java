package io.github.rdf4jepp.iepp;

import java.util.List;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * A walk that matches a path.
 *
 * @param statements those that it crosses, in order and as the graph has them, with no context
 * @param cost the sum of their costs, or null without {@link WalkOptions#costBy}
 */
public record Walk(
        Value start,
        Value end,
        List<Statement> statements,
        @Nullable Literal cost) {
    /** Copies the statements. */
    public Walk {
        statements = List.copyOf(statements);
    }

    /** How many statements it crosses. */
    public int length() {
        return statements.size();
    }
}
