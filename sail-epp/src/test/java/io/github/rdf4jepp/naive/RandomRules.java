package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Terms;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.SHACL;

/**
 * Random SHACL rules over the terms of {@link RandomOntology}, each with its meaning as a function on sets. They are
 * stratified: those of level zero are monotone and feed the ontology, and one of a higher level negates only lower ones.
 */
public final class RandomRules {
    private static final int LEVELS = 3;

    private final Dice dice;
    private final List<Written> rules = new ArrayList<>();
    private int count;

    /** A rule, as triples and as what it concludes from a closure. */
    public record Written(IRI shape, Model triples, int level, Function<Set<List<Value>>, List<List<Value>>> meaning) {}

    /** What a rule concludes for one focus node. */
    private record Action(String turtle, BiFunction<Value, Set<List<Value>>, Stream<List<Value>>> meaning) {}

    /** Some rules. */
    public RandomRules(Dice dice) {
        this.dice = dice;
        for (int i = 1 + dice.below(4); i > 0; i--) {
            add();
        }
    }

    /** The rules as they are now. */
    public List<Written> rules() {
        return List.copyOf(rules);
    }

    /** Adds or removes a rule. */
    public void change() {
        if (dice.oneIn(2) && !rules.isEmpty()) {
            rules.remove(dice.below(rules.size()));
        } else {
            add();
        }
    }

    /** Adds what follows, level by level. {@code saturate} applies the rule set. */
    static void applyInRounds(List<Written> rules, Set<List<Value>> facts, Runnable saturate) {
        saturate.run();
        for (int level = 0; level < LEVELS; level++) {
            int current = level;
            while (facts.addAll(rules.stream()
                    .filter(rule -> rule.level <= current)
                    .flatMap(rule -> rule.meaning.apply(visible(facts)).stream())
                    .filter(fact -> fact.get(0).isResource())
                    .toList())) {
                saturate.run();
            }
        }
    }

    private static Set<List<Value>> visible(Set<List<Value>> facts) {
        return facts.stream()
                .filter(fact -> fact.get(0).isResource() && fact.get(1).isIRI())
                .collect(Collectors.toSet());
    }

    private void add() {
        int level = dice.oneIn(2) ? 0 : 1 + dice.below(LEVELS - 1);
        IRI head = level == 0 ? property() : Terms.iri("derived" + level);
        IRI target = property();
        IRI type = type();
        boolean byClass = dice.oneIn(2);
        Action action = level == 0 || dice.oneIn(4) ? monotone(head, level) : negating(head, level);
        IRI shape = Terms.iri("shape" + count++);
        Model triples = Terms.model("PREFIX sh: <%s> <%s> %s <%s> ; sh:rule [ sh:order %d ; %s ] ."
                .formatted(
                        SHACL.NAMESPACE,
                        shape,
                        byClass ? "sh:targetClass" : "sh:targetSubjectsOf",
                        byClass ? type : target,
                        dice.below(3),
                        action.turtle));
        rules.add(new Written(
                shape,
                triples,
                level,
                facts -> facts.stream()
                        .filter(fact -> byClass
                                ? fact.subList(1, 3).equals(List.of(RDF.TYPE, type))
                                : fact.get(1).equals(target))
                        .map(fact -> fact.get(0))
                        .distinct()
                        .flatMap(focus -> action.meaning.apply(focus, facts))
                        .toList()));
    }

    private Action monotone(IRI head, int level) {
        IRI one = property();
        IRI other = level == 0 ? property() : head;
        IRI type = type();
        return switch (dice.below(level == 0 ? 7 : 6)) {
            case 0 ->
                new Action(
                        triple(head, "[ sh:path (<%s> <%s>) ]".formatted(one, other)),
                        (focus, facts) -> objects(focus, one, facts)
                                .flatMap(next -> objects(next, other, facts))
                                .map(end -> List.of(focus, head, end)));
            case 1 ->
                new Action(
                        query("?y <%s> $this", "$this <%s>+ ?y", head, one),
                        (focus, facts) -> reached(focus, one, facts).stream().map(end -> List.of(end, head, focus)));
            case 2 ->
                new Action(
                        query(
                                "$this <%s> ?y",
                                "{ $this <%s> ?y } UNION { ?y <%s> $this } FILTER(STR(?y) > STR($this))",
                                head,
                                one,
                                other),
                        (focus, facts) -> Stream.concat(objects(focus, one, facts), subjects(other, focus, facts))
                                .filter(end -> !end.isBNode()
                                        && !focus.isBNode()
                                        && end.stringValue().compareTo(focus.stringValue()) > 0)
                                .map(end -> List.of(focus, head, end)));
            case 3 ->
                new Action(
                        triple(head, "sh:this")
                                + " ; sh:condition [ sh:property [ sh:path <%s> ; sh:minCount 2 ] ]".formatted(one),
                        (focus, facts) -> objects(focus, one, facts).skip(1).map(any -> List.of(focus, head, focus)));
            case 4 ->
                new Action(
                        query("$this <%s> ?y", "$this <%s>{2} ?y", head, one),
                        (focus, facts) -> objects(focus, one, facts)
                                .flatMap(next -> objects(next, one, facts))
                                .map(end -> List.of(focus, head, end)));
            case 5 ->
                new Action(
                        query(
                                "$this <%s> ?y",
                                "$this <%s>* ?y . ?y a <%s> FILTER NOT EXISTS { $this <%s> ?y }",
                                head,
                                one,
                                type,
                                head),
                        (focus, facts) -> Stream.concat(Stream.of(focus), reached(focus, one, facts).stream())
                                .filter(end -> facts.contains(List.of(end, RDF.TYPE, type)))
                                .map(end -> List.of(focus, head, end)));
            default ->
                new Action(
                        triple(RDF.TYPE, "<" + type + ">")
                                + " ; sh:condition [ sh:property [ sh:path <%s> ; sh:minCount 1 ] ]".formatted(one),
                        (focus, facts) -> objects(focus, one, facts).map(any -> List.of(focus, RDF.TYPE, type)));
        };
    }

    private Action negating(IRI head, int level) {
        IRI one = property();
        IRI negated = level == 1 ? property() : Terms.iri("derived" + (level - 1));
        return switch (dice.below(3)) {
            case 0 ->
                new Action(
                        query("$this <%s> ?y", "$this <%s> ?y FILTER NOT EXISTS { $this <%s> ?y }", head, one, negated),
                        (focus, facts) -> objects(focus, one, facts)
                                .filter(end -> !facts.contains(List.of(focus, negated, end)))
                                .map(end -> List.of(focus, head, end)));
            case 1 ->
                new Action(
                        triple(head, "sh:this")
                                + " ; sh:condition [ sh:property [ sh:path <%s> ; sh:maxCount 1 ] ]".formatted(negated),
                        (focus, facts) -> objects(focus, negated, facts).count() <= 1
                                ? Stream.of(List.of(focus, head, focus))
                                : Stream.of());
            default ->
                new Action(
                        query(
                                "$this <%s> ?n",
                                "{ SELECT (COUNT(DISTINCT ?y) AS ?n) { $this <%s> ?y } }", head, negated),
                        (focus, facts) -> Stream.of(List.of(
                                focus,
                                head,
                                Values.literal(BigInteger.valueOf(
                                        objects(focus, negated, facts).count())))));
        };
    }

    private static String triple(IRI predicate, String object) {
        return "a sh:TripleRule ; sh:subject sh:this ; sh:predicate <%s> ; sh:object %s".formatted(predicate, object);
    }

    private static String query(String template, String pattern, Object... terms) {
        return ("a sh:SPARQLRule ; sh:construct 'CONSTRUCT { " + template + " } WHERE { " + pattern + " }'")
                .formatted(terms);
    }

    private static Stream<Value> objects(Value subject, IRI predicate, Set<List<Value>> facts) {
        return facts.stream()
                .filter(fact -> fact.get(0).equals(subject) && fact.get(1).equals(predicate))
                .map(fact -> fact.get(2));
    }

    private static Stream<Value> subjects(IRI predicate, Value object, Set<List<Value>> facts) {
        return facts.stream()
                .filter(fact -> fact.get(2).equals(object) && fact.get(1).equals(predicate))
                .map(fact -> fact.get(0));
    }

    private static List<Value> reached(Value start, IRI predicate, Set<List<Value>> facts) {
        List<Value> found = new ArrayList<>(objects(start, predicate, facts).toList());
        for (int i = 0; i < found.size(); i++) {
            objects(found.get(i), predicate, facts)
                    .filter(next -> !found.contains(next))
                    .forEach(found::add);
        }
        return found;
    }

    private IRI property() {
        return Terms.iri("p" + dice.below(4));
    }

    private IRI type() {
        return Terms.iri("C" + dice.below(5));
    }
}
