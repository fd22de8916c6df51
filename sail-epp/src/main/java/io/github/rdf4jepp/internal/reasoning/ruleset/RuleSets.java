package io.github.rdf4jepp.internal.reasoning.ruleset;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.reasoning.owl.OwlProofs;
import io.github.rdf4jepp.internal.reasoning.owl.OwlSchema;
import io.github.rdf4jepp.internal.reasoning.proof.Derivation;
import io.github.rdf4jepp.internal.reasoning.proof.Fact;
import io.github.rdf4jepp.internal.reasoning.proof.Rule;
import io.github.rdf4jepp.internal.reasoning.rdfs.RdfsProofs;
import io.github.rdf4jepp.internal.reasoning.rdfs.RdfsSchema;
import io.github.rdf4jepp.internal.reasoning.rhodf.RhoDfSchema;
import io.github.rdf4jepp.settings.Rules;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What each choice of {@link Rules} reads, concludes and proves. */
public final class RuleSets {
    private static final Logger LOG = LoggerFactory.getLogger(RuleSets.class);
    private static final int MOST_WARNINGS = 1000;

    /** A schema is read again after each change, and its faults stay. */
    private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

    private RuleSets() {}

    /** Reads the schema from the graph that holds it. */
    public static Schema read(Rules rules, Graph graph, Guard guard) {
        return switch (rules) {
            case RHO_DF -> new RhoDfSchema(graph, guard);
            case RDFS -> new RdfsSchema(graph, guard);
            case OWL -> OwlSchema.read(graph, guard, sources -> new RhoDfSchema(graph, guard, sources, true));
        };
    }

    /** Logs each fault of the schema, once. */
    public static void warn(Schema schema) {
        for (String fault : schema.faults()) {
            if (WARNED.size() < MOST_WARNINGS && WARNED.add(fault)) {
                LOG.warn("{}", fault);
            }
        }
    }

    /** A proof of the fact, or null if it does not hold. Without rules only a stated triple does. */
    public static @Nullable Derivation prove(Fact fact, @Nullable Rules rules, Evidence evidence) {
        Graph stored = evidence.stored();
        Derivation stated = Derivation.stated(stored, fact.subject(), fact.predicate(), fact.object());
        if (stated != null || rules == null) {
            return stated;
        }
        IRI general = DirectGraph.generalOf(stored.terms().value(fact.predicate()));
        if (general != null) {
            return proveDirect(fact, general, rules, evidence);
        }
        return rules == Rules.RDFS
                ? RdfsProofs.prove(fact, stored, evidence.schemaGraph(), evidence.hasNullContext(), evidence.guard())
                : OwlProofs.prove(fact, stored, evidence.schemaGraph(), rules == Rules.OWL, evidence.guard());
    }

    private static @Nullable Derivation proveDirect(Fact fact, IRI general, Rules rules, Evidence evidence) {
        Guard guard = evidence.guard();
        Graph closure = read(rules, evidence.schemaGraph(), guard)
                .closure(evidence.stored(), evidence.schemaGraph(), evidence.hasNullContext(), guard);
        boolean holds = evidence.hasNullContext()
                && new DirectGraph(closure, () -> closure, guard)
                        .links(fact.predicate())
                        .match(fact.subject(), fact.object())
                        .exists();
        Fact wider = new Fact(fact.subject(), closure.terms().id(general), fact.object(), false);
        Derivation premise = holds ? prove(wider, rules, evidence) : null;
        return premise == null ? null : new Derivation(fact, Rule.DIRECT, List.of(premise));
    }
}
