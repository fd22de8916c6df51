package io.github.rdf4jepp.internal.host;

import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.sail.SailConnectionListener;

/** Hears of writes through the only methods of a listener that RDF4J 4 has. They are marked for removal. */
@SuppressWarnings("removal")
public interface StatementListener extends SailConnectionListener {
    /** Tells any listener that a statement was added or removed. */
    static void tell(SailConnectionListener listener, Statement statement, boolean added) {
        if (added) {
            listener.statementAdded(statement);
        } else {
            listener.statementRemoved(statement);
        }
    }

    /** Called for each statement that is added or removed. */
    void written(Statement statement, boolean added);

    @Override
    default void statementAdded(Statement statement) {
        written(statement, true);
    }

    @Override
    default void statementRemoved(Statement statement) {
        written(statement, false);
    }
}
