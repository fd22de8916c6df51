package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** A few random SHACL shapes, as text and as the check that the standard defines. An empty graph conforms to them. */
public final class RandomShapes {
    public static final List<IRI> CLASSES = iris("A", "B", "C");
    public static final List<IRI> PROPERTIES = iris("p", "q", "r", "s");
    public static final List<IRI> NODES = iris("a", "b", "c", "d");

    private final Dice dice;
    private final StringBuilder turtle = new StringBuilder("PREFIX sh: <http://www.w3.org/ns/shacl#>\n");
    private final List<Predicate<Model>> checks = new ArrayList<>();

    private record Target(String text, Function<Model, Set<? extends Value>> nodes) {}

    private record Constraint(String text, BiPredicate<Model, Value> holds) {}

    /** One or two shapes. */
    public RandomShapes(Dice dice) {
        this.dice = dice;
        for (int shape = dice.below(2); shape >= 0; shape--) {
            Target target = target();
            Constraint constraint = constraint();
            turtle.append(":shape%d a sh:NodeShape ; %s ; %s .%n".formatted(shape, target.text, constraint.text));
            checks.add(
                    graph -> target.nodes.apply(graph).stream().allMatch(node -> constraint.holds.test(graph, node)));
        }
    }

    /** The shapes graph. */
    public String turtle() {
        return turtle.toString();
    }

    /** Whether the graph conforms, with no reasoning. */
    public boolean accept(Model graph) {
        return checks.stream().allMatch(check -> check.test(graph));
    }

    private Target target() {
        IRI type = dice.pick(CLASSES);
        IRI property = dice.pick(PROPERTIES);
        Target instances = new Target(
                "sh:targetClass " + Terms.print(type),
                graph -> graph.filter(null, RDF.TYPE, type).subjects());
        return dice.oneOf(
                instances,
                instances,
                new Target(
                        "sh:targetSubjectsOf " + Terms.print(property),
                        graph -> graph.filter(null, property, null).subjects()),
                new Target(
                        "sh:targetObjectsOf " + Terms.print(property),
                        graph -> graph.filter(null, property, null).objects()));
    }

    private Constraint constraint() {
        Constraint first = ofClass();
        Constraint second = ofClass();
        IRI node = dice.pick(NODES);
        return switch (dice.below(9)) {
            case 0 -> first;
            case 1 -> new Constraint("sh:not [ " + first.text + " ]", first.holds.negate());
            case 2 ->
                new Constraint(
                        "sh:or ( [ " + first.text + " ] [ " + second.text + " ] )", first.holds.or(second.holds));
            case 3, 4 -> onValues("sh:minCount 1", (graph, values) -> !values.isEmpty());
            case 5 -> onValues("sh:maxCount 1", (graph, values) -> values.size() <= 1);
            case 6 -> onValues("sh:hasValue " + Terms.print(node), (graph, values) -> values.contains(node));
            case 7 ->
                onValues(
                        "sh:in ( :a :b )",
                        (graph, values) -> NODES.subList(0, 2).containsAll(values));
            default ->
                onValues(
                        first.text,
                        (graph, values) -> values.stream().allMatch(value -> first.holds.test(graph, value)));
        };
    }

    private Constraint ofClass() {
        IRI type = dice.pick(CLASSES);
        return new Constraint(
                "sh:class " + Terms.print(type), (graph, node) -> graph.contains((Resource) node, RDF.TYPE, type));
    }

    private Constraint onValues(String text, BiPredicate<Model, Set<? extends Value>> holds) {
        IRI property = dice.pick(PROPERTIES);
        boolean inverse = dice.oneIn(4);
        String path = inverse ? "[ sh:inversePath " + Terms.print(property) + " ]" : Terms.print(property);
        return new Constraint(
                "sh:property [ sh:path " + path + " ; " + text + " ]",
                (graph, node) -> holds.test(
                        graph,
                        inverse
                                ? graph.filter(null, property, node).subjects()
                                : graph.filter((Resource) node, property, null).objects()));
    }

    private static List<IRI> iris(String... names) {
        return Stream.of(names).map(Terms::iri).toList();
    }
}
