package io.github.rdf4jepp.internal.algebra;

import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.Predicates;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.algebra.And;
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

/**
 * Turns a short path of steps, sequences and alternatives into statement patterns, joins and unions, so that the host's
 * optimizer orders its steps among the other patterns.
 */
final class TranslatePlainPath {
    private static final int MOST_STEPS = 32;

    private final StatementPattern ends;
    private final String namePrefix;
    private int variables;

    private TranslatePlainPath(StatementPattern ends, String namePrefix) {
        this.ends = ends;
        this.namePrefix = namePrefix;
    }

    static void apply(PathPattern pattern, int number) {
        PathSpec spec = pattern.spec();
        Path path = Paths.normalize(spec.path());
        // Where counts do not matter, the engine follows each middle term once and a join would not.
        if (spec.shortest() == null
                && (pattern.countsMatter() || !(path instanceof Path.Sequence))
                && isPlain(path)
                && !pattern.repeatsVariable()) {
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
                Predicates predicates = Predicates.of(step.test());
                boolean crosses = step.from() != step.to()
                        && step.from() != Position.PREDICATE
                        && step.to() != Position.PREDICATE;
                // A step that nothing passes would become an empty set, which the host's optimizer lets swallow a
                // COUNT.
                boolean possible = predicates != null
                        && (predicates.allBut() || !predicates.listed().isEmpty());
                weight[0] += predicates != null && possible && crosses
                        ? Math.max(1, predicates.listed().size())
                        : MOST_STEPS + 1;
            } else if (!(part instanceof Path.Sequence || part instanceof Path.Alternative)) {
                weight[0] += MOST_STEPS + 1;
            }
        });
        return weight[0] <= MOST_STEPS;
    }

    private TupleExpr translate(Path path, Var start, Var end) {
        if (path instanceof Path.Step step) {
            boolean forward = step.from() == Position.SUBJECT;
            return step(
                    Objects.requireNonNull(Predicates.of(step.test())), forward ? start : end, forward ? end : start);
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
        if (!predicates.allBut()) {
            return union(predicates.listed().stream()
                    .map(term -> Trees.patternBeside(ends, subject, TupleExprs.createConstVar(term), object)));
        }
        Var predicate = fresh();
        TupleExpr triple = Trees.patternBeside(ends, subject, predicate, object);
        return predicates.listed().stream()
                .<ValueExpr>map(term -> new Not(new SameTerm(predicate.clone(), new ValueConstant(term))))
                .reduce(And::new)
                .<TupleExpr>map(condition -> new Filter(triple, condition))
                .orElse(triple);
    }

    private static TupleExpr union(Stream<TupleExpr> branches) {
        return branches.reduce(Union::new).orElseThrow();
    }

    private Var fresh() {
        return new Var(namePrefix + variables++, true);
    }
}
