package io.github.rdf4jepp.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/**
 * The places of a row. A slot holds a variable, a constant, or a parameter: a value from outside the pattern that reads
 * it, which no scope hides.
 */
public final class Slots {
    /** In place of a slot: none. */
    public static final int NONE = -1;

    private final List<String> names;
    private final List<@Nullable Value> constants;

    /** The constants that are values from {@code setBinding}, with their names. */
    private Map<Integer, String> given = Map.of();

    private SlotSet parameters = SlotSet.EMPTY;

    Slots() {
        this(new ArrayList<>(), new ArrayList<>());
    }

    private Slots(List<String> names, List<@Nullable Value> constants) {
        this.names = names;
        this.constants = constants;
    }

    /** The same slots for a run with other values from {@code setBinding}, under the same names. */
    public Slots with(BindingSet values) {
        if (given.isEmpty()) {
            return this;
        }
        Slots other = new Slots(names, new ArrayList<>(constants));
        other.given = given;
        other.parameters = parameters;
        given.forEach((slot, name) -> other.constants.set(slot, values.getValue(name)));
        return other;
    }

    /** Whether the slot holds a value from {@code setBinding}. */
    public boolean isGiven(int slot) {
        return given.containsKey(slot);
    }

    /** The slots of the variables, in the map's order. */
    public static int[] of(Map<String, Integer> variables) {
        int[] slots = new int[variables.size()];
        int next = 0;
        for (int slot : variables.values()) {
            slots[next++] = slot;
        }
        return slots;
    }

    /** How many there are. */
    public int size() {
        return names.size();
    }

    /** The name of a variable or a parameter. It is empty for one that the query does not name. */
    public String name(int slot) {
        return names.get(slot);
    }

    /** The value of a constant; otherwise null. */
    public @Nullable Value constantAt(int slot) {
        return slot == NONE ? null : constants.get(slot);
    }

    /** Whether the slot holds a variable. */
    public boolean isVariable(int slot) {
        return slot != NONE && constants.get(slot) == null && !parameters.has(slot);
    }

    /** All the parameters. */
    public SlotSet parameters() {
        return parameters;
    }

    int variable(String name) {
        names.add(name);
        constants.add(null);
        return names.size() - 1;
    }

    int parameter(String name) {
        int slot = variable(name);
        parameters = parameters.plus(SlotSet.of(slot));
        return slot;
    }

    int constant(Value value) {
        int slot = variable("");
        constants.set(slot, value);
        return slot;
    }

    int given(String name, Value value) {
        int slot = constant(value);
        given = given.isEmpty() ? new HashMap<>() : given;
        given.put(slot, name);
        return slot;
    }

    /** Those of the slots that are not constants. */
    SlotSet varying(int... slots) {
        int[] kept = slots.clone();
        for (int i = 0; i < kept.length; i++) {
            kept[i] = constantAt(kept[i]) == null ? kept[i] : NONE;
        }
        return SlotSet.of(kept);
    }

    /** The shape of a pattern that binds each variable among the slots. */
    Shape binding(int... slots) {
        SlotSet mentioned = varying(slots);
        SlotSet variables = mentioned.minus(parameters);
        return new Shape(variables, variables, mentioned, SlotSet.EMPTY, 0);
    }
}
