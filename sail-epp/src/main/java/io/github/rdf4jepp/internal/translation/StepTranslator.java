package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.Predicates;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Translates a step into one triple pattern and one filter, so that a triple counts once however it passes. */
final class StepTranslator {
    private final PathTranslator paths;
    private final Map<Position, Term> triple = new EnumMap<>(Position.class);

    StepTranslator(PathTranslator paths) {
        this.paths = paths;
    }

    Pattern triples(Path.Step step, Term from, Term to) {
        // A step that stays at one position has room for one end, and the fixed one finds its triples.
        boolean swapped = step.from() == step.to() && to.isFixed() && !from.isFixed();
        triple.put(step.to(), to);
        triple.put(step.from(), swapped ? to : from);
        List<TripleTest> remaining = new ArrayList<>();
        List<Term> predicates = new ArrayList<>();
        place(step.test(), remaining, predicates);
        for (Position position : Position.values()) {
            triple.computeIfAbsent(position, free -> paths.names.fresh());
        }
        Pattern pattern = match(predicates);
        remaining.forEach(test -> pattern.filter(condition(test)));
        return step.from() == step.to() ? paths.ending(pattern, at(step.from()), swapped ? from : to) : pattern;
    }

    /** The test of {@code self}. */
    Condition holds(TripleTest test, Term term) {
        for (Position position : Position.values()) {
            triple.put(position, term);
        }
        return condition(test);
    }

    /** Puts into the triple pattern what an index can look up. */
    private void place(TripleTest test, List<TripleTest> remaining, List<Term> predicates) {
        Predicates listed = Predicates.of(test);
        boolean choosesPredicate = predicates.isEmpty() && !triple.containsKey(Position.PREDICATE);
        if (test instanceof TripleTest.AllOf) {
            test.operands().forEach(operand -> place(operand, remaining, predicates));
        } else if (test instanceof TripleTest.Is is && !triple.containsKey(is.position())) {
            triple.put(is.position(), paths.names.constant(is.term()));
        } else if (test instanceof TripleTest.Variable variable && !triple.containsKey(variable.position())) {
            triple.put(variable.position(), paths.tests.variable(variable.name()));
        } else if (choosesPredicate
                && listed != null
                && !listed.allBut()
                && !listed.listed().isEmpty()) {
            listed.listed().forEach(predicate -> predicates.add(paths.names.constant(predicate)));
            triple.put(Position.PREDICATE, paths.names.fresh());
        } else {
            if (test instanceof TripleTest.Constraint constraint && constraint.exported()) {
                triple.putIfAbsent(constraint.position(), paths.tests.variable(constraint.variable()));
            }
            remaining.add(test);
        }
    }

    private Pattern match(List<Term> predicates) {
        Term predicate = at(Position.PREDICATE);
        if (predicates.isEmpty()) {
            return match(predicate);
        } else if (!paths.target.reasons()) {
            return Pattern.values(predicate, predicates).add(match(predicate));
        }
        return Pattern.union(predicates.stream()
                .map(one -> paths.closure.equalTo(predicate, one).add(match(one)))
                .toList());
    }

    private Pattern match(Term predicate) {
        return paths.closure.triple(at(Position.SUBJECT), predicate, at(Position.OBJECT), paths.counts);
    }

    private Condition condition(TripleTest test) {
        if (test instanceof TripleTest.Is is) {
            return Condition.same(at(is.position()), paths.names.constant(is.term()));
        } else if (test instanceof TripleTest.Variable variable) {
            return Condition.same(at(variable.position()), paths.tests.variable(variable.name()));
        } else if (test instanceof TripleTest.Not not) {
            return condition(not.test()).not();
        } else if (test instanceof TripleTest.Reaches reaches) {
            return paths.leads(Paths.normalize(reaches.path()), at(reaches.position()), null);
        } else if (test instanceof TripleTest.Constraint constraint && constraint.exported()) {
            return condition(new TripleTest.Variable(constraint.position(), constraint.variable()))
                    .and(paths.tests.embedded(constraint, triple));
        } else if (test instanceof TripleTest.Stated) {
            if (paths.target.reasons()) {
                throw new Refusal("STATED has no translation with reasoning; translate without it");
            }
            return Condition.all(List.of());
        } else if (test instanceof TripleTest.Embedded embedded) {
            return paths.tests.embedded(embedded, triple);
        }
        List<Condition> operands = test.operands().stream().map(this::condition).toList();
        return test instanceof TripleTest.AnyOf ? Condition.any(operands) : Condition.all(operands);
    }

    private Term at(Position position) {
        return Objects.requireNonNull(triple.get(position));
    }
}
