package io.github.rdf4jepp.internal.reasoning.rule;

import io.github.rdf4jepp.internal.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One conclusion, and the premises that give it. Two rules are equal if they conclude alike, whatever they were made
 * from.
 *
 * <p>A row holds one attempt to apply it: the graphs of its premises, how many are open, each variable's value, and a
 * mark for each premise.
 */
public final class Rule {
    /** Where a row has the graphs that give its premises, for an evaluator that tracks them. */
    public static final int GRAPHS = 0;

    /** Where a row has the number of premises that are yet to be matched. */
    public static final int OPEN = 1;

    private static final int FIRST_VARIABLE = 2;

    /** What a proof calls it. A rule without a name is left out of proofs. */
    public final String name;

    public final Atom head;
    public final Kind kind;

    /** Whether the subject of the head may be a literal that must be dropped. */
    public final boolean checksSubject;

    final Premise[] premises;
    final int firstMark;

    private final List<Atom> shown;
    private final boolean allowsLiteralSubjects;
    private final int[] emptyRow;
    private final int hash;

    /** How a rule's conclusions count. */
    public enum Kind {
        /** They are steps. */
        PLAIN,
        /** They only close a relation, so rules that read its steps need not see them. */
        CLOSING,
        /** They count as stated. The rule sees and gives only triples that RDF allows. */
        USERS
    }

    /** A rule whose proofs show these premises, among which are those that it was specialized by. */
    public Rule(
            String name, Kind kind, Atom head, List<Premise> body, List<Atom> shown, boolean allowsLiteralSubjects) {
        this.name = name;
        this.kind = kind;
        this.head = head;
        this.premises = body.toArray(new Premise[0]);
        this.shown = shown;
        this.allowsLiteralSubjects = allowsLiteralSubjects;
        int lowest = Math.min(variable(-1), lowest(head));
        boolean isSubjectOfPremise = false;
        for (Premise premise : premises) {
            if (premise instanceof Atom atom) {
                lowest = Math.min(lowest, lowest(atom));
                isSubjectOfPremise |= atom.subject() == head.subject() && atom.layer() < Layers.FIRST_OF_USERS;
            } else {
                lowest = Math.min(lowest, Collections.min(premise.terms()));
            }
        }
        this.checksSubject = !allowsLiteralSubjects && !isSubjectOfPremise;
        this.firstMark = ~lowest + 1;
        this.emptyRow = new int[firstMark + premises.length];
        Arrays.fill(emptyRow, Graph.ANY);
        emptyRow[OPEN] = premises.length;
        this.hash = 31 * head.hashCode() + Arrays.hashCode(premises);
    }

    /** The variable with this number, from zero on. */
    public static int variable(int number) {
        return ~(number + FIRST_VARIABLE);
    }

    /** Whether a term is a variable. */
    public static boolean isVariable(int term) {
        return term <= ~FIRST_VARIABLE;
    }

    /** The id that a term has in a row, or {@link Graph#ANY}. */
    public static int valueOf(int term, int[] row) {
        return isVariable(term) ? row[~term] : term;
    }

    /** The premises. */
    public List<Premise> body() {
        return Arrays.asList(premises);
    }

    /** The triple patterns among the premises. */
    public List<Atom> atoms() {
        List<Atom> atoms = new ArrayList<>(premises.length);
        for (Premise premise : premises) {
            if (premise instanceof Atom atom) {
                atoms.add(atom);
            }
        }
        return atoms;
    }

    /** The premise at an index, which is a triple pattern. */
    public Atom atom(int index) {
        return (Atom) premises[index];
    }

    /** The premises that a proof shows. */
    public List<Atom> shown() {
        return shown;
    }

    /** A row in which nothing is bound. */
    public int[] newRow() {
        return emptyRow.clone();
    }

    /** The same rule with each triple pattern changed, in its head too. */
    public Rule with(UnaryOperator<Atom> change) {
        return new Rule(
                name,
                kind,
                change.apply(head),
                body().stream()
                        .map(premise -> premise instanceof Atom atom ? change.apply(atom) : premise)
                        .toList(),
                shown.stream().map(change).toList(),
                allowsLiteralSubjects);
    }

    /** Whether it only copies the triples of one predicate to another, maybe turned round. */
    public boolean isCopy() {
        return premises.length == 1
                && premises[0] instanceof Atom atom
                && kind != Kind.USERS
                && !atom.inSchema()
                && !isVariable(atom.predicate())
                && isVariable(head.subject())
                && isVariable(head.object())
                && head.subject() != head.object()
                && (atom.subject() == head.subject() ? atom.object() == head.object() : isTurned(atom));
    }

    /** Whether it makes the predicate of its head transitive. */
    public boolean isTransitivity() {
        return kind == Kind.CLOSING
                && premises.length == 2
                && premises[0] instanceof Atom first
                && first.equals(new Atom(head.subject(), head.predicate(), first.object()))
                && premises[1] instanceof Atom second
                && second.equals(
                        new Atom(first.object(), head.predicate(), head.object(), Layers.STEP, second.inSchema()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rule rule
                && hash == rule.hash
                && kind == rule.kind
                && head.equals(rule.head)
                && Arrays.equals(premises, rule.premises);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    private boolean isTurned(Atom atom) {
        return atom.subject() == head.object() && atom.object() == head.subject();
    }

    private static int lowest(Atom atom) {
        return Math.min(atom.subject(), Math.min(atom.predicate(), atom.object()));
    }
}
