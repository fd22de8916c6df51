package io.github.rdf4jepp.internal.plan;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.Var;

/** What the names of variables mean at one point of a query. */
final class NameScope {
    final Reading reading;
    final Slots slots;
    final Location place;

    /** Parameters, and the given values that have been asked for. Subqueries see them too. */
    final Map<String, Integer> fixed;

    /** For the tests of paths: copies of the variables that are bound earlier in the enclosing groups. */
    final Map<String, Integer> testInputs;

    /** For the tests of paths: empty parameters, for the names that an {@code EXISTS} has no value for in this row. */
    final Map<String, Integer> defaultInputs;

    private final Map<String, Integer> variables;

    /** The outermost scope of some slots. */
    NameScope(Reading reading, Slots slots) {
        this(reading, slots, Location.DEFAULT, new LinkedHashMap<>(), Map.of(), new HashMap<>(), new LinkedHashMap<>());
    }

    private NameScope(
            Reading reading,
            Slots slots,
            Location place,
            Map<String, Integer> fixed,
            Map<String, Integer> testInputs,
            Map<String, Integer> defaultInputs,
            Map<String, Integer> variables) {
        this.defaultInputs = defaultInputs;
        this.reading = reading;
        this.slots = slots;
        this.place = place;
        this.fixed = fixed;
        this.testInputs = testInputs;
        this.variables = variables;
    }

    NameScope at(Location other) {
        return new NameScope(reading, slots, other, fixed, testInputs, defaultInputs, variables);
    }

    NameScope withTestInputs(Map<String, Integer> more) {
        Map<String, Integer> all = new HashMap<>(testInputs);
        all.putAll(more);
        return new NameScope(reading, slots, place, fixed, all, defaultInputs, variables);
    }

    /** The scope of a subquery, which shares only the variables that it projects. */
    NameScope inner(Collection<String> projected) {
        Map<String, Integer> shared = new LinkedHashMap<>();
        projected.forEach(name -> shared.put(name, slot(name)));
        return new NameScope(reading, slots, place, fixed, Map.of(), defaultInputs, shared);
    }

    int slot(Var term) {
        if (term.hasValue()) {
            return slots.constant(term.getValue());
        }
        int slot = find(term.getName());
        return slot == Slots.NONE ? declare(term.getName(), term.isAnonymous()) : slot;
    }

    int slot(String name) {
        int slot = find(name);
        return slot == Slots.NONE ? declare(name, false) : slot;
    }

    /** A variable of this name, even if a value is given for it. */
    int output(String name) {
        int slot = variables.getOrDefault(name, Slots.NONE);
        return slots.isVariable(slot) ? slot : declare(name, false);
    }

    /** The slot that the name has so far, or {@link Slots#NONE}. */
    int find(String name) {
        Integer slot = variables.get(name);
        return slot == null ? findFixed(name) : slot;
    }

    /** The name's slot, unless it is a variable that is not among the given ones. */
    int findAmong(String name, SlotSet bound) {
        int slot = find(name);
        return slots.isVariable(slot) && !bound.has(slot) ? Slots.NONE : slot;
    }

    int findFixed(String name) {
        Value value = reading.given().getValue(name);
        return value == null
                ? fixed.getOrDefault(name, Slots.NONE)
                : fixed.computeIfAbsent(name, absent -> slots.given(name, value));
    }

    /** The variables of this scope that are among the slots, by name. */
    Map<String, Integer> variablesAmong(SlotSet bound) {
        Map<String, Integer> found = new LinkedHashMap<>(variables);
        found.values().removeIf(slot -> !bound.has(slot));
        return found;
    }

    private int declare(String name, boolean isAnonymous) {
        int slot = slots.variable(isAnonymous ? "" : name);
        variables.put(name, slot);
        return slot;
    }
}
