package io.github.rdf4jepp.internal.endpoint;

import io.github.rdf4jepp.internal.algebra.OwnFunctions;
import io.github.rdf4jepp.internal.algebra.Services;
import io.github.rdf4jepp.internal.algebra.StandardRoot;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.endpoint.client.Client;
import io.github.rdf4jepp.internal.endpoint.client.EndpointAnswer;
import io.github.rdf4jepp.internal.endpoint.client.EndpointException;
import io.github.rdf4jepp.internal.evaluation.ReasoningServices;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.reasoning.ruleset.DirectGraph;
import io.github.rdf4jepp.internal.translation.Entailment;
import io.github.rdf4jepp.internal.translation.Refusal;
import io.github.rdf4jepp.internal.translation.Target;
import io.github.rdf4jepp.internal.translation.Translation;
import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Count;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One read of an endpoint. It chooses between one translated request and the engine. */
final class RemoteQuery {
    private static final Logger LOG = LoggerFactory.getLogger(RemoteQuery.class);

    private final Remote remote;
    private final Client client;
    private final Replica replica;
    private final Passes passes;

    RemoteQuery(Remote remote, boolean includeInferred) {
        this.remote = remote;
        Settings settings = remote.settings();
        Guard guard = new Guard(settings.get(Settings.QUERY_MEMORY).bytes(), Settings.QUERY_MEMORY::key);
        client = new Client(remote.endpoint(), remote.credentials(), settings, guard);
        replica = new Replica(client, settings.get(EndpointSettings.BATCH_SIZE), guard);
        passes = new Passes(replica, settings, includeInferred && settings.get(Settings.REASONING));
    }

    List<BindingSet> rows(TupleExpr query, @Nullable Dataset given, BindingSet bindings) {
        if (Services.usesWeb(query)) {
            throw new QueryEvaluationException("a repository over an endpoint does not look IRIs up on the Web");
        }
        Schema schema = passes.schema();
        Dataset dataset = given;
        if (given == null && query instanceof WrittenQuery written) {
            dataset = written.dataset;
            // Endpoints differ on whether a triple that is in two default graphs counts twice.
            boolean merges = dataset != null && dataset.getDefaultGraphs().size() > 1;
            if (bindings.isEmpty()
                    && !needsEngine(query)
                    && !merges
                    && !mayBeMiscounted(query)
                    && remote.settings().get(EndpointSettings.TRANSLATE)) {
                List<BindingSet> rows =
                        translated(written, schema == null ? Entailment.NONE : new KnownSchema(schema, replica.terms));
                if (rows != null) {
                    return rows;
                }
            }
        }
        QueryConstants.forEach(query, bindings, replica::expect);
        TupleExpr resolved = StandardRoot.resolve(query);
        if (ReasoningServices.areIn(resolved)) {
            resolved = ReasoningServices.answer(resolved, dataset, bindings, passes.rules(), passes::ask);
        }
        return passes.rows(resolved, dataset, bindings, remote.services());
    }

    List<Statement> statements(
            @Nullable Resource subject,
            @Nullable IRI predicate,
            @Nullable Value object,
            Resource[] contexts,
            long most) {
        passes.schema();
        if (object != null) {
            replica.expect(object);
        }
        return passes.all(scope -> scope.statements(subject, predicate, object, contexts), most);
    }

    void cancel() {
        passes.cancel();
    }

    /** Null if there is no translation to rely on, or if the endpoint does not answer all of it. */
    private @Nullable List<BindingSet> translated(WrittenQuery query, Entailment entailment) {
        Translation translation = new Translation(query.text, query.base);
        try {
            Target.Trust trust = trust();
            String text = translation.solutions(new Target(entailment, trust));
            EndpointAnswer answer = query.isAsk ? client.ask(text) : client.select(text);
            if (trust() != trust) {
                // The first answer has shown what the endpoint is. This throws if that answer cannot be relied on.
                translation.solutions(new Target(entailment, trust()));
            }
            // RDF4J drops the one row of an aggregate when it sees in advance that nothing matches.
            boolean lacksTotal = answer.rows().isEmpty()
                    && Trees.find(query, Group.class).stream()
                            .anyMatch(group -> group.getGroupBindingNames().isEmpty());
            if (answer.capped() || lacksTotal) {
                LOG.debug("The endpoint's answer may not be whole, so the engine runs the query.");
                return null;
            }
            String template = translation.template();
            return template == null ? answer.rows() : constructed(template, query.base, answer.rows());
        } catch (Refusal refusal) {
            LOG.debug("The engine runs the query: {}", refusal.getMessage());
            return null;
        } catch (EndpointException failure) {
            if (!failure.blamesQuery()) {
                throw failure;
            }
            LOG.debug("The engine runs the query, because {}", failure.getMessage());
            return null;
        }
    }

    /** Whether the query asks about reasoning, or may meet terms and triples that no sub-property explains. */
    private boolean needsEngine(TupleExpr query) {
        boolean[] namesDirect = {false};
        QueryConstants.forEach(
                query, EmptyBindingSet.getInstance(), term -> namesDirect[0] |= DirectGraph.isDirect(term));
        return ReasoningServices.areIn(query)
                || Trees.find(query, FunctionCall.class).stream()
                        .anyMatch(call -> call.getURI().equals(OwnFunctions.CANONICAL))
                || passes.rules() == Rules.RDFS
                || (passes.rules() != null && namesDirect[0]);
    }

    /** RDF4J's {@code COUNT(*)} skips the rows that bind no variable. */
    private static boolean mayBeMiscounted(TupleExpr query) {
        return Trees.find(query, Group.class).stream()
                .anyMatch(group -> group.getGroupElements().stream()
                                .anyMatch(element ->
                                        element.getOperator() instanceof Count count && count.getArg() == null)
                        && group.getArg().getAssuredBindingNames().stream()
                                .allMatch(name -> name.startsWith("_const_")));
    }

    /**
     * Virtuoso 7 miscounts alternatives and the patterns that other paths become. RDF4J 4 can end a closure early when
     * it reaches a literal, and its answers do not tell it from RDF4J 5.
     */
    private Target.Trust trust() {
        if (remote.endpoint().isVirtuoso()) {
            return Target.Trust.PLAIN_STEPS;
        }
        return remote.endpoint().isRdf4j() ? Target.Trust.NO_CLOSURES : Target.Trust.CAUTIOUS;
    }

    /** A cap shows in the number of solutions and not in that of triples, so the template is filled in here. */
    private List<BindingSet> constructed(String template, @Nullable String base, List<BindingSet> solutions) {
        TupleExpr tree = WrittenQuery.parse(template, base).getTupleExpr();
        BindingSetAssignment rows = new BindingSetAssignment();
        rows.setBindingSets(solutions);
        Trees.find(tree, BindingSetAssignment.class).get(0).replaceWith(rows);
        return passes.rows(tree, null, EmptyBindingSet.getInstance(), null);
    }
}
