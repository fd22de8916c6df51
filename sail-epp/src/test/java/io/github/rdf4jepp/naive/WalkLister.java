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
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Statements;

/** Lists the walks of a path as whole sets, bottom up. */
final class WalkLister {
    private static final int MOST_WALKS = 3000;

    private final Scope scope;
    private final Map<String, Value> values;
    private final PathEvaluator pairs;
    private final Set<Value> terms;
    private final Function<Statement, Optional<BigDecimal>> costs;
    private final UnaryOperator<Set<Walk>> prune;
    private final Map<String, Set<Walk>> named = new HashMap<>();

    /** Terms, and the triples between them. */
    record Walk(List<Value> terms, List<Statement> triples, BigDecimal cost) {
        static final Comparator<Walk> ORDER = Comparator.comparing(Walk::cost).thenComparing(Walk::length);

        Value start() {
            return terms.get(0);
        }

        Value end() {
            return terms.get(length());
        }

        int length() {
            return triples.size();
        }

        Walk then(Walk next) {
            return new Walk(
                    Stream.concat(terms.stream(), next.terms.stream().skip(1)).toList(),
                    Stream.concat(triples.stream(), next.triples.stream()).toList(),
                    cost.add(next.cost));
        }

        Walk reversed() {
            Walk reversed = new Walk(new ArrayList<>(terms), new ArrayList<>(triples), cost);
            Collections.reverse(reversed.terms);
            Collections.reverse(reversed.triples);
            return reversed;
        }
    }

    /** The pruning drops walks that can be no part of a selected one, so that the sets stay finite. */
    WalkLister(
            Scope scope,
            Map<String, Value> values,
            Set<Value> constants,
            Function<Statement, Optional<BigDecimal>> costs,
            UnaryOperator<Set<Walk>> prune) {
        this.scope = scope;
        this.values = values;
        this.costs = costs;
        this.prune = prune;
        pairs = new PathEvaluator(scope, values, constants);
        terms = scope.terms(Position.values());
        terms.addAll(constants);
    }

    Set<Walk> of(NaivePath path) {
        scope.definitions().bodies().keySet().forEach(name -> named.put(name, Set.of()));
        List<String> used = scope.definitions().parts(path, false).stream()
                .flatMap(part -> part instanceof Reference use ? Stream.of(use.name()) : Stream.empty())
                .distinct()
                .toList();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (String name : used) {
                Set<Walk> next = walks(scope.definitions().bodies().get(name));
                changed |= !next.equals(named.put(name, next));
            }
        }
        return walks(path);
    }

    private Set<Walk> walks(NaivePath path) {
        if (path instanceof Step step) {
            return step(step.from(), step.check().meaning().apply(pairs), step.to());
        } else if (path instanceof Variable variable) {
            Value predicate = values.get(variable.name());
            boolean allowed = variable.check().meaning().apply(pairs).test(predicate);
            return step(
                    Position.SUBJECT, triple -> allowed && triple.getPredicate().equals(predicate), Position.OBJECT);
        } else if (path instanceof Self self) {
            return empty(self.check().meaning().apply(pairs));
        } else if (path instanceof Shorthand shorthand) {
            return walks(shorthand.meaning());
        } else if (path instanceof Inverse inverse) {
            return kept(walks(inverse.path()).stream().map(Walk::reversed));
        } else if (path instanceof Binary binary) {
            return combine(binary);
        }
        return path instanceof Repeat repeat ? repeat(repeat) : named.get(((Reference) path).name());
    }

    private Set<Walk> step(Position from, Predicate<Statement> test, Position to) {
        return kept(scope.active().stream()
                .filter(test)
                .flatMap(quad -> costs.apply(quad).stream()
                        .map(cost -> new Walk(
                                List.of(from.of(quad), to.of(quad)), List.of(Statements.stripContext(quad)), cost))));
    }

    private Set<Walk> empty(Predicate<Value> test) {
        return kept(terms.stream().filter(test).map(term -> new Walk(List.of(term), List.of(), BigDecimal.ZERO)));
    }

    private Set<Walk> combine(Binary binary) {
        Set<Walk> left = walks(binary.left());
        if (binary.operator() == Operator.EITHER) {
            return either(left, walks(binary.right()));
        } else if (binary.operator() == Operator.THEN) {
            return then(left, walks(binary.right()));
        }
        Relation right = pairs.counts(binary.right());
        return kept(left.stream()
                .filter(walk -> right.count(walk.start(), walk.end()) > 0 == (binary.operator() == Operator.BOTH)));
    }

    private Set<Walk> repeat(Repeat repeat) {
        Set<Walk> once = walks(repeat.path());
        Set<Walk> all = empty(term -> true);
        for (int times = 0; times < repeat.least(); times++) {
            all = then(all, once);
        }
        for (int times = repeat.least(); times < repeat.most().orElse(Integer.MAX_VALUE); times++) {
            Set<Walk> more = either(all, then(all, once));
            if (more.equals(all)) {
                break;
            }
            all = more;
        }
        return all;
    }

    private Set<Walk> either(Set<Walk> left, Set<Walk> right) {
        return kept(Stream.concat(left.stream(), right.stream()));
    }

    private Set<Walk> then(Set<Walk> left, Set<Walk> right) {
        Map<Value, List<Walk>> byStart = right.stream().collect(Collectors.groupingBy(Walk::start));
        TooManyRows.check(left.stream()
                .mapToLong(walk -> byStart.getOrDefault(walk.end(), List.of()).size())
                .sum());
        return kept(left.stream()
                .flatMap(walk ->
                        byStart.getOrDefault(walk.end(), List.of()).stream().map(walk::then)));
    }

    private Set<Walk> kept(Stream<Walk> walks) {
        Set<Walk> kept = prune.apply(walks.collect(Collectors.toSet()));
        if (kept.size() > MOST_WALKS) {
            throw new TooManyRows();
        }
        return kept;
    }
}
