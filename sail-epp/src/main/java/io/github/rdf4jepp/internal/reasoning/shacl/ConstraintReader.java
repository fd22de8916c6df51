package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.reasoning.rule.Datatypes;
import io.github.rdf4jepp.internal.tuning.Deriving;
import io.github.rdf4jepp.internal.value.Comparisons;
import io.github.rdf4jepp.internal.value.Strings;
import io.github.rdf4jepp.internal.value.XPathRegex;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.Compare;

/** Reads the shapes of conditions, in SHACL Core. */
final class ConstraintReader {
    private static final int MOST_SHAPES = 10_000;

    private static final Map<String, Compare.CompareOp> RANGES = Map.of(
            "minInclusive", Compare.CompareOp.GE,
            "minExclusive", Compare.CompareOp.GT,
            "maxInclusive", Compare.CompareOp.LE,
            "maxExclusive", Compare.CompareOp.LT);

    private final ShapesGraph shapes;
    private final Terms terms;
    private final Set<Integer> open = new HashSet<>();
    private int count;

    ConstraintReader(ShapesGraph shapes) {
        this.shapes = shapes;
        this.terms = shapes.terms;
    }

    Constraint read(int shape) {
        if (!terms.isResource(shape)) {
            throw new Inapplicable(shapes.name(shape) + " is no shape");
        } else if (!open.add(shape)) {
            throw new Inapplicable(
                    "the shape " + shapes.name(shape) + " refers to itself, which SHACL leaves undefined");
        } else if (open.size() > Deriving.DEEPEST_SHAPE || ++count > MOST_SHAPES) {
            throw new Inapplicable("its shapes are nested more than " + Deriving.DEEPEST_SHAPE
                    + " deep, or are more than " + MOST_SHAPES);
        }
        List<Constraint> parts = new ArrayList<>();
        if (!shapes.isTrue(shape, "deactivated")) {
            if (!shapes.all(shape, "sparql").isEmpty()) {
                throw new Inapplicable(
                        "the shape " + shapes.name(shape) + " has sh:sparql, which is not part of SHACL Core");
            }
            Integer written = shapes.optional(shape, "path");
            Path path = written == null ? ShaclPaths.SELF : ShaclPaths.read(written, shapes);
            for (Constraint each : onEachValue(shape)) {
                parts.add(written == null ? each : new Constraint.Counted(path, new Constraint.Negation(each), 0, 0));
            }
            for (int value : shapes.all(shape, "hasValue")) {
                Constraint is = new Constraint.Among(Set.of(value));
                parts.add(written == null ? is : new Constraint.Counted(path, is, 1, Constraint.Counted.UNBOUNDED));
            }
            addCounts(shape, path, parts);
            addPairs(shape, path, parts);
        }
        open.remove(shape);
        return parts.size() == 1 ? parts.get(0) : new Constraint.AllOf(parts);
    }

    private List<Constraint> onEachValue(int shape) {
        List<Constraint> parts = new ArrayList<>();
        shapes.all(shape, "class").forEach(type -> parts.add(new Constraint.Instance(type)));
        shapes.all(shape, "in").forEach(list -> parts.add(new Constraint.Among(Set.copyOf(shapes.list(list)))));
        shapes.all(shape, "not").forEach(other -> parts.add(new Constraint.Negation(read(other))));
        shapes.all(shape, "and").forEach(list -> parts.add(new Constraint.AllOf(readAll(list))));
        shapes.all(shape, "or").forEach(list -> parts.add(new Constraint.AnyOf(readAll(list), false)));
        shapes.all(shape, "xone").forEach(list -> parts.add(new Constraint.AnyOf(readAll(list), true)));
        shapes.all(shape, "node").forEach(other -> parts.add(read(other)));
        shapes.all(shape, "property").forEach(other -> parts.add(read(other)));
        if (shapes.isTrue(shape, "closed")) {
            Set<Integer> allowed = new HashSet<>();
            shapes.all(shape, "property").forEach(property -> allowed.addAll(shapes.all(property, "path")));
            shapes.all(shape, "ignoredProperties").forEach(list -> allowed.addAll(shapes.list(list)));
            parts.add(new Constraint.Closed(allowed));
        }
        addTermTests(shape, test -> parts.add(new Constraint.OfTerm(test)));
        return parts;
    }

    private void addTermTests(int shape, Consumer<BiPredicate<Value, Guard>> add) {
        for (Value datatype : values(shape, "datatype")) {
            add.accept((term, guard) -> term instanceof Literal literal
                    && literal.getDatatype().equals(datatype)
                    && Datatypes.isWellFormed(literal));
        }
        for (int kind : shapes.all(shape, "nodeKind")) {
            String name = shapes.iri(kind, "sh:nodeKind").getLocalName();
            add.accept(
                    (term, guard) -> name.contains(term.isIRI() ? "IRI" : term.isLiteral() ? "Literal" : "BlankNode"));
        }
        RANGES.forEach((property, operator) ->
                values(shape, property).forEach(bound -> add.accept((term, guard) -> compares(operator, term, bound))));
        long least = count(shape, "minLength", 0);
        long most = count(shape, "maxLength", Constraint.Counted.UNBOUNDED);
        if (!shapes.all(shape, "minLength").isEmpty() || most < Constraint.Counted.UNBOUNDED) {
            add.accept((term, guard) -> !term.isBNode()
                    && Strings.length(term.stringValue()) >= least
                    && Strings.length(term.stringValue()) <= most);
        }
        for (Value pattern : values(shape, "pattern")) {
            XPathRegex regex = XPathRegex.compile(
                    pattern.stringValue(),
                    values(shape, "flags").stream().map(Value::stringValue).collect(Collectors.joining()));
            if (regex == null) {
                throw new Inapplicable("its sh:pattern " + pattern + " is no regular expression");
            }
            add.accept((term, guard) -> !term.isBNode() && regex.matches(term.stringValue(), guard::check));
        }
        for (int list : shapes.all(shape, "languageIn")) {
            List<String> ranges = shapes.list(list).stream()
                    .map(range -> terms.value(range).stringValue())
                    .toList();
            add.accept((term, guard) -> languageOf(term)
                    .anyMatch(tag -> ranges.stream().anyMatch(range -> Strings.languageMatches(tag, range))));
        }
    }

    private void addCounts(int shape, Path path, List<Constraint> parts) {
        addCounts(shape, "minCount", "maxCount", path, Constraint.TRUE, parts);
        Integer qualified = shapes.optional(shape, "qualifiedValueShape");
        if (qualified == null) {
            return;
        }
        List<Constraint> each = new ArrayList<>(List.of(read(qualified)));
        if (shapes.isTrue(shape, "qualifiedValueShapesDisjoint")) {
            shapes.subjects(shapes.sh("property"), shape).stream()
                    .flatMap(parent -> shapes.all(parent, "property").stream())
                    .flatMap(sibling -> shapes.all(sibling, "qualifiedValueShape").stream())
                    .filter(other -> !other.equals(qualified))
                    .forEach(other -> each.add(new Constraint.Negation(read(other))));
        }
        addCounts(
                shape,
                "qualifiedMinCount",
                "qualifiedMaxCount",
                path,
                each.size() == 1 ? each.get(0) : new Constraint.AllOf(each),
                parts);
    }

    private void addCounts(int shape, String min, String max, Path path, Constraint each, List<Constraint> parts) {
        long least = count(shape, min, 0);
        long most = count(shape, max, Constraint.Counted.UNBOUNDED);
        if (least > 0 || most < Constraint.Counted.UNBOUNDED) {
            parts.add(new Constraint.Counted(path, each, least, most));
        }
    }

    private void addPairs(int shape, Path path, List<Constraint> parts) {
        Map<String, BiPredicate<List<Value>, List<Value>>> tests = Map.of(
                "equals", (one, other) -> Set.copyOf(one).equals(Set.copyOf(other)),
                "disjoint", (one, other) -> Collections.disjoint(Set.copyOf(one), other),
                "lessThan", (one, other) -> allCompare(Compare.CompareOp.LT, one, other),
                "lessThanOrEquals", (one, other) -> allCompare(Compare.CompareOp.LE, one, other));
        tests.forEach((property, test) -> values(shape, property)
                .forEach(other -> parts.add(
                        new Constraint.OfValues(path, ShaclPaths.step(other), test, !property.equals("equals")))));
        if (shapes.isTrue(shape, "uniqueLang")) {
            parts.add(new Constraint.OfValues(
                    path,
                    ShaclPaths.SELF,
                    (values, self) -> values.stream()
                            .flatMap(ConstraintReader::languageOf)
                            .allMatch(new HashSet<>()::add),
                    true));
        }
    }

    private List<Constraint> readAll(int list) {
        return shapes.list(list).stream().map(this::read).toList();
    }

    private List<Value> values(int shape, String property) {
        return shapes.all(shape, property).stream().map(terms::value).toList();
    }

    private long count(int shape, String property, long otherwise) {
        BigDecimal number = shapes.number(shape, property);
        if (number != null && number.signum() < 0) {
            throw new Inapplicable("its sh:" + property + " is negative");
        }
        return number == null
                ? otherwise
                : number.min(BigDecimal.valueOf(Constraint.Counted.UNBOUNDED)).longValue();
    }

    private static Stream<String> languageOf(Value term) {
        return term instanceof Literal literal
                ? literal.getLanguage().stream().map(tag -> tag.toLowerCase(Locale.ROOT))
                : Stream.of();
    }

    private static boolean allCompare(Compare.CompareOp operator, List<Value> one, List<Value> other) {
        return one.stream().allMatch(left -> other.stream().allMatch(right -> compares(operator, left, right)));
    }

    private static boolean compares(Compare.CompareOp operator, Value left, Value right) {
        return Boolean.TRUE.equals(Comparisons.compare(operator, left, right, false));
    }
}
