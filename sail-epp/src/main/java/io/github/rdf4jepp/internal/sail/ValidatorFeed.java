package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.host.StatementListener;
import io.github.rdf4jepp.internal.host.Validator;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * Tells a ShaclSail above how a transaction changes the closure, since it validates only around the changes that it
 * hears of. What follows from an added statement is reported as added. What followed from a removed one is reported as
 * removed even if it still holds, which only makes ShaclSail look again. That is for ρdf: under other rules a
 * statement's consequences depend on the rest of the data, so each write counts as a change of the schema.
 */
final class ValidatorFeed implements StatementListener {
    private final Reader reader;
    private final SailState state;
    private @Nullable Validator validator;
    private Round round;

    private record Write(Statement statement, boolean added) {}

    ValidatorFeed(Reader reader, SailState state) {
        this.reader = reader;
        this.state = state;
        this.round = new Round();
    }

    /** Starts to report to a validator, or with null stops. */
    void reportTo(@Nullable Validator listening) {
        validator = listening;
    }

    /** Forgets a transaction, and prepares for the next. */
    void reset() {
        if (round.changesSchema) {
            state.schemaWriters.end();
        }
        round = new Round();
    }

    @Override
    public void written(Statement statement, boolean added) {
        round.unreported.add(new Write(statement, added));
    }

    /** Reports what the store has told. That reads the schema, so it waits until the store's call is over. */
    void report() {
        for (Write write = round.unreported.poll(); write != null; write = round.unreported.poll()) {
            if (validator != null) {
                round.report(write);
            }
        }
    }

    /** As {@link #report}, when validation may be next. */
    void flush() {
        report();
        if (validator != null && !round.written.isEmpty() && state.schemaWriters.anySince(round.began)) {
            validator.validateEverything();
        }
    }

    /** One transaction. */
    private final class Round {
        final Deque<Write> unreported = new ArrayDeque<>();
        /** Whether each written statement was last added or removed. */
        final Map<Statement, Boolean> written = new HashMap<>();
        /** From how many of the added statements each reported one follows. */
        final Map<Statement, Integer> supports = new HashMap<>();

        final long began = state.schemaWriters.mark();
        final Settings settings = state.settings();
        final Consequences consequences = new Consequences(this::inSchema);
        boolean changesSchema;

        void report(Write write) {
            Statement stated = write.statement;
            boolean wasAdded = Boolean.TRUE.equals(written.put(stated, write.added));
            if (changesSchema || !settings.get(Settings.REASONING)) {
                mark(stated, write.added);
                return;
            }
            boolean isLocal = settings.get(Settings.RULES) == Rules.RHO_DF
                    && !settings.get(Settings.SHACL_RULES)
                    && !isSchema(stated);
            List<Statement> following = isLocal ? consequences.of(stated) : List.of();
            if (!isLocal || following.stream().anyMatch(this::isSchema)) {
                reportSchemaChange();
                mark(stated, write.added);
                return;
            }
            int change = (write.added ? 1 : 0) - (wasAdded ? 1 : 0);
            following.forEach(statement -> mark(statement, supports.merge(statement, change, Integer::sum) > 0));
        }

        /** Serializable validation writes what was reported to a copy of the store, so stale inferences must go. */
        private void reportSchemaChange() {
            changesSchema = true;
            state.schemaWriters.begin();
            for (Statement statement : supports.keySet()) {
                mark(statement, written.get(statement));
            }
            supports.clear();
            if (validator != null) {
                validator.validateEverything();
            }
        }

        /** Any report may make ShaclSail stop listening, if the transaction has grown too large for that. */
        private void mark(Statement statement, @Nullable Boolean added) {
            if (validator == null) {
                return;
            } else if (added == null) {
                validator.markUnchanged(statement);
            } else if (added) {
                validator.markAdded(statement);
            } else {
                validator.markRemoved(statement);
            }
        }

        private boolean isSchema(Statement statement) {
            List<IRI> graphs = settings.get(Settings.SCHEMA_GRAPHS);
            return consequences.isSchema(statement.getPredicate())
                    && (graphs.isEmpty() || (statement.getContext() instanceof IRI graph && graphs.contains(graph)));
        }

        private List<Value> inSchema(Resource subject, IRI property) {
            Resource[] graphs = settings.get(Settings.SCHEMA_GRAPHS).toArray(new Resource[0]);
            List<Value> objects = new ArrayList<>();
            try (CloseableIteration<? extends Statement> found =
                    reader.statements(subject, property, null, true, graphs)) {
                while (found.hasNext()) {
                    objects.add(found.next().getObject());
                }
            }
            return objects;
        }
    }
}
