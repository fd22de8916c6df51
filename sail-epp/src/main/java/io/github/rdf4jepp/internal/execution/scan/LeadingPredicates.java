package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.engine.Walkability;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;

/**
 * Finds the predicates whose objects a path goes on to look up one by one. A breadth-first search announces its
 * frontier, but a test, a fixpoint and a search that records walks do not.
 */
final class LeadingPredicates {
    private final Set<Value> predicates = new HashSet<>();
    private final Walkability walkability;
    private final boolean recordsWalks;

    private LeadingPredicates(PathSpec spec) {
        walkability = new Walkability(spec.grammar());
        recordsWalks = spec.walks() != null;
    }

    /** Those of a path. */
    static Set<Value> of(PathSpec spec) {
        LeadingPredicates finder = new LeadingPredicates(spec);
        Grammar grammar = spec.grammar();
        for (Path body : grammar.withDefinitions(spec.path())) {
            Paths.forEachOutsideTests(Paths.normalize(body), finder::inspect);
            Paths.references(body).stream()
                    .filter(grammar::isRecursive)
                    .forEach(name -> finder.addAllSteps(grammar.definition(name)));
        }
        return finder.predicates;
    }

    private void inspect(Path part) {
        if (part instanceof Path.Intersection || part instanceof Path.Difference) {
            if (part.operands().get(0) instanceof Path.Step step
                    && !walkability.allows(part.operands().get(1))) {
                add(step.test());
            }
        } else if (Paths.testOf(part) instanceof TripleTest.AllOf all
                && readsObject(all.operands().get(1))) {
            add(all.operands().get(0));
        } else if (recordsWalks
                && part instanceof Path.Repeat repeat
                && repeat.bounds().upper().isEmpty()) {
            addAllSteps(repeat.body());
        }
    }

    private void addAllSteps(Path path) {
        Paths.forEachOutsideTests(path, part -> {
            if (part instanceof Path.Step step) {
                add(step.test());
            }
        });
    }

    private void add(TripleTest test) {
        if (test instanceof TripleTest.Is is && is.position() == Position.PREDICATE) {
            predicates.add(is.term());
        }
    }

    private static boolean readsObject(TripleTest test) {
        return (test instanceof TripleTest.Not not ? not.test() : test) instanceof TripleTest.Reaches reaches
                && reaches.position() == Position.OBJECT;
    }
}
