package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.host.Vars;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.query.algebra.BNodeGenerator;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.SubQueryValueOperator;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;

/** Resolves the variables and the {@code EXISTS} patterns of an expression. */
final class ExpressionReader {
    /** No query can write a variable with a space in its name. */
    private static final String PATTERN_PREFIX = "exists ";

    private static final Set<String> RANDOM = Set.of("RAND", "UUID", "STRUUID");

    private ExpressionReader() {}

    /**
     * Reads an expression.
     *
     * @param bound the variables that it can see
     * @param solution those that tell one solution from another, for {@code BNODE} with a label
     */
    static Expression read(ValueExpr written, NameScope scope, SlotSet bound, SlotSet solution) {
        Map<String, SubPattern> patterns = new LinkedHashMap<>();
        ValueExpr tree = withoutPatterns(written, pattern -> {
            String name = PATTERN_PREFIX + patterns.size();
            patterns.put(name, SubPattern.substituted(pattern, scope, bound));
            return name;
        });
        Map<String, Integer> variables = new LinkedHashMap<>();
        boolean[] isVolatile = {false};
        boolean[] callsHost = {false};
        Trees.forEach(tree, node -> {
            if (node instanceof Var term && !term.hasValue()) {
                variables.put(term.getName(), scope.findAmong(term.getName(), bound));
            } else if (node instanceof BNodeGenerator blank && blank.getNodeIdExpr() != null) {
                variables.putAll(scope.variablesAmong(solution));
            }
            callsHost[0] |= node instanceof FunctionCall call && Trees.isRegistered(call);
            isVolatile[0] |= node instanceof BNodeGenerator || (node instanceof FunctionCall call && isVolatile(call));
        });
        variables.values().removeIf(slot -> slot == Slots.NONE);
        Shape shape = Shape.NONE.reading(scope.slots.binding(Slots.of(variables)));
        for (SubPattern pattern : patterns.values()) {
            shape = shape.reading(pattern.shape());
        }
        return new Expression(
                shape.with(Shape.Trait.VOLATILE, isVolatile[0]).with(Shape.Trait.HOST, callsHost[0]),
                tree,
                variables,
                patterns);
    }

    private static ValueExpr withoutPatterns(ValueExpr written, Function<TupleExpr, String> namer) {
        if (written instanceof Exists exists) {
            return Vars.of(namer.apply(exists.getSubQuery()));
        }
        List<Exists> originals = Trees.find(written, Exists.class);
        if (originals.isEmpty()) {
            return written;
        }
        ValueExpr copy = written.clone();
        copy.setParentNode(null);
        List<Exists> copies = Trees.find(copy, Exists.class);
        List<Exists> outermost = copies.stream()
                .filter(exists -> !Trees.isWithin(exists, SubQueryValueOperator.class))
                .toList();
        for (int i = 0; i < copies.size(); i++) {
            Exists exists = copies.get(i);
            if (outermost.stream().anyMatch(each -> Trees.same(each, exists))) {
                // The original knows what stands around it.
                exists.replaceWith(Vars.of(namer.apply(originals.get(i).getSubQuery())));
            }
        }
        return copy;
    }

    private static boolean isVolatile(FunctionCall call) {
        return RANDOM.contains(call.getURI())
                || (call.getArgs().isEmpty() && !"NOW".equals(call.getURI()))
                || FunctionRegistry.getInstance()
                        .get(call.getURI())
                        .filter(function -> function.mustReturnDifferentResult())
                        .isPresent();
    }
}
