package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.engine.step.Environment;
import io.github.rdf4jepp.internal.engine.walk.CostSource;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.expression.Formula;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.PathTests;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Evaluates the SPARQL in a path's tests, with the values that the path's row has at that moment. */
final class TestJudge implements Environment {
    /** Set if the path has a {@code COST}. */
    final @Nullable CostSource costs;

    private final Frame outer;
    private final Node.PathMatch path;
    private final Frame frame;
    private final int[] copies;
    private final int[] sources;
    private final Map<TripleTest.Embedded, Formula> formulas = new HashMap<>();
    private final Map<TripleTest.Embedded, Formula> byIdentity = new IdentityHashMap<>(2);

    TestJudge(Frame outer, PathPlan plan) {
        this.outer = outer;
        this.path = plan.path();
        PathTests tests = path.tests();
        this.frame = new Frame(outer.execution.unordered(), tests.slots());
        this.copies = new int[tests.inputs().size()];
        this.sources = new int[copies.length];
        int index = 0;
        for (Map.Entry<Integer, Integer> input : tests.inputs().entrySet()) {
            copies[index] = input.getKey();
            sources[index++] = input.getValue();
        }
        plan.tests().forEach((test, condition) -> formulas.put(test, condition.formula(frame)));
        CostPlan cost = plan.cost();
        costs = cost == null ? null : new CostScan(frame, cost, path, this::standOn);
    }

    @Override
    public Value valueOf(String variable) {
        return outer.execution.terms.value(
                outer.row[Objects.requireNonNull(path.variables().get(variable))]);
    }

    @Override
    public boolean holds(TripleTest.Embedded test, int subject, int predicate, int object) {
        standOn(subject, predicate, object);
        return byIdentity.computeIfAbsent(test, formulas::get).holds();
    }

    private void standOn(int subject, int predicate, int object) {
        for (int i = 0; i < copies.length; i++) {
            frame.row[copies[i]] = outer.row[sources[i]];
        }
        int[] positions = path.tests().positions();
        frame.row[positions[Position.SUBJECT.ordinal()]] = subject;
        frame.row[positions[Position.PREDICATE.ordinal()]] = predicate;
        frame.row[positions[Position.OBJECT.ordinal()]] = object;
    }
}
