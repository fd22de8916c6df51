package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.naive.NaivePath.Binary;
import io.github.rdf4jepp.naive.NaivePath.Inverse;
import io.github.rdf4jepp.naive.NaivePath.Operator;
import io.github.rdf4jepp.naive.NaivePath.Reference;
import io.github.rdf4jepp.naive.NaivePath.Repeat;
import io.github.rdf4jepp.naive.NaivePath.Self;
import io.github.rdf4jepp.naive.NaivePath.Shorthand;
import io.github.rdf4jepp.naive.NaivePath.Step;
import io.github.rdf4jepp.naive.NaivePath.Variable;
import io.github.rdf4jepp.naive.Relation.Point;
import io.github.rdf4jepp.naive.Relation.Weight;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/**
 * Computes the whole relation of a path, bottom up. The same rules give counts, shortest lengths, and the ways in
 * which a path matches one given walk.
 */
final class PathEvaluator {
    private final Scope scope;
    private final Map<String, Value> values;
    private final Weight weight;
    /** The triples that steps must take, in order; null when any triple of the graph will do. */
    private final List<Statement> walk;

    private final PathEvaluator counter;
    private final Set<Value> terms = new HashSet<>();
    private final Map<Use, Relation> named = new HashMap<>();

    private record Use(String name, boolean backwards) {}

    /** An evaluator of counts, for the given values of variables and the constants at the pattern's ends. */
    PathEvaluator(Scope scope, Map<String, Value> values, Set<Value> constants) {
        this.scope = scope;
        this.values = values;
        weight = Weight.COUNT;
        walk = null;
        counter = this;
        terms.addAll(constants);
        terms.addAll(scope.terms(Position.values()));
    }

    private PathEvaluator(PathEvaluator counter, List<Statement> walk) {
        this.counter = counter;
        this.walk = walk;
        scope = counter.scope;
        values = counter.values;
        weight = Weight.LENGTH;
        terms.addAll(counter.terms);
    }

    Relation counts(NaivePath path) {
        return counter.evaluate(path, false);
    }

    Relation lengths(NaivePath path) {
        return new PathEvaluator(counter, null).evaluate(path, false);
    }

    /** Whether the path leads from start to end by exactly these triples, in this order. */
    boolean matches(NaivePath path, Value start, List<Statement> triples, Value end) {
        return new PathEvaluator(counter, triples)
                .evaluate(path, false)
                .from(new Point(start, 0))
                .containsKey(new Point(end, triples.size()));
    }

    Predicate<Value> leadsSomewhere(NaivePath path) {
        Set<Point> starts = counts(path).starts();
        return term -> starts.contains(new Point(term, 0));
    }

    /** What the expression of a test on the triple reads. */
    Solution at(Statement triple) {
        Map<String, Value> positions = new HashMap<>();
        for (Position position : Position.values()) {
            positions.put(position.toString(), position.of(triple));
        }
        return new Solution(scope, values, positions);
    }

    /** Under an odd number of inversions, {@code backwards}, a given walk is read from its end. */
    private Relation evaluate(NaivePath path, boolean backwards) {
        if (path instanceof Step step) {
            return step(step.from(), step.check().meaning().apply(counter), step.to(), backwards);
        } else if (path instanceof Variable variable) {
            Value predicate = values.get(variable.name());
            boolean allowed = variable.check().meaning().apply(counter).test(predicate);
            return step(
                    Position.SUBJECT,
                    triple -> allowed && triple.getPredicate().equals(predicate),
                    Position.OBJECT,
                    backwards);
        } else if (path instanceof Self self) {
            return identity(self.check().meaning().apply(counter));
        } else if (path instanceof Shorthand shorthand) {
            return evaluate(shorthand.meaning(), backwards);
        } else if (path instanceof Inverse inverse) {
            return evaluate(inverse.path(), walk != null && !backwards).swapped();
        } else if (path instanceof Binary binary) {
            return combine(binary, backwards);
        } else if (path instanceof Repeat repeat) {
            return repeat(repeat, backwards);
        }
        return leastFixpoint(new Use(((Reference) path).name(), backwards));
    }

    private Relation step(Position from, Predicate<Statement> test, Position to, boolean backwards) {
        Relation result = new Relation(weight);
        List<Statement> triples = walk == null ? scope.active() : walk;
        for (int i = 0; i < triples.size(); i++) {
            Statement triple = triples.get(i);
            if (test.test(triple)) {
                int before = walk == null ? 0 : i;
                int after = walk == null ? 0 : i + 1;
                result.add(
                        new Point(from.of(triple), backwards ? after : before),
                        new Point(to.of(triple), backwards ? before : after),
                        1);
            }
        }
        return result;
    }

    private Relation identity(Predicate<Value> test) {
        Relation result = new Relation(weight);
        for (Value term : terms) {
            for (int index = 0; index <= (walk == null ? 0 : walk.size()) && test.test(term); index++) {
                result.add(new Point(term, index), new Point(term, index), weight.ofEmptyWalk());
            }
        }
        return result;
    }

    private Relation combine(Binary binary, boolean backwards) {
        Relation left = evaluate(binary.left(), backwards);
        if (binary.operator() == Operator.EITHER) {
            return left.or(evaluate(binary.right(), backwards));
        }
        if (binary.operator() == Operator.THEN) {
            return left.then(evaluate(binary.right(), backwards));
        }
        Relation right = counts(binary.right());
        Relation result = new Relation(weight);
        left.forEach((start, end, amount) -> {
            long count = right.count(start.term(), end.term());
            if (binary.operator() == Operator.EXCEPT && count == 0) {
                result.add(start, end, amount);
            } else if (binary.operator() == Operator.BOTH && count > 0) {
                result.add(start, end, weight == Weight.COUNT ? weight.then(amount, count) : amount);
            }
        });
        return result;
    }

    private Relation repeat(Repeat repeat, boolean backwards) {
        Relation once = evaluate(repeat.path(), backwards);
        Relation power = identity(term -> true);
        for (int times = 0; times < repeat.least(); times++) {
            power = power.then(once);
        }
        if (repeat.most().isEmpty()) {
            return power.asSet().thenAnyNumberOf(once);
        }
        Relation sum = power;
        for (int times = repeat.least(); times < repeat.most().getAsInt(); times++) {
            power = power.then(once);
            sum = sum.or(power);
        }
        return repeat.bag() ? sum : sum.asSet();
    }

    /** Names outside the cycle are solved first, when they are met, which is what negation needs. */
    private Relation leastFixpoint(Use wanted) {
        if (!named.containsKey(wanted)) {
            List<Use> cycle = scope.definitions().cycleOf(wanted.name()).stream()
                    .flatMap(name -> List.of(new Use(name, false), new Use(name, true)).stream())
                    .filter(use -> walk != null || !use.backwards())
                    .toList();
            cycle.forEach(use -> named.put(use, new Relation(weight)));
            boolean changed = true;
            while (changed) {
                changed = false;
                for (Use use : cycle) {
                    Relation next = evaluate(scope.definitions().bodies().get(use.name()), use.backwards())
                            .asSet();
                    changed |= !next.equals(named.put(use, next));
                }
            }
        }
        return named.get(wanted);
    }
}
