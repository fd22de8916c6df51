package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Premise;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleIndex;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Rules by a constant, for facts about one subject. A thousand rules may share that constant, as intersections share a
 * class. So those that have another constant premise on the subject are found from its facts, and not tried one by one.
 *
 * @param <T> stands for a rule
 */
final class PairedIndex<T> {
    private final RuleIndex<T> single = new RuleIndex<>();
    private final RuleIndex<Second<T>> paired = new RuleIndex<>();

    /** The items whose other premise reads one relation, by the object of that premise. */
    private record Second<T>(long key, RuleIndex<T> items) {}

    /** Adds an item by the object of one of its rule's patterns, which may be the head. */
    void add(T item, Rule rule, Atom pattern, boolean isCommon, Program program) {
        Atom rarest = null;
        for (Premise premise : isCommon && !Rule.isVariable(pattern.object()) ? rule.body() : List.<Premise>of()) {
            if (premise instanceof Atom other
                    && other.subject() == pattern.subject()
                    && !other.equals(pattern)
                    && !other.inSchema()
                    && program.usesOf(other) > 0
                    && (rarest == null || program.usesOf(other) < program.usesOf(rarest))) {
                rarest = other;
            }
        }
        if (rarest == null) {
            single.add(pattern.object(), item);
        } else {
            second(pattern.object(), program.keyOf(rarest.layer(), rarest.predicate()))
                    .add(rarest.object(), item);
        }
    }

    /** Gives at least each item that may suit a fact. */
    void forEach(int subject, int object, FactStore facts, Consumer<T> action) {
        each(single.general(), action);
        if (facts.names.has(object)) {
            Arrays.stream(facts.names.of(object).toArray()).forEach(name -> forEachAt(subject, name, facts, action));
        } else {
            forEachAt(subject, object, facts, action);
        }
    }

    /** Gives each item that may suit the object, which may be {@link Graph#ANY}. */
    void forEach(int object, Consumer<T> action) {
        each(single.general(), action);
        for (int constant : object == Graph.ANY ? single.constants() : new int[] {object}) {
            each(single.at(constant), action);
        }
        for (int constant : object == Graph.ANY ? paired.constants() : new int[] {object}) {
            for (Second<T> second : paired.at(constant)) {
                Arrays.stream(second.items.constants()).forEach(other -> each(second.items.at(other), action));
            }
        }
    }

    private void forEachAt(int subject, int constant, FactStore facts, Consumer<T> action) {
        each(single.at(constant), action);
        List<Second<T>> seconds = paired.at(constant);
        for (int i = 0; i < seconds.size(); i++) {
            FactTable table = facts.find(seconds.get(i).key);
            RuleIndex<T> items = seconds.get(i).items;
            Triples others = table == null ? Triples.none() : table.match(subject, Graph.ANY);
            while (others.next()) {
                if (facts.names.has(others.object)) {
                    Arrays.stream(facts.names.of(others.object).toArray())
                            .forEach(name -> each(items.at(name), action));
                } else {
                    each(items.at(others.object), action);
                }
            }
        }
    }

    private RuleIndex<T> second(int constant, long key) {
        for (Second<T> known : paired.at(constant)) {
            if (known.key == key) {
                return known.items;
            }
        }
        Second<T> made = new Second<>(key, new RuleIndex<>());
        paired.add(constant, made);
        return made.items;
    }

    private static <T> void each(List<T> items, Consumer<T> action) {
        for (int i = 0; i < items.size(); i++) {
            action.accept(items.get(i));
        }
    }
}
