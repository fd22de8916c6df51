package io.github.rdf4jepp.internal.host;

import java.lang.reflect.Field;
import java.util.List;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.vocabulary.SHACL;
import org.eclipse.rdf4j.sail.SailConnectionListener;
import org.eclipse.rdf4j.sail.SailException;

/** The connection of a ShaclSail above, which shows itself only as a listener. All that is known of its ways is here. */
public record Validator(SailConnectionListener listener) {
    private static final String SHACL = "org.eclipse.rdf4j.sail.shacl.";
    private static final String PLANS = SHACL + "ast.planNodes.";
    private static final String REASONER = SHACL + "wrapper.data.VerySimpleRdfsBackwardsChainingConnection";
    private static final String WHOLE_STORE_FLAG = "shapeRefreshNeeded";
    /** Enough for this SAIL's own frames, and those of a few wrappers between it and a plan. */
    private static final int MOST_FRAMES = 24;

    /** Refuses a ShaclSail whose plans {@link #isReading} would not recognize, as it would then validate too little. */
    public Validator {
        for (String name : List.of(PLANS + "PlanNode", REASONER)) {
            try {
                Class.forName(name, false, listener.getClass().getClassLoader());
            } catch (ClassNotFoundException e) {
                throw new SailException(
                        "the ShaclSail of this RDF4J version cannot stand above EppSail, since it lacks " + name, e);
            }
        }
    }

    /** Whether the listener is the connection of a ShaclSail. */
    public static boolean isBehind(SailConnectionListener listener) {
        return ByName.is(listener, SHACL + "ShaclSailConnection");
    }

    /**
     * Whether the caller is a validation plan. Some plans ask for inferred statements and some do not, so one constraint
     * would pass or fail by which plan is chosen. Nothing but the call stack tells their reads from a user's.
     */
    public static boolean isReading() {
        return StackWalker.getInstance()
                .walk(frames -> frames.limit(MOST_FRAMES)
                        .map(StackWalker.StackFrame::getClassName)
                        .anyMatch(name -> name.startsWith(PLANS) || name.startsWith(REASONER)));
    }

    /** ShaclSail keeps a set of added and one of removed statements. A repeated call takes one out of the other set. */
    public void markAdded(Statement statement) {
        StatementListener.tell(listener, statement, true);
        StatementListener.tell(listener, statement, true);
    }

    /** The reverse of {@link #markAdded}. */
    public void markRemoved(Statement statement) {
        StatementListener.tell(listener, statement, false);
        StatementListener.tell(listener, statement, false);
    }

    /** A statement in both sets counts as in neither. */
    public void markUnchanged(Statement statement) {
        markAdded(statement);
        StatementListener.tell(listener, statement, false);
    }

    /** Has the transaction validated against all the data, as one that changes the shapes is. */
    public void validateEverything() {
        Field flag = ByName.field(listener.getClass(), WHOLE_STORE_FLAG);
        if (flag == null) {
            throw ByName.lacks(
                    listener.getClass(), WHOLE_STORE_FLAG + ", so it cannot validate a change of the schema");
        }
        try {
            flag.setBoolean(listener, true);
        } catch (IllegalAccessException e) {
            throw new SailException("cannot set " + flag, e);
        }
    }
}
