package io.github.rdf4jepp.internal.reasoning.rule;

import io.github.rdf4jepp.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that match a rule's body, premise by premise, and chooses the next premise anew for each row. A
 * subclass says where triples come from, and what a row is good for.
 */
public abstract class BodyJoin {
    private static final int MATCHED = 0;

    protected final RuleContext context;

    /** Set by a subclass that wants no more rows. */
    protected boolean isOver;

    /** A join that runs in the context. */
    protected BodyJoin(RuleContext context) {
        this.context = context;
    }

    /** Calls {@link #proceed} with each triple that matches the pattern at an index of the body. */
    protected abstract void match(Rule rule, int index, int[] row);

    /** Takes a row that matches the whole body. */
    protected abstract void conclude(Rule rule, int[] row);

    /** The one term that stands for all names of a thing. */
    protected int representative(int term) {
        return term;
    }

    /** All terms that a representative stands for. */
    protected int[] namesOf(int term) {
        return new int[] {term};
    }

    /** Whether a triple may have a literal as its subject, and must then be hidden from users' rules. */
    protected boolean hidesLiterals() {
        return true;
    }

    /** The lower it is, the sooner the pattern is matched. Steps and the schema are taken to be sparse. */
    protected double cost(Atom atom, int subject, int predicate, int object) {
        int ends = subject != Graph.ANY ? (object != Graph.ANY ? 0 : 4) : object != Graph.ANY ? 5 : 20;
        int width = Rule.isVariable(atom.object()) || subject != Graph.ANY ? 0 : 3;
        int sparseness = ends > 0 && (atom.layer() == Layers.STEP || atom.inSchema()) ? 2 : 0;
        return ends + width - sparseness + (predicate == Graph.ANY ? 10 : 0);
    }

    /** A row in which the head is this triple, or null if it cannot be. Any term may be {@link Graph#ANY}. */
    protected final int @Nullable [] rowFor(Rule rule, int subject, int predicate, int object) {
        int[] row = rule.newRow();
        Atom head = rule.head;
        return (subject == Graph.ANY || bind(head.subject(), subject, row))
                        && (predicate == Graph.ANY || bind(head.predicate(), predicate, row))
                        && (object == Graph.ANY || bind(head.object(), object, row))
                ? row
                : null;
    }

    /** Matches the premises that are open in the row. The row is the same afterwards. */
    protected final void extend(Rule rule, int[] row) {
        if (row[Rule.OPEN] == 0) {
            if (isAllowed(rule, row)) {
                conclude(rule, row);
            }
            return;
        }
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < rule.premises.length && least > 0; i++) {
            if (row[rule.firstMark + i] != MATCHED) {
                double cost = row[Rule.OPEN] == 1 ? 0 : costOf(rule.premises[i], row);
                if (cost < least) {
                    best = i;
                    least = cost;
                }
            }
        }
        Premise next = rule.premises[best];
        if (next instanceof Atom) {
            match(rule, best, row);
        } else if (next instanceof Call call) {
            call(rule, best, call, row);
        } else {
            equate(rule, best, (Equation) next, row);
        }
    }

    /** Goes on with a triple for the pattern at an index, if it fits the row. The row is the same afterwards. */
    protected final void proceed(Rule rule, int index, int[] row, int subject, int predicate, int object) {
        context.guard.tick();
        Atom atom = (Atom) rule.premises[index];
        int oldSubject = Rule.valueOf(atom.subject(), row);
        int oldPredicate = Rule.valueOf(atom.predicate(), row);
        int oldObject = Rule.valueOf(atom.object(), row);
        if (bind(atom.subject(), subject, row)
                && bind(atom.predicate(), predicate, row)
                && bind(atom.object(), object, row)
                && (rule.kind != Rule.Kind.USERS
                        || atom.layer() != Layers.WHOLE
                        || isVisible(atom, subject, predicate))) {
            pass(rule, index, row);
        }
        restore(atom.subject(), oldSubject, row);
        restore(atom.predicate(), oldPredicate, row);
        restore(atom.object(), oldObject, row);
    }

    private double costOf(Premise premise, int[] row) {
        if (premise instanceof Atom atom) {
            return cost(
                    atom,
                    Rule.valueOf(atom.subject(), row),
                    Rule.valueOf(atom.predicate(), row),
                    Rule.valueOf(atom.object(), row));
        } else if (premise instanceof Equation equation) {
            boolean isReady = Rule.valueOf(equation.left(), row) != Graph.ANY
                    || (!equation.spellsOut() && Rule.valueOf(equation.right(), row) != Graph.ANY);
            return isReady ? (equation.spellsOut() ? 3 : 0) : Double.POSITIVE_INFINITY;
        }
        for (int input : ((Call) premise).inputs()) {
            if (Rule.valueOf(input, row) == Graph.ANY) {
                return Double.POSITIVE_INFINITY;
            }
        }
        // A user's assignment may make a term, so it waits for all patterns that could still fail.
        return ((Call) premise).output() == Graph.ANY ? 0.5 : Double.MAX_VALUE;
    }

    private void call(Rule rule, int index, Call call, int[] row) {
        int[] arguments = new int[call.inputs().size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = Rule.valueOf(call.inputs().get(i), row);
        }
        int result = call.function().apply(arguments, context);
        if (call.output() != Graph.ANY) {
            passWith(rule, index, row, call.output(), result);
        } else if (result != RuleFunction.UNDEFINED) {
            pass(rule, index, row);
        }
    }

    private void equate(Rule rule, int index, Equation equation, int[] row) {
        int left = Rule.valueOf(equation.left(), row);
        if (left == Graph.ANY) {
            passWith(rule, index, row, equation.left(), Rule.valueOf(equation.right(), row));
        } else if (equation.spellsOut()) {
            for (int name : namesOf(left)) {
                passWith(rule, index, row, equation.right(), name);
            }
        } else {
            passWith(rule, index, row, equation.right(), left);
        }
    }

    private void passWith(Rule rule, int index, int[] row, int term, int value) {
        context.guard.tick();
        int old = Rule.valueOf(term, row);
        if (!isOver && bind(term, value, row)) {
            pass(rule, index, row);
        }
        restore(term, old, row);
    }

    private void pass(Rule rule, int index, int[] row) {
        row[rule.firstMark + index] = MATCHED;
        row[Rule.OPEN]--;
        extend(rule, row);
        row[Rule.OPEN]++;
        row[rule.firstMark + index] = Graph.ANY;
    }

    private boolean bind(int term, int value, int[] row) {
        int known = Rule.valueOf(term, row);
        if (known == Graph.ANY) {
            row[~term] = value;
            return true;
        }
        return known == value || representative(known) == representative(value);
    }

    private static void restore(int term, int old, int[] row) {
        if (old == Graph.ANY) {
            row[~term] = Graph.ANY;
        }
    }

    private boolean isVisible(Atom atom, int subject, int predicate) {
        return (!hidesLiterals() || context.terms.isResource(subject)) && isPredicate(atom, predicate);
    }

    private boolean isPredicate(Atom atom, int term) {
        return !Rule.isVariable(atom.predicate()) || context.terms.value(term).isIRI();
    }

    private boolean isAllowed(Rule rule, int[] row) {
        int subject = Rule.valueOf(rule.head.subject(), row);
        int predicate = Rule.valueOf(rule.head.predicate(), row);
        boolean isWhole = rule.kind != Rule.Kind.USERS
                || (Math.min(subject, Math.min(predicate, Rule.valueOf(rule.head.object(), row))) >= 0
                        && isPredicate(rule.head, predicate));
        return isWhole && (!rule.checksSubject || context.terms.isResource(subject));
    }
}
