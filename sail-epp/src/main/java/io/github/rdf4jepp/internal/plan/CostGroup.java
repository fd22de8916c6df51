package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.Walks;
import io.github.rdf4jepp.internal.syntax.Markers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TripleRef;
import org.eclipse.rdf4j.query.algebra.Var;

/**
 * The group of {@code COST … BY}, in the slots of its path's tests.
 *
 * @param value the index among the pattern's links of the variable after {@code BY}, or -1 if the group never binds it
 * @param positions those that the group reads
 */
public record CostGroup(SubPattern pattern, int value, Set<Position> positions, List<Quotation> quotations) {
    /** A slot that the caller fills with the quoted triple of three other slots. */
    public record Quotation(int slot, int subject, int predicate, int object) {}

    /** Reads the group in a scope that has the positions and the other inputs. */
    static CostGroup read(Walks.Cost cost, Exists parsed, NameScope scope, Markers markers) {
        Exists copy = parsed.clone();
        scope.fixed.put(cost.one(), scope.slots.parameter(cost.one()));
        List<Quotation> quotations = new ArrayList<>();
        // A store may scan all its statements to find a quoted triple, and this one is wanted for each crossing.
        for (TripleRef quoted : scope.place.web() == null ? Trees.find(copy, TripleRef.class) : List.<TripleRef>of()) {
            List<Var> parts = List.of(quoted.getSubjectVar(), quoted.getPredicateVar(), quoted.getObjectVar());
            if (parts.stream().allMatch(part -> part.hasValue() || markers.isPosition(part.getName()))
                    && isMatched(quoted, copy)) {
                int[] slots = parts.stream().mapToInt(scope::slot).toArray();
                Quotation quotation = new Quotation(scope.slots.parameter("quoted"), slots[0], slots[1], slots[2]);
                quotations.add(quotation);
                scope.fixed.put(quoted.getExprVar().getName(), quotation.slot);
                remove(quoted);
            }
        }
        SubPattern pattern = SubPattern.substituted(copy.getSubQuery(), scope, SlotSet.EMPTY);
        int value = pattern.links().stream().map(SubPattern.Link::name).toList().indexOf(cost.one());
        return new CostGroup(pattern, value, cost.group().positions(), quotations);
    }

    /** Whether a triple pattern asks for the quoted triple, and so finds out whether the graph has it. */
    private static boolean isMatched(TripleRef quoted, Exists group) {
        String name = quoted.getExprVar().getName();
        return !Trees.isWithin(quoted, Service.class)
                && Trees.find(group, StatementPattern.class).stream()
                        .flatMap(triple -> triple.getVarList().stream())
                        .anyMatch(term -> term.getName().equals(name));
    }

    private static void remove(TripleRef quoted) {
        if (quoted.getParentNode() instanceof Join join) {
            Trees.replace(join, Trees.same(join.getLeftArg(), quoted) ? join.getRightArg() : join.getLeftArg());
        } else {
            Trees.replace(quoted, new SingletonSet());
        }
    }
}
