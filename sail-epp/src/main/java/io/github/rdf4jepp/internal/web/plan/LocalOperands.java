package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.algebra.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.SameTerm;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;

/** Makes operands of the patterns that the host evaluates. */
record LocalOperands(BiFunction<TupleExpr, Set<String>, TupleExpr> optimizer) {
    /** The operands for some parts of a join. Parts that share variables become one, for the host to order. */
    List<Operand> of(List<TupleExpr> parts, Set<String> substituted) {
        List<Operand> operands = new ArrayList<>();
        List<TupleExpr> groups = new ArrayList<>();
        for (TupleExpr part : parts) {
            if (!takesValues(part)) {
                operands.add(of(part, substituted));
                continue;
            }
            TupleExpr group = part.clone();
            for (Iterator<TupleExpr> earlier = groups.iterator(); earlier.hasNext(); ) {
                TupleExpr other = earlier.next();
                if (!Collections.disjoint(
                        Variables.of(other).possible(), Variables.of(part).possible())) {
                    group = new Join(other, group);
                    earlier.remove();
                }
            }
            groups.add(group);
        }
        groups.forEach(group -> operands.add(of(group, substituted)));
        return operands;
    }

    Operand of(TupleExpr pattern, Set<String> substituted) {
        Variables variables = Variables.of(pattern);
        Operand.Source source = pattern instanceof BindingSetAssignment ? Operand.Source.VALUES : Operand.Source.STORE;
        return new Operand(variables, source, known -> {
            Set<String> keys = Variables.both(variables.certain(), known);
            keys.removeAll(substituted);
            return keys.isEmpty() || takesValues(pattern)
                    ? new LocalPattern(
                            optimizer.apply(pattern, Variables.either(keys, substituted)), variables.certain(), keys)
                    : new LocalTable(optimizer.apply(pattern, substituted), variables.certain(), keys);
        });
    }

    /** Whether evaluating the pattern with a value for a variable gives just the solutions that have that value. */
    private static boolean takesValues(TupleExpr pattern) {
        // A sameTerm may stand for ?x :p ?x, which RDF4J 4.1 gets wrong once ?x has a value.
        return Stream.<Class<?>>of(
                        SameTerm.class,
                        Projection.class,
                        Group.class,
                        Difference.class,
                        Service.class,
                        BindingSetAssignment.class,
                        Extension.class)
                .allMatch(type -> Trees.find(pattern, type).isEmpty());
    }
}
