package io.github.rdf4jepp.internal.reasoning.ruleset;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.reasoning.backward.Rewriting;
import io.github.rdf4jepp.internal.reasoning.backward.Tabling;
import io.github.rdf4jepp.internal.reasoning.forward.RentedLinks;
import io.github.rdf4jepp.internal.reasoning.forward.RuleSource;
import io.github.rdf4jepp.internal.reasoning.forward.SharedConclusions;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import io.github.rdf4jepp.internal.reasoning.rule.RuleFile;
import io.github.rdf4jepp.internal.reasoning.rule.Specializer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.jspecify.annotations.Nullable;

/** A rule set that is specialized by the schema. A look-up derives its own answers, until it pays to derive and keep all. */
final class RuleSchema implements Schema {
    final Rewriting rewriting;
    final SharedConclusions conclusions;

    private final List<String> faults;

    private RuleSchema(Rewriting rewriting, SharedConclusions conclusions, List<String> faults) {
        this.rewriting = rewriting;
        this.conclusions = conclusions;
        this.faults = faults;
    }

    /**
     * Specializes the rules until the schema's closure makes no more. Null if they can conclude an equality, which may
     * change any triple.
     */
    static @Nullable RuleSchema read(RuleFile file, Graph graph, Guard guard) {
        Specializer specializer = new Specializer(file, graph::links, new RuleContext(graph.terms(), guard));
        long sameAs =
                file.hasEquality() ? Layers.key(Layers.WHOLE, graph.terms().id(OWL.SAMEAS)) : -1;
        Set<Rule> rules = new LinkedHashSet<>();
        Rewriting rewriting = new Rewriting(new Program(file, Set.of()));
        while (true) {
            Guard memory = guard.child();
            memory.charge(rewriting.bytes());
            Tabling closure = Tabling.ofSchema(rewriting, graph, memory);
            boolean grew = rules.addAll(
                    rules.isEmpty()
                            ? specializer.rules(closure)
                            : specializer.rulesChangedBy(rewriting.program, closure));
            memory.releaseAll();
            if (!grew) {
                break;
            }
            rewriting = new Rewriting(new Program(file, new LinkedHashSet<>(rules)));
            if (rewriting.program.heads().contains(sameAs)) {
                return null;
            }
        }
        Program program = rewriting.program;
        List<String> faults = new ArrayList<>(specializer.faults());
        faults.addAll(
                file.names().contains("hasValue") || file.hasEquality()
                        ? OwlVocabulary.brokenRestrictions(graph)
                        : List.of());
        return new RuleSchema(rewriting, new SharedConclusions(RuleSource.of(evidence -> program)), faults);
    }

    /** Whether it has a rule that the other file lacks. */
    boolean goesBeyond(RuleFile other) {
        Set<String> names = other.names();
        return !faults.isEmpty() || rewriting.program.given().stream().anyMatch(rule -> !names.contains(rule.name));
    }

    @Override
    public long bytes() {
        return rewriting.bytes() + conclusions.bytes();
    }

    @Override
    public boolean derives(int predicate) {
        return !rewriting
                .program
                .rulesGiving(Layers.key(Layers.WHOLE, predicate))
                .isEmpty();
    }

    @Override
    public List<Integer> derivedFrom(Set<Integer> storedPredicates, Terms terms) {
        return rewriting.derivedPredicates(terms);
    }

    @Override
    public @Nullable List<IRI> merged(int predicate, Terms terms) {
        return rewriting.merged(predicate, terms);
    }

    @Override
    public List<String> faults() {
        return faults;
    }

    @Override
    public Graph closure(Evidence evidence) {
        return new RuleGraph(this, evidence);
    }

    @Override
    public void expectAll(Graph closure) {
        if (closure.links(Graph.ANY) instanceof RentedLinks all) {
            all.expectAll();
        }
    }

    @Override
    public Schema succeeding(Schema earlier) {
        return earlier instanceof RuleSchema old
                        && old.rewriting.program.given().equals(rewriting.program.given())
                ? new RuleSchema(rewriting, old.conclusions, faults)
                : this;
    }
}
