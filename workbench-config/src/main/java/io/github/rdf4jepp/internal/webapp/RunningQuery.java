package io.github.rdf4jepp.internal.webapp;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.rdf4jepp.internal.graph.Supervision;
import io.github.rdf4jepp.internal.hosting.Rights;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation of a query or an update.
 *
 * @param began on the clock of {@link System#nanoTime}
 */
record RunningQuery(String id, Client client, String text, long began, Supervision supervision) {
    /**
     * Who asks which repository.
     *
     * @param user null unless the container has logged someone in
     */
    record Client(String repository, @Nullable String user) {}

    /** How an evaluation has ended. */
    enum Outcome {
        OK,
        FAILED,
        TIMED_OUT,
        STOPPED,
        REFUSED;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether someone may see and stop it. */
    boolean isOpenTo(Rights rights) {
        return rights.operate(client.repository())
                || (rights.user() != null && rights.user().equals(client.user()));
    }

    double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }

    /** Its text and names are escaped, so that one of these is always one line. */
    ObjectNode toJson() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("repository", client.repository())
                .put("text", text)
                .put("user", client.user())
                .put("seconds", Math.round(seconds() * 1000) / 1000.0)
                .put("bytes", supervision.bytes());
    }
}
