package io.github.rdf4jepp.internal.reasoning.proof;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.forward.Inspection;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.BodyMatches;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Relations;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import io.github.rdf4jepp.internal.reasoning.rule.Specializer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Proves a triple by running the body of each rule with its head bound, on a closure that is known. */
public final class Prover implements ProofSearch.Grounds {
    final Relations data;
    final Relations schema;
    final Specializer specializer;
    final RuleContext context;
    final Evidence evidence;

    private final Program program;
    private final @Nullable Inspection inspection;
    private final Map<Integer, List<Rule>> redundant = new HashMap<>();
    private final Map<List<Integer>, Derivation> leaves = new HashMap<>();

    /** A prover on the closures of the data and the schema. With an inspection, it knows of equality and queries. */
    public Prover(
            Program program, Relations data, Relations schema, Evidence evidence, @Nullable Inspection inspection) {
        this.program = program;
        this.data = data;
        this.schema = schema;
        this.evidence = evidence;
        this.inspection = inspection;
        this.context =
                inspection == null ? new RuleContext(evidence.stored().terms(), evidence.guard()) : inspection.context;
        this.specializer = new Specializer(program.file, evidence.schemaGraph()::links, context);
        for (Rule rule : specializer.redundantRules(schema)) {
            redundant
                    .computeIfAbsent(Math.max(Graph.ANY, rule.head.predicate()), absent -> new ArrayList<>())
                    .add(rule);
        }
    }

    /** A proof of the fact, or null if it does not hold. */
    public @Nullable Derivation prove(Fact fact) {
        Links links = (fact.inSchema() ? schema : data).links(fact.layer(), fact.predicate());
        if (!links.match(fact.subject(), fact.object()).exists()) {
            return null;
        }
        Guard memory = context.guard.child();
        Derivation proof = ProofSearch.prove(fact, this, memory);
        memory.releaseAll();
        return proof == null ? null : proof.named();
    }

    @Override
    public @Nullable Derivation stated(Fact fact) {
        Derivation found = fact.layer() > Layers.STATED
                ? null
                : Derivation.stated(fact.inSchema() ? evidence.schemaGraph() : evidence.stored(), fact);
        return found == null
                ? null
                : leaves.computeIfAbsent(
                        List.of(fact.subject(), fact.predicate(), fact.object(), found.context), absent -> found);
    }

    @Override
    public void explore(ProofSearch.Goal goal) {
        Fact fact = goal.fact;
        long key = program.keyOf(fact.layer(), fact.predicate());
        boolean isEntry = program.holdsStored(key);
        // A term is only the same as itself by having another name, which its proof must show.
        boolean isReflexive =
                inspection != null && fact.subject() == fact.object() && inspection.isEquality(fact.predicate());
        if (fact.layer() <= Layers.STEP) {
            redundant.getOrDefault(fact.predicate(), List.of()).stream()
                    .filter(rule -> rule.kind != Rule.Kind.CLOSING || fact.layer() == Layers.WHOLE)
                    .forEach(rule -> offer(rule, goal));
        }
        Stream.concat(program.rulesGiving(key).stream(), isEntry ? program.rulesWithOpenHead().stream() : Stream.of())
                .filter(rule -> (fact.layer() != Layers.STATED && !isReflexive) || rule.kind == Rule.Kind.USERS)
                .forEach(rule -> offer(rule, goal));
        if (inspection == null) {
            return;
        }
        Atom triple = new Atom(fact.subject(), fact.predicate(), fact.object());
        Inspection.Application application = isEntry ? inspection.application(triple, fact.inSchema()) : null;
        if (application != null) {
            Function<Atom, Fact> asFact = premise -> factOf(premise, new int[0], fact.inSchema());
            goal.offerChosen(application.rule().name(), usable -> {
                List<Atom> premises =
                        Support.of(triple, application, premise -> usable.test(asFact.apply(premise)), context);
                return premises == null ? null : premises.stream().map(asFact).toList();
            });
        }
        // A name may be replaced by another on any layer.
        for (Rule rule : redundant.getOrDefault(Graph.ANY, List.of())) {
            offer(rule.with(atom -> atom.predicate() == rule.head.predicate() ? atom.on(fact.layer()) : atom), goal);
        }
    }

    /** One term for all names of a thing. */
    int representative(int term) {
        return inspection == null ? term : inspection.representative(term);
    }

    /** The triple that a premise is in a row. */
    Fact factOf(Atom premise, int[] row, boolean inSchema) {
        return new Fact(
                Rule.valueOf(premise.subject(), row),
                Rule.valueOf(premise.predicate(), row),
                Rule.valueOf(premise.object(), row),
                premise.layer(),
                (inSchema || premise.inSchema()) && !evidence.isOwnSchema());
    }

    private void offer(Rule rule, ProofSearch.Goal goal) {
        Fact fact = goal.fact;
        boolean isHidden = rule.head.layer() == Layers.VALUE || rule.head.layer() >= Layers.FIRST_OF_USERS;
        if (goal.isOpen()) {
            new BodyMatches(fact.inSchema() ? schema : data, schema, context)
                    .forEachGiving(rule, fact.subject(), fact.predicate(), fact.object(), row -> {
                        goal.offer(
                                isHidden ? "" : rule.name,
                                rule.shown().stream()
                                        .map(premise -> factOf(premise, row, fact.inSchema()))
                                        .toList());
                        return goal.isOpen();
                    });
        }
    }
}
