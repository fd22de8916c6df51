package io.github.rdf4jepp.internal.reasoning.ruleset;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.reasoning.backward.Rewriting;
import io.github.rdf4jepp.internal.reasoning.backward.Tabling;
import io.github.rdf4jepp.internal.reasoning.proof.Contradictions;
import io.github.rdf4jepp.internal.reasoning.proof.Derivation;
import io.github.rdf4jepp.internal.reasoning.proof.Fact;
import io.github.rdf4jepp.internal.reasoning.proof.Prover;
import io.github.rdf4jepp.internal.reasoning.rhodf.RhoDfSchema;
import io.github.rdf4jepp.internal.reasoning.rule.RuleFile;
import io.github.rdf4jepp.internal.reasoning.shacl.ShaclRules;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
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

    /** Whether the settings let rules conclude terms that the store lacks, beyond those of the RDFS vocabulary. */
    public static boolean needsOwnIds(Settings settings) {
        return settings.get(Settings.RULES) == Rules.OWL_RL || settings.get(Settings.SHACL_RULES);
    }

    /**
     * Reads the schema from the graph that holds it.
     *
     * @param all all graphs, any of which may state an equality
     */
    public static Schema read(Settings settings, Graph graph, Graph all, Guard guard) {
        Rules rules = settings.get(Settings.RULES);
        RuleFile file = fileOf(rules);
        ShaclRules users =
                settings.get(Settings.SHACL_RULES) ? ShaclRules.read(settings, graph, guard) : ShaclRules.NONE;
        warn(users.skipped().stream()
                .map(rule -> "Skipped a sh:rule of " + rule.shape() + ": " + rule.reason())
                .toList());
        if (!users.isEmpty()
                || (file.hasEquality()
                        && all.links(all.terms().id(OWL.SAMEAS))
                                .sample(Graph.ANY, Graph.ANY, Position.PREDICATE)
                                .exists())) {
            return new WholeSchema(file, users);
        }
        RuleFile rhoDf = fileOf(Rules.RHO_DF);
        RuleSchema specialized = rules == Rules.RHO_DF ? null : RuleSchema.read(file, graph, guard);
        if (rules == Rules.RHO_DF || (rules == Rules.OWL && specialized != null && !specialized.goesBeyond(rhoDf))) {
            RhoDfSchema rewritten = new RhoDfSchema(
                    graph,
                    guard,
                    evidence -> specialize(rhoDf, evidence.schemaGraph(), evidence.guard()).rewriting.program);
            return rewritten.isTangled() ? specialize(rhoDf, graph, guard) : rewritten;
        }
        return specialized == null ? new WholeSchema(file, users) : specialized;
    }

    /** Logs each fault, once. */
    public static void warn(List<String> faults) {
        for (String fault : faults) {
            if (WARNED.size() < MOST_WARNINGS && WARNED.add(fault)) {
                LOG.warn("{}", fault);
            }
        }
    }

    /** A proof of the triple, or null if it does not hold. Without a schema only a stated triple does. */
    static @Nullable Derivation prove(List<Value> triple, @Nullable Schema schema, Evidence evidence) {
        Graph closure = schema == null ? evidence.stored() : schema.closure(evidence);
        Terms terms = closure.terms();
        Fact fact = new Fact(terms.id(triple.get(0)), terms.id(triple.get(1)), terms.id(triple.get(2)));
        Derivation stated = Derivation.stated(evidence.stored(), fact);
        if (stated != null || schema == null) {
            return stated;
        }
        IRI general = DirectGraph.generalOf(triple.get(1));
        if (general == null) {
            return withProver(schema, evidence, prover -> prover.prove(fact));
        }
        boolean holds = evidence.hasNullContext()
                && new DirectGraph(closure, () -> closure, evidence.guard())
                        .links(fact.predicate())
                        .match(fact.subject(), fact.object())
                        .exists();
        Derivation premise = holds ? prove(List.of(triple.get(0), general, triple.get(2)), schema, evidence) : null;
        return premise == null ? null : new Derivation(fact, "direct", List.of(premise));
    }

    /** The contradictions, each with its proof. */
    static List<Derivation> contradictions(Schema schema, Evidence evidence) {
        return withProver(schema, evidence, Contradictions::find);
    }

    private static <T extends @Nullable Object> T withProver(
            Schema schema, Evidence evidence, Function<Prover, T> question) {
        if (schema instanceof WholeSchema whole) {
            return whole.derive(evidence)
                    .inspect(closure -> question.apply(new Prover(
                            closure.program, closure.relations(false), closure.relations(true), evidence, closure)));
        }
        Rewriting rewriting = (schema instanceof RuleSchema own
                        ? own
                        : specialize(fileOf(Rules.RHO_DF), evidence.schemaGraph(), evidence.guard()))
                .rewriting;
        Tabling closure = Tabling.of(rewriting, evidence);
        return question.apply(new Prover(rewriting.program, closure, closure.schema(), evidence, null));
    }

    private static RuleSchema specialize(RuleFile withoutEquality, Graph graph, Guard guard) {
        return Objects.requireNonNull(RuleSchema.read(withoutEquality, graph, guard));
    }

    private static RuleFile fileOf(Rules rules) {
        return RuleFile.named(rules.toString());
    }
}
