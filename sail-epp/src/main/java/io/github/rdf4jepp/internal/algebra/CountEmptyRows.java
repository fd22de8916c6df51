package io.github.rdf4jepp.internal.algebra;

import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.eclipse.rdf4j.query.algebra.Count;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.ValueConstant;

/**
 * Makes {@code COUNT(*)} count rows that bind no variable, such as those of a path between two constants. RDF4J skips
 * them, so they get a variable.
 */
public final class CountEmptyRows {
    private static final String CONSTANT_PREFIX = "_const_";
    /** No query can write a variable with a space in its name. */
    private static final String FILLER = "epp row";

    private CountEmptyRows() {}

    /** Whether RDF4J could miscount at this node. */
    public static boolean appliesTo(QueryModelNode node) {
        return node instanceof Group group
                && group.getGroupElements().stream()
                        .anyMatch(element -> element.getOperator() instanceof Count count && count.getArg() == null)
                && group.getArg().getAssuredBindingNames().stream().allMatch(name -> name.startsWith(CONSTANT_PREFIX));
    }

    static void apply(Group group) {
        if (appliesTo(group) && !Services.isEvaluatedRemotely(group)) {
            group.setArg(
                    new Extension(group.getArg(), new ExtensionElem(new ValueConstant(BooleanLiteral.TRUE), FILLER)));
        }
    }
}
