package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.algebra.Lateral;
import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.Services;
import java.io.Serializable;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Bound;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.IsURI;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/**
 * The variables that a pattern may bind, and those that it binds in every solution. RDF4J's own "assured" names will
 * not do for the second: they include each variable of a {@code VALUES} with {@code UNDEF}, and lack some that are.
 */
record Variables(Set<String> possible, Set<String> certain) implements Serializable {
    private static final String CONSTANT_PREFIX = "_const_";

    static Variables of(TupleExpr pattern) {
        Set<String> possible = new LinkedHashSet<>(pattern.getBindingNames());
        possible.removeIf(name -> name.startsWith(CONSTANT_PREFIX));
        return new Variables(possible, both(possible, certainIn(pattern)));
    }

    static @Nullable Value valueOf(Var term, BindingSet row) {
        return term.hasValue() ? term.getValue() : row.getValue(term.getName());
    }

    static boolean isKnown(Var term, Set<String> known) {
        return term.hasValue() || known.contains(term.getName());
    }

    static Set<String> either(Set<String> one, Set<String> other) {
        Set<String> names = new LinkedHashSet<>(one);
        names.addAll(other);
        return names;
    }

    static Set<String> both(Set<String> one, Set<String> other) {
        Set<String> names = new LinkedHashSet<>(one);
        names.retainAll(other);
        return names;
    }

    /** The variables of a pattern that joins this one's solutions with another's. */
    Variables and(Variables other) {
        return new Variables(either(possible, other.possible), either(certain, other.certain));
    }

    private static Set<String> certainIn(TupleExpr pattern) {
        if (pattern instanceof Union union) {
            return both(certainIn(union.getLeftArg()), certainIn(union.getRightArg()));
        } else if (pattern instanceof BinaryTupleOperator binary) {
            Set<String> left = certainIn(binary.getLeftArg());
            return pattern instanceof Join || pattern instanceof Lateral
                    ? either(left, certainIn(binary.getRightArg()))
                    : left;
        } else if (pattern instanceof BindingSetAssignment values) {
            Set<String> certain = new HashSet<>(values.getBindingNames());
            values.getBindingSets().forEach(row -> certain.removeIf(name -> row.getValue(name) == null));
            return certain;
        } else if (pattern instanceof PathPattern || pattern instanceof WebPattern) {
            return pattern.getAssuredBindingNames();
        } else if (pattern instanceof UnaryTupleOperator unary) {
            return certainAfter(unary, new HashSet<>(certainIn(unary.getArg())));
        }
        return pattern.getAssuredBindingNames();
    }

    private static Set<String> certainAfter(UnaryTupleOperator operator, Set<String> certain) {
        if (operator instanceof Service service && service.isSilent() && !Services.isWeb(service)) {
            certain.clear();
        } else if (operator instanceof Filter filter) {
            Condition.conjuncts(filter.getCondition()).forEach(conjunct -> certain.addAll(demandedBy(conjunct)));
        } else if (operator instanceof Extension extension) {
            for (ExtensionElem element : extension.getElements()) {
                ValueExpr value = element.getExpr();
                if (value instanceof ValueConstant || (value instanceof Var term && isKnown(term, certain))) {
                    certain.add(element.getName());
                }
            }
        } else if (operator instanceof Group group) {
            certain.retainAll(group.getGroupBindingNames());
        } else if (operator instanceof Projection projection) {
            return projection.getProjectionElemList().getProjectedNamesFor(certain);
        }
        return certain;
    }

    private static Set<String> demandedBy(ValueExpr conjunct) {
        if (conjunct instanceof Bound bound) {
            return Set.of(bound.getArg().getName());
        }
        return conjunct instanceof IsURI test && test.getArg() instanceof Var term ? Set.of(term.getName()) : Set.of();
    }
}
