package io.github.rdf4jepp.internal.workbench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.servlet.ServletException;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.jspecify.annotations.Nullable;

/** Removes the statements that match a form, and says how many there were. */
final class RemovePage {
    /** The parameter with which Summary is told the count. */
    static final String REMOVED = "removed";

    private RemovePage() {}

    static Page remove(Visit visit) throws IOException, ServletException {
        TypedTerms terms = new TypedTerms(visit);
        Resource subject = terms.in("subj", Resource.class);
        IRI predicate = terms.in("pred", IRI.class);
        Value object = terms.in("obj", Value.class);
        @Nullable Resource[] contexts = terms.contexts();
        if (subject == null && predicate == null && object == null && contexts.length == 0) {
            throw Refusal.badRequest("Give at least one term. Clear removes everything.");
        }
        // A browser sends each line break of the field as CR LF.
        List<@Nullable Value> spellings = new ArrayList<>(Collections.singleton(object));
        if (visit.parameter("obj").strip().contains("\r\n")) {
            visit.parameters().put("obj", visit.parameter("obj").replace("\r\n", "\n"));
            spellings.add(terms.in("obj", Value.class));
        }
        Counter removed = new Counter();
        try (RepositoryConnection connection = visit.repository().getConnection()) {
            connection.begin();
            for (Value spelling : spellings) {
                connection.exportStatements(subject, predicate, spelling, false, removed, contexts);
                connection.remove(subject, predicate, spelling, contexts);
            }
            connection.commit();
        }
        if (removed.count > 0) {
            return Page.redirect(visit, "summary?" + REMOVED + "=" + removed.count);
        }
        return visit.showStock(Map.of())
                .with(FormFacts.entered(visit))
                .with(Findings.notice(countText(0)
                        + " No stated one matches, and an inferred one goes only with what it follows from."));
    }

    static String countText(long count) {
        return String.format(Locale.ROOT, "Removed %,d statement%s.", count, count == 1 ? "" : "s");
    }

    private static final class Counter extends AbstractRDFHandler {
        private long count;

        @Override
        public void handleStatement(Statement statement) {
            count++;
        }
    }
}
