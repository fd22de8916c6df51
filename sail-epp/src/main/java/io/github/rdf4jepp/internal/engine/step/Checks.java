package io.github.rdf4jepp.internal.engine.step;

import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.IdentityHashMap;
import java.util.Map;

/** Compiles tests. One that depends on a single term is judged once for each term, then remembered. */
public final class Checks {
    private final Compilation compiler;
    private final Terms terms;
    private final Map<TripleTest, Check> compiled = new IdentityHashMap<>();

    public Checks(Compilation compiler) {
        this.compiler = compiler;
        this.terms = compiler.graph.terms();
    }

    public Check of(TripleTest test) {
        Check check = compiled.get(test);
        if (check == null) {
            check = compile(test);
            compiled.put(test, check);
        }
        return check;
    }

    /** The test with its variable's value put in, if it is a path variable. */
    public TripleTest resolve(TripleTest test) {
        return test instanceof TripleTest.Variable variable
                ? new TripleTest.Is(variable.position(), compiler.environment.valueOf(variable.name()))
                : test;
    }

    /** Joins the checks of an {@code AllOf} or {@code AnyOf}. */
    static Check join(TripleTest test, Check[] operands) {
        boolean deciding = test instanceof TripleTest.AnyOf;
        return (s, p, o) -> {
            for (Check operand : operands) {
                if (operand.passes(s, p, o) == deciding) {
                    return deciding;
                }
            }
            return !deciding;
        };
    }

    private Check compile(TripleTest test) {
        if (resolve(test) instanceof TripleTest.Is is) {
            int term = terms.id(is.term());
            Position position = is.position();
            return (s, p, o) -> position.of(s, p, o) == term;
        } else if (test instanceof TripleTest.Not not) {
            Check negated = of(not.test());
            return (s, p, o) -> !negated.passes(s, p, o);
        } else if (test instanceof TripleTest.Reaches reaches) {
            Position position = reaches.position();
            Relation relation = compiler.move(Paths.normalize(reaches.path()));
            return remembered(position, (s, p, o) -> relation.leadsAnywhere(position.of(s, p, o)));
        } else if (test instanceof TripleTest.Stated) {
            Graph stated = compiler.graph.stated();
            return (s, p, o) -> stated.links(p).match(s, o).exists();
        } else if (test instanceof TripleTest.Embedded embedded) {
            return embedded(embedded);
        }
        return join(test, test.operands().stream().map(this::of).toArray(Check[]::new));
    }

    private Check embedded(TripleTest.Embedded test) {
        Check judged = (s, p, o) -> {
            compiler.guard.check();
            return compiler.environment.holds(test, s, p, o);
        };
        if (test.positions().size() != 1) {
            return judged;
        }
        Check check = remembered(test.positions().iterator().next(), judged);
        if (test instanceof TripleTest.Constraint constraint && constraint.exported()) {
            Check isValue = compile(new TripleTest.Variable(constraint.position(), constraint.variable()));
            return (s, p, o) -> isValue.passes(s, p, o) && check.passes(s, p, o);
        }
        return check;
    }

    private Check remembered(Position position, Check check) {
        IdSet passed = new IdSet(compiler.guard);
        IdSet failed = new IdSet(compiler.guard);
        return (s, p, o) -> {
            int term = position.of(s, p, o);
            if (passed.contains(term)) {
                return true;
            } else if (failed.contains(term)) {
                return false;
            }
            boolean passes = check.passes(s, p, o);
            (passes ? passed : failed).add(term);
            return passes;
        };
    }
}
