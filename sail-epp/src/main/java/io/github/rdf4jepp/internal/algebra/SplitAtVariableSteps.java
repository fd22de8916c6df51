package io.github.rdf4jepp.internal.algebra;

import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;

/**
 * Turns the variable steps of a sequence into statement patterns. The engine tries every combination of predicates for
 * a path's variables, while a join finds only those that the data has.
 */
final class SplitAtVariableSteps {
    private static final int MOST_PARTS = 64;

    private SplitAtVariableSteps() {}

    static void apply(PathPattern pattern, int number) {
        PathSpec spec = pattern.spec();
        // A test's SPARQL could read a variable that the split would put in another node.
        if (pattern.outputs().size() < 2
                || pattern.repeatsVariable()
                || spec.shortest() != null
                || !spec.conditions().isEmpty()
                || !(Paths.normalize(spec.path()) instanceof Path.Sequence sequence)) {
            return;
        }
        List<List<Path>> parts = parts(sequence);
        if (parts.size() < 2 || parts.size() > MOST_PARTS) {
            return;
        }
        StatementPattern ends = pattern.ends();
        List<TupleExpr> joined = new ArrayList<>();
        Var from = ends.getSubjectVar();
        for (List<Path> part : parts) {
            Var to = joined.size() == parts.size() - 1
                    ? ends.getObjectVar()
                    : new Var(spec.markers().prefix() + "split" + number + "_" + joined.size(), true);
            joined.add(node(part, from, to, pattern));
            from = to;
        }
        Trees.replace(pattern, joined.stream().reduce(Join::new).orElseThrow());
    }

    /** Each variable step alone, and each run of other operands together. */
    private static List<List<Path>> parts(Path.Sequence sequence) {
        List<List<Path>> parts = new ArrayList<>();
        boolean inRun = false;
        for (Path operand : sequence.operands()) {
            boolean isVariable = Paths.testOf(operand) instanceof TripleTest.Variable;
            if (isVariable || !inRun) {
                parts.add(new ArrayList<>());
            }
            parts.get(parts.size() - 1).add(operand);
            inRun = !isVariable;
        }
        return parts;
    }

    private static TupleExpr node(List<Path> part, Var from, Var to, PathPattern whole) {
        Path first = part.get(0);
        if (first instanceof Path.Step step && step.test() instanceof TripleTest.Variable variable) {
            boolean forward = step.from() == Position.SUBJECT;
            return Trees.patternBeside(
                    whole.ends(), forward ? from : to, new Var(variable.name()), forward ? to : from);
        }
        Path path = part.size() == 1 ? first : new Path.Sequence(List.copyOf(part));
        return new PathPattern(
                whole.spec().withPath(path),
                Trees.patternBeside(whole.ends(), from, whole.ends().getPredicateVar(), to));
    }
}
