package io.github.rdf4jepp.naive;

import static io.github.rdf4jepp.naive.Position.OBJECT;
import static io.github.rdf4jepp.naive.Position.PREDICATE;
import static io.github.rdf4jepp.naive.Position.SUBJECT;

import io.github.rdf4jepp.naive.NaivePath.Binary;
import io.github.rdf4jepp.naive.NaivePath.Check;
import io.github.rdf4jepp.naive.NaivePath.Inverse;
import io.github.rdf4jepp.naive.NaivePath.Operator;
import io.github.rdf4jepp.naive.NaivePath.Reference;
import io.github.rdf4jepp.naive.NaivePath.Repeat;
import io.github.rdf4jepp.naive.NaivePath.Self;
import io.github.rdf4jepp.naive.NaivePath.Shorthand;
import io.github.rdf4jepp.naive.NaivePath.Step;
import io.github.rdf4jepp.naive.NaivePath.Variable;
import io.github.rdf4jepp.testing.Terms;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * Random paths.
 *
 * @param names the named paths that may be used here
 * @param finished those of them that may be negated, since they do not lead back to the one being defined
 */
record RandomPaths(Dice dice, RandomData data, Set<Feature> features, List<String> names, List<String> finished) {
    private static final Check<Value> ANY_TERM = new Check<>("", List.of(), evaluator -> term -> true);

    RandomPaths(Dice dice, RandomData data, Set<Feature> features) {
        this(dice, data, features, List.of(), List.of());
    }

    /** Two definitions, mutually recursive or one above the other. */
    Definitions definitions(int depth) {
        boolean mutual = dice.oneIn(2);
        RandomPaths plain = without(Feature.VARIABLES, Feature.OUTER_VALUES);
        Map<String, NaivePath> bodies = new TreeMap<>();
        bodies.put(
                "S",
                plain.using(List.of("S", "T"), mutual ? List.of() : List.of("T"))
                        .body(depth));
        bodies.put(
                "T",
                plain.using(mutual ? List.of("S", "T") : List.of("T"), List.of())
                        .body(depth));
        return new Definitions(bodies);
    }

    RandomPaths using(List<String> usable, List<String> negatable) {
        return new RandomPaths(dice, data, features, usable, negatable);
    }

    RandomPaths without(Feature... unwanted) {
        Set<Feature> rest = EnumSet.noneOf(Feature.class);
        rest.addAll(features);
        List.of(unwanted).forEach(rest::remove);
        return new RandomPaths(dice, data, rest, names, finished);
    }

    NaivePath path(int depth) {
        if (depth <= 0 || dice.oneIn(8)) {
            return primary(depth);
        }
        return switch (dice.below(features.contains(Feature.EXTENDED) ? 10 : 8)) {
            case 0 -> new Inverse(path(depth - 1));
            case 1, 2 -> new Binary(path(depth - 1), Operator.THEN, path(depth - 1));
            case 3, 4 -> new Binary(path(depth - 1), Operator.EITHER, path(depth - 1));
            case 8 -> new Binary(path(depth - 1), Operator.BOTH, path(depth - 1));
            case 9 -> new Binary(path(depth - 1), Operator.EXCEPT, negated().path(depth - 1));
            default -> repeat(path(depth - 1));
        };
    }

    /** Most bodies have a base case, as real grammars do; otherwise nearly all would be empty. */
    private NaivePath body(int depth) {
        if (dice.oneIn(4)) {
            return path(depth);
        }
        NaivePath recursion = new Reference(dice.pick(names));
        if (!dice.oneIn(4)) {
            recursion = new Binary(path(dice.below(2)), Operator.THEN, recursion);
        }
        if (!dice.oneIn(4)) {
            recursion = new Binary(recursion, Operator.THEN, path(dice.below(2)));
        }
        return new Binary(negated().path(depth - 1), Operator.EITHER, recursion);
    }

    private RandomPaths negated() {
        return using(finished, finished);
    }

    private NaivePath repeat(NaivePath path) {
        int least = dice.below(3);
        int most = least + dice.below(3);
        int many = 5 + dice.below(20);
        return switch (dice.below(features.contains(Feature.EXTENDED) ? 13 : 5)) {
            case 0, 1 -> new Repeat(path, "*", 0, OptionalInt.empty(), false);
            case 2, 3 -> new Repeat(path, "+", 1, OptionalInt.empty(), false);
            case 4 -> new Repeat(path, "?", 0, OptionalInt.of(1), false);
            case 5 -> new Repeat(path, "{" + most + "}", most, OptionalInt.of(most), false);
            case 6 -> new Repeat(path, "{" + most + ",}", most, OptionalInt.empty(), false);
            case 7 -> new Repeat(path, "{," + most + "}", 0, OptionalInt.of(most), false);
            case 8 -> new Repeat(path, "{" + least + ", " + most + "}", least, OptionalInt.of(most), false);
            case 9 ->
                new Repeat(path, "{" + many + "," + (many + least) + "}", many, OptionalInt.of(many + least), false);
            case 10 -> new Repeat(path, "{{" + least + "}}", least, OptionalInt.of(least), true);
            case 11 -> new Repeat(path, "{{," + least + "}}", 0, OptionalInt.of(least), true);
            default ->
                new Repeat(path, "{{" + least + "," + (least + 1) + "}}", least, OptionalInt.of(least + 1), true);
        };
    }

    private NaivePath primary(int depth) {
        if (!names.isEmpty() && dice.oneIn(3)) {
            return new Reference(dice.pick(names));
        }
        if (features.contains(Feature.VARIABLES) && dice.oneIn(3)) {
            return variable();
        }
        if (features.contains(Feature.AXES) && dice.oneIn(3)) {
            return axis(depth);
        }
        if (features.contains(Feature.EXTENDED) && dice.oneIn(features.contains(Feature.OUTER_VALUES) ? 2 : 3)) {
            return positioned(anyOf(Math.max(depth, 0) + 1));
        }
        return dice.oneIn(8) ? negatedSet() : forward(predicate(data.predicate()));
    }

    private NaivePath variable() {
        String name = dice.oneIn(6) ? "w" : "v";
        if (features.contains(Feature.AXES) && dice.oneIn(3)) {
            Check<Value> constraint = constraint(name, 0);
            return new Variable("next::]" + constraint.text() + "[", name, constraint);
        }
        return new Variable("?" + name, name, ANY_TERM);
    }

    private NaivePath positioned(Check<Statement> check) {
        Position from = dice.oneIn(4) ? dice.oneOf(Position.values()) : null;
        Position to = dice.oneIn(4) ? dice.oneOf(Position.values()) : null;
        String text = (from == null ? "" : from + " ") + check.text() + (to == null ? "" : " " + to);
        return new Step(text, from == null ? SUBJECT : from, check, to == null ? OBJECT : to);
    }

    private NaivePath negatedSet() {
        IRI first = data.predicate();
        IRI second = data.predicate();
        String one = Terms.print(first);
        String two = Terms.print(second);
        return switch (dice.below(6)) {
            case 0 -> forward(noneOf("!()"));
            case 1 -> forward(noneOf("!" + one, first));
            case 2 -> forward(noneOf("!(" + one + "|" + two + ")", first, second));
            case 3 -> new Shorthand("!^" + one, new Inverse(forward(noneOf("", first))));
            case 4 -> new Shorthand("!(^" + one + "|^" + two + ")", new Inverse(forward(noneOf("", first, second))));
            default ->
                new Shorthand(
                        "!(" + one + "|^" + two + ")",
                        new Binary(
                                forward(noneOf("", first)), Operator.EITHER, new Inverse(forward(noneOf("", second)))));
        };
    }

    private NaivePath axis(int depth) {
        String axis = dice.oneOf("self", "next", "edge", "node");
        Check<Value> label = label(axis.equals("next") ? data.predicate() : data.constant(), depth);
        boolean inverse = dice.oneIn(4);
        String text = axis + (inverse ? "-1" : "") + label.text();
        NaivePath path = switch (axis) {
            case "self" -> new Self(text, label);
            case "next" -> new Step(text, SUBJECT, at(PREDICATE, text, label), OBJECT);
            case "edge" -> new Step(text, SUBJECT, at(OBJECT, text, label), PREDICATE);
            default -> new Step(text, PREDICATE, at(SUBJECT, text, label), OBJECT);
        };
        return inverse ? new Shorthand(text, new Inverse(path)) : path;
    }

    private Check<Value> label(Value term, int depth) {
        Check<Value> inner;
        switch (dice.below(4)) {
            case 0:
                return ANY_TERM;
            case 1:
                return new Check<>("::" + Terms.print(term), List.of(), evaluator -> term::equals);
            case 2:
                inner = leadsSomewhere(path(depth - dice.below(2)));
                break;
            default:
                inner = constraint("c", depth);
        }
        return new Check<>("::[" + inner.text() + "]", inner.paths(), inner.meaning());
    }

    /** The pattern starts with a plain step, so that it makes no difference whether the label is a constant in it. */
    private Check<Value> constraint(String variable, int depth) {
        NaivePath first = forward(predicate(data.predicate()));
        RandomPaths local = without(Feature.VARIABLES, Feature.OUTER_VALUES).using(List.of(), List.of());
        NaivePath path = dice.oneIn(2) ? first : new Binary(first, Operator.THEN, local.path(depth));
        Value unwanted = data.constant();
        boolean filtered = dice.oneIn(3);
        String filter = filtered ? " FILTER(?" + variable + " != " + Terms.print(unwanted) + ")" : "";
        return new Check<>(
                "?" + variable + " : { ?" + variable + " " + path.text() + " ?y" + filter + " }",
                List.of(),
                evaluator -> evaluator.leadsSomewhere(path).and(term -> !filtered || !term.equals(unwanted)));
    }

    private Check<Statement> anyOf(int depth) {
        Check<Statement> left = allOf(depth);
        return dice.oneIn(4) ? joined(left, false, allOf(depth - 1)) : left;
    }

    private Check<Statement> allOf(int depth) {
        Check<Statement> left = oneTest(depth);
        return dice.oneIn(3) ? joined(left, true, oneTest(depth - 1)) : left;
    }

    private Check<Statement> oneTest(int depth) {
        switch (dice.below(depth > 0 ? 10 : 6)) {
            case 0, 1, 2:
                return predicate(data.predicate());
            case 3, 4:
                return new RandomChecks(dice, data).check(features.contains(Feature.OUTER_VALUES));
            case 5:
                IRI first = data.predicate();
                IRI second = data.predicate();
                return noneOf("!(" + Terms.print(first) + "|" + Terms.print(second) + ")", first, second);
            case 6:
                Check<Statement> denied = negated().oneTest(depth - dice.below(2));
                return new Check<>(
                        "!" + denied.text(),
                        denied.paths(),
                        evaluator -> denied.meaning().apply(evaluator).negate());
            case 7:
                Check<Statement> inner = anyOf(depth - 1);
                return new Check<>("(" + inner.text() + ")", inner.paths(), inner.meaning());
            default:
                Position position = dice.oneOf(OBJECT, OBJECT, SUBJECT, PREDICATE);
                Check<Value> leads = leadsSomewhere(path(depth - 1));
                return at(position, "TP(" + position + ", " + leads.text() + ")", leads);
        }
    }

    private Check<Statement> predicate(IRI iri) {
        return new Check<>(
                iri.equals(RDF.TYPE) && dice.oneIn(2) ? "a" : Terms.print(iri),
                List.of(),
                evaluator -> triple -> triple.getPredicate().equals(iri));
    }

    private static Check<Statement> noneOf(String text, IRI... predicates) {
        return new Check<>(
                text, List.of(), evaluator -> triple -> !List.of(predicates).contains(triple.getPredicate()));
    }

    private static Check<Statement> joined(Check<Statement> left, boolean both, Check<Statement> right) {
        return new Check<>(
                left.text() + (both ? " && " : " || ") + right.text(),
                Stream.concat(left.paths().stream(), right.paths().stream()).toList(),
                evaluator -> both
                        ? left.meaning().apply(evaluator).and(right.meaning().apply(evaluator))
                        : left.meaning().apply(evaluator).or(right.meaning().apply(evaluator)));
    }

    private static Check<Value> leadsSomewhere(NaivePath path) {
        return new Check<>(path.text(), List.of(path), evaluator -> evaluator.leadsSomewhere(path));
    }

    private static Check<Statement> at(Position position, String text, Check<Value> check) {
        return new Check<>(text, check.paths(), evaluator -> {
            Predicate<Value> test = check.meaning().apply(evaluator);
            return triple -> test.test(position.of(triple));
        });
    }

    private static Step forward(Check<Statement> check) {
        return new Step(check.text(), SUBJECT, check, OBJECT);
    }
}
