package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Call;
import io.github.rdf4jepp.internal.reasoning.rule.Equation;
import io.github.rdf4jepp.internal.reasoning.rule.Premise;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One alternative of a rule's body.
 *
 * @param matched the variables of SPARQL that its patterns bind
 * @param assigned the term of each variable that it assigns
 * @param description stated triples that a proof shows beside its patterns
 */
record Body(List<Premise> premises, Set<String> matched, Map<String, Integer> assigned, List<Atom> description) {
    static final List<Body> TRUE = of();

    /** A rule cannot be written as rules of the evaluator. */
    static final class Untranslatable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Untranslatable() {
            super(null, null, false, false);
        }
    }

    /** The one alternative that has these premises. */
    static List<Body> of(Premise... premises) {
        return List.of(new Body(List.of(premises), Set.of(), Map.of(), List.of()));
    }

    /** Each alternative of one with each of the other. */
    static List<Body> both(List<Body> one, List<Body> other) {
        return limited(one.stream()
                .flatMap(left -> other.stream().map(left::and))
                .limit(Deriving.MOST_ALTERNATIVES + 1)
                .toList());
    }

    static List<Body> either(List<Body> one, List<Body> other) {
        return limited(Stream.concat(one.stream(), other.stream()).toList());
    }

    Body and(Body other) {
        // An assignment that fails leaves its variable free for a pattern, which no premise can say.
        if (!Collections.disjoint(assigned.keySet(), other.matched)
                || !Collections.disjoint(other.assigned.keySet(), matched)
                || !Collections.disjoint(assigned.keySet(), other.assigned.keySet())) {
            throw new Untranslatable();
        }
        Map<String, Integer> all = new HashMap<>(assigned);
        all.putAll(other.assigned);
        return new Body(
                Stream.concat(premises.stream(), other.premises.stream())
                        .distinct()
                        .toList(),
                Stream.concat(matched.stream(), other.matched.stream()).collect(Collectors.toSet()),
                all,
                Stream.concat(description.stream(), other.description.stream()).toList());
    }

    /** The rule that concludes the head from this body. */
    Rule giving(Atom head, String name) {
        Set<Integer> bound = new HashSet<>();
        List<Premise> open = new ArrayList<>(premises);
        Predicate<Integer> isKnown = term -> !Rule.isVariable(term) || bound.contains(term);
        for (int i = 0; i < open.size(); i++) {
            if (isReady(open.get(i), isKnown)) {
                bound.addAll(open.remove(i).terms());
                i = -1;
            }
        }
        if (!open.isEmpty() || !head.terms().stream().allMatch(isKnown)) {
            throw new Untranslatable();
        }
        List<Atom> shown = Stream.concat(
                        premises.stream().filter(Atom.class::isInstance).map(Atom.class::cast), description.stream())
                .toList();
        return new Rule(name, Rule.Kind.USERS, head, premises, shown, true);
    }

    private static boolean isReady(Premise premise, Predicate<Integer> isKnown) {
        if (premise instanceof Equation equation) {
            return isKnown.test(equation.left()) || (!equation.spellsOut() && isKnown.test(equation.right()));
        }
        return !(premise instanceof Call call) || call.inputs().stream().allMatch(isKnown);
    }

    private static List<Body> limited(List<Body> alternatives) {
        if (alternatives.size() > Deriving.MOST_ALTERNATIVES) {
            throw new Untranslatable();
        }
        return alternatives;
    }
}
