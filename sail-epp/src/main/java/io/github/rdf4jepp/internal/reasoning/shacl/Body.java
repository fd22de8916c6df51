package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Call;
import io.github.rdf4jepp.internal.reasoning.rule.Equation;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
        List<Body> joined = new ArrayList<>(1);
        for (Body left : one) {
            other.forEach(right -> joined.add(left.and(right)));
            limited(joined);
        }
        return joined;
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
        List<Premise> more = new ArrayList<>(premises);
        for (Premise premise : other.premises) {
            if (!more.contains(premise)) {
                more.add(premise);
            }
        }
        if (other.matched.isEmpty() && other.assigned.isEmpty()) {
            return new Body(more, matched, assigned, concat(description, other.description));
        }
        Map<String, Integer> all = new HashMap<>(assigned);
        all.putAll(other.assigned);
        Set<String> names = new HashSet<>(matched);
        names.addAll(other.matched);
        return new Body(more, names, all, concat(description, other.description));
    }

    /** The rule that concludes the head from this body, and from some tests that follow from it. */
    Rule giving(Atom head, String name, List<Atom> tests) {
        List<Integer> bound = new ArrayList<>();
        if (ready(premises, bound).size() < premises.size() || !isKnown(head.terms(), bound)) {
            throw new Untranslatable();
        }
        List<Atom> shown = new ArrayList<>(premises.size() + description.size());
        for (Premise premise : premises) {
            if (premise instanceof Atom atom) {
                shown.add(atom);
            }
        }
        shown.addAll(description);
        return new Rule(name, Rule.Kind.USERS, head, concat(premises, tests), shown, head.layer() != Layers.WHOLE);
    }

    /** The other patterns and equations that narrow one variable of a pattern, or null if none does. */
    @Nullable
    Body narrowing(Atom pattern, int variable) {
        List<Premise> connected = new ArrayList<>();
        Set<Integer> reached = new HashSet<>(Set.of(variable));
        for (int size = -1; size < connected.size(); ) {
            size = connected.size();
            for (Premise premise : premises) {
                boolean suits = premise instanceof Equation equation
                        ? !equation.spellsOut()
                        : premise instanceof Atom && !premise.equals(pattern);
                if (suits && !connected.contains(premise) && !Collections.disjoint(reached, premise.terms())) {
                    connected.add(premise);
                    premise.terms().stream().filter(Rule::isVariable).forEach(reached::add);
                }
            }
        }
        List<Integer> bound = new ArrayList<>();
        List<Premise> usable = ready(connected, bound);
        return Rule.isVariable(variable) && bound.contains(variable)
                ? new Body(usable, Set.of(), Map.of(), List.of())
                : null;
    }

    /** The premises whose inputs the others can bind. It adds the terms that they bind. */
    private static List<Premise> ready(List<Premise> premises, List<Integer> bound) {
        List<Premise> ready = new ArrayList<>(premises.size());
        for (int size = -1; size < ready.size() && ready.size() < premises.size(); ) {
            size = ready.size();
            for (Premise premise : premises) {
                if (!ready.contains(premise) && isReady(premise, bound)) {
                    ready.add(premise);
                    bound.addAll(premise.terms());
                }
            }
        }
        return ready;
    }

    private static boolean isKnown(List<Integer> terms, List<Integer> bound) {
        for (int term : terms) {
            if (Rule.isVariable(term) && !bound.contains(term)) {
                return false;
            }
        }
        return true;
    }

    private static <T> List<T> concat(List<T> one, List<? extends T> other) {
        if (other.isEmpty()) {
            return one;
        }
        List<T> both = new ArrayList<>(one);
        both.addAll(other);
        return both;
    }

    private static boolean isReady(Premise premise, List<Integer> bound) {
        if (premise instanceof Equation equation) {
            return isKnown(List.of(equation.left()), bound)
                    || (!equation.spellsOut() && isKnown(List.of(equation.right()), bound));
        }
        return !(premise instanceof Call call) || isKnown(call.inputs(), bound);
    }

    private static List<Body> limited(List<Body> alternatives) {
        if (alternatives.size() > Deriving.MOST_ALTERNATIVES) {
            throw new Untranslatable();
        }
        return alternatives;
    }
}
