package io.github.rdf4jepp.internal.engine.step;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The triples that a test could pass, in a form that an index can look up.
 *
 * @param predicates null for all
 * @param subject an id or {@link Graph#ANY}
 * @param object an id or {@link Graph#ANY}
 * @param exact whether each triple with one of the predicates passes
 * @param stated whether only stored triples are candidates
 */
public record Candidates(@Nullable Set<Integer> predicates, int subject, int object, boolean exact, boolean stated) {
    private static final Candidates SOME = new Candidates(null, Graph.ANY, Graph.ANY, false);

    private Candidates(@Nullable Set<Integer> predicates, int subject, int object, boolean exact) {
        this(predicates, subject, object, exact, false);
    }

    public static Candidates of(TripleTest test, Checks checks, Terms terms) {
        if (checks.resolve(test) instanceof TripleTest.Is is) {
            int term = terms.id(is.term());
            return switch (is.position()) {
                case SUBJECT -> new Candidates(null, term, Graph.ANY, false);
                case PREDICATE -> new Candidates(Set.of(term), Graph.ANY, Graph.ANY, true);
                case OBJECT -> new Candidates(null, Graph.ANY, term, false);
            };
        } else if (test instanceof TripleTest.Any || test instanceof TripleTest.Stated) {
            return new Candidates(null, Graph.ANY, Graph.ANY, true, test instanceof TripleTest.Stated);
        } else if (test instanceof TripleTest.Constraint constraint && constraint.exported()) {
            return of(new TripleTest.Variable(constraint.position(), constraint.variable()), checks, terms)
                    .inexact();
        } else if (!(test instanceof TripleTest.AllOf) && !(test instanceof TripleTest.AnyOf)) {
            return SOME;
        }
        Set<Integer> predicates = null;
        boolean exact = true;
        int statedParts = 0;
        for (TripleTest operand : test.operands()) {
            Candidates part = of(operand, checks, terms);
            exact &= part.exact;
            statedParts += part.stated ? 1 : 0;
            if (part.predicates == null) {
                if (test instanceof TripleTest.AnyOf) {
                    return SOME;
                }
            } else if (predicates == null) {
                predicates = new LinkedHashSet<>(part.predicates);
            } else if (test instanceof TripleTest.AnyOf) {
                predicates.addAll(part.predicates);
            } else {
                predicates.retainAll(part.predicates);
            }
        }
        boolean stated = statedParts > 0
                && (test instanceof TripleTest.AllOf
                        || statedParts == test.operands().size());
        return new Candidates(predicates, Graph.ANY, Graph.ANY, exact && (stated || statedParts == 0), stated);
    }

    private Candidates inexact() {
        return new Candidates(predicates, subject, object, false, stated);
    }
}
