package io.github.rdf4jepp.internal.algebra;

import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.EmptySet;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Not;
import org.eclipse.rdf4j.query.algebra.SameTerm;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.helpers.TupleExprs;
import org.jspecify.annotations.Nullable;

/**
 * Turns a short path of steps, sequences and alternatives into statement patterns, joins and unions, so that the host's
 * optimizer orders its steps among the other patterns.
 */
final class TranslatePlainPath {
    private static final int MOST_STEPS = 32;

    private final StatementPattern ends;
    private final String namePrefix;
    private int variables;

    /** The predicates that pass a test: those listed, or all but those. */
    private record Predicates(Set<Value> listed, boolean allBut) {
        Predicates negated() {
            return new Predicates(listed, !allBut);
        }

        Predicates and(Predicates other) {
            if (allBut && !other.allBut) {
                return other.and(this);
            }
            Set<Value> result = new LinkedHashSet<>(listed);
            if (allBut) {
                result.addAll(other.listed);
            } else {
                result.removeIf(predicate -> other.listed.contains(predicate) == other.allBut);
            }
            return new Predicates(result, allBut);
        }
    }

    private TranslatePlainPath(StatementPattern ends, String namePrefix) {
        this.ends = ends;
        this.namePrefix = namePrefix;
    }

    static void apply(PathPattern pattern, int number) {
        PathSpec spec = pattern.spec();
        Path path = Paths.normalize(spec.path());
        // Where counts do not matter, the engine follows each middle term once and a join would not.
        if (spec.shortest() == null && (pattern.countsMatter() || !(path instanceof Path.Sequence)) && isPlain(path)) {
            StatementPattern ends = pattern.ends();
            TranslatePlainPath translation =
                    new TranslatePlainPath(ends, spec.markers().prefix() + number + "_");
            Trees.replace(pattern, translation.translate(path, ends.getSubjectVar(), ends.getObjectVar()));
        }
    }

    private static boolean isPlain(Path path) {
        int[] weight = {0};
        Paths.forEachOutsideTests(path, part -> {
            if (part instanceof Path.Step step) {
                Predicates predicates = predicatesOf(step.test());
                boolean crosses = step.from() != step.to()
                        && step.from() != Position.PREDICATE
                        && step.to() != Position.PREDICATE;
                weight[0] += predicates != null && crosses ? Math.max(1, predicates.listed.size()) : MOST_STEPS + 1;
            } else if (!(part instanceof Path.Sequence || part instanceof Path.Alternative)) {
                weight[0] += MOST_STEPS + 1;
            }
        });
        return weight[0] <= MOST_STEPS;
    }

    private static @Nullable Predicates predicatesOf(TripleTest test) {
        if (test instanceof TripleTest.Is is) {
            return is.position() == Position.PREDICATE ? new Predicates(Set.of(is.term()), false) : null;
        } else if (test.operands().isEmpty()) {
            return test instanceof TripleTest.Any ? new Predicates(Set.of(), true) : null;
        }
        boolean isUnion = test instanceof TripleTest.AnyOf;
        Predicates result = new Predicates(Set.of(), true);
        for (TripleTest operand : test.operands()) {
            Predicates part = predicatesOf(operand);
            if (part == null) {
                return null;
            }
            result = result.and(isUnion ? part.negated() : part);
        }
        return test instanceof TripleTest.AllOf ? result : result.negated();
    }

    private TupleExpr translate(Path path, Var start, Var end) {
        if (path instanceof Path.Step step) {
            boolean forward = step.from() == Position.SUBJECT;
            return step(
                    Objects.requireNonNull(predicatesOf(step.test())), forward ? start : end, forward ? end : start);
        } else if (path instanceof Path.Alternative) {
            return union(path.operands().stream().map(operand -> translate(operand, start, end)));
        }
        TupleExpr joined = null;
        Var from = start;
        for (int i = 0; i < path.operands().size(); i++) {
            Var to = i == path.operands().size() - 1 ? end : fresh();
            TupleExpr part = translate(path.operands().get(i), from, to);
            joined = joined == null ? part : new Join(joined, part);
            from = to;
        }
        return Objects.requireNonNull(joined);
    }

    private TupleExpr step(Predicates predicates, Var subject, Var object) {
        if (!predicates.allBut) {
            return union(
                    predicates.listed.stream().map(term -> triple(subject, TupleExprs.createConstVar(term), object)));
        }
        Var predicate = fresh();
        TupleExpr triple = triple(subject, predicate, object);
        return predicates.listed.stream()
                .<ValueExpr>map(term -> new Not(new SameTerm(predicate.clone(), new ValueConstant(term))))
                .reduce(And::new)
                .<TupleExpr>map(condition -> new Filter(triple, condition))
                .orElse(triple);
    }

    private TupleExpr triple(Var subject, Var predicate, Var object) {
        Var context = ends.getContextVar();
        return new StatementPattern(
                ends.getScope(),
                subject.clone(),
                predicate.clone(),
                object.clone(),
                context == null ? null : context.clone());
    }

    private static TupleExpr union(Stream<TupleExpr> branches) {
        return branches.reduce(Union::new).orElseGet(EmptySet::new);
    }

    private Var fresh() {
        return new Var(namePrefix + variables++, true);
    }
}
