package io.github.rdf4jepp.internal.reasoning.rule;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Specialized rules, indexed by the relation that they give. It does not change, so queries can share it. */
public final class Program {
    private static final int BYTES_PER_RULE = 700;
    private static final int SUBJECT = Rule.variable(0);
    private static final int OBJECT = Rule.variable(1);

    public final RuleFile file;

    private final Set<Rule> given;
    private final Set<Rule> rules = new LinkedHashSet<>();
    private final IntHashSet closed = new IntHashSet();
    private final Map<Long, List<Rule>> byHead = new LinkedHashMap<>();
    private final LongIntHashMap uses = new LongIntHashMap();
    private final List<Rule> withOpenHead = new ArrayList<>();

    /** The program of rules that were made from the file, and of users' rules. */
    public Program(RuleFile file, Set<Rule> given) {
        this.file = file;
        this.given = given;
        IntHashSet transitive = new IntHashSet();
        IntHashSet otherwiseClosed = new IntHashSet();
        for (Rule rule : given) {
            if (rule.kind == Rule.Kind.CLOSING) {
                closed.add(rule.head.predicate());
                (rule.isTransitivity() && !rule.atom(1).inSchema() ? transitive : otherwiseClosed)
                        .add(rule.head.predicate());
            }
        }
        transitive.removeAll(otherwiseClosed);
        for (Rule rule : given) {
            if (rule.kind == Rule.Kind.CLOSING) {
                add(copy(Layers.STEP, rule.head.predicate(), Rule.Kind.CLOSING));
            } else if (rule.head.layer() == Layers.UNNAMED) {
                add(copy(Layers.UNNAMED, rule.head.predicate(), Rule.Kind.PLAIN));
            }
            add(readingSteps(rule, transitive));
            for (Premise premise : rule.premises) {
                if (premise instanceof Atom atom && atom.layer() == Layers.VALUE) {
                    add(byValue(atom.predicate()));
                } else if (premise instanceof Atom atom && hasConstants(atom)) {
                    uses.addTo(Layers.key(atom.object(), atom.predicate()), 1);
                }
            }
        }
    }

    /** The rules that it was made from. */
    public Set<Rule> given() {
        return Collections.unmodifiableSet(given);
    }

    /** All rules, with those that lead from one layer to the next. */
    public Set<Rule> rules() {
        return Collections.unmodifiableSet(rules);
    }

    /** The relations that a rule names in its head. */
    public Set<Long> heads() {
        return Collections.unmodifiableSet(byHead.keySet());
    }

    /** The rules that name this relation in their head. */
    public List<Rule> rulesGiving(long key) {
        return byHead.getOrDefault(key, List.of());
    }

    /** The rules whose head has a variable predicate. */
    public List<Rule> rulesWithOpenHead() {
        return Collections.unmodifiableList(withOpenHead);
    }

    /** How many premises have the pattern's predicate and object; zero unless those are constants. */
    public int usesOf(Atom atom) {
        return hasConstants(atom) ? uses.get(Layers.key(atom.object(), atom.predicate())) : 0;
    }

    /** The relation that a pattern on this layer reads. What is stated lies among the steps. */
    public long keyOf(int layer, int predicate) {
        boolean wantsSteps = layer == Layers.STEP || layer == Layers.STATED;
        return Layers.key(wantsSteps ? (closed.contains(predicate) ? Layers.STEP : Layers.WHOLE) : layer, predicate);
    }

    /** The relation that a rule adds its conclusions with this predicate to. */
    public long headKey(Rule rule, int predicate) {
        int layer = rule.head.layer();
        return keyOf(layer == Layers.WHOLE && rule.kind != Rule.Kind.CLOSING ? Layers.STEP : layer, predicate);
    }

    /** Whether the stored triples of its predicate enter at this relation. */
    public boolean holdsStored(long key) {
        return keyOf(Layers.STATED, Layers.predicateOf(key)) == key;
    }

    /** Whether the closure of a predicate is the repetition of its steps, given whether the data is its own schema. */
    public boolean isRepetition(int predicate, boolean isOwnSchema) {
        List<Rule> closing = rulesGiving(Layers.key(Layers.WHOLE, predicate));
        return closed.contains(predicate)
                && closing.stream()
                        .allMatch(rule -> rule.name.isEmpty()
                                || (rule.isTransitivity()
                                        && (isOwnSchema || !rule.atom(1).inSchema())));
    }

    /** The estimated memory, with that of the indexes which evaluators make of it. */
    public long bytes() {
        return (long) BYTES_PER_RULE * rules.size();
    }

    private static boolean hasConstants(Atom atom) {
        return !Rule.isVariable(atom.predicate()) && !Rule.isVariable(atom.object());
    }

    private void add(Rule rule) {
        if (!rules.add(rule)) {
            return;
        } else if (Rule.isVariable(rule.head.predicate())) {
            withOpenHead.add(rule);
        } else {
            byHead.computeIfAbsent(headKey(rule, rule.head.predicate()), absent -> new ArrayList<>(2))
                    .add(rule);
        }
    }

    /** Between two transitive properties, such as one and its inverse, it is enough to copy the steps. */
    private static Rule readingSteps(Rule rule, IntHashSet transitive) {
        boolean suffices = transitive.contains(rule.head.predicate())
                && rule.head.layer() == Layers.WHOLE
                && rule.isCopy()
                && rule.atom(0).layer() == Layers.WHOLE
                && transitive.contains(rule.atom(0).predicate());
        return suffices ? rule.with(atom -> atom.equals(rule.atom(0)) ? atom.on(Layers.STEP) : atom) : rule;
    }

    private static Rule copy(int from, int predicate, Rule.Kind kind) {
        Atom head = new Atom(SUBJECT, predicate, OBJECT);
        return new Rule("", kind, head, List.of(head.on(from)), List.of(head.on(from)), true);
    }

    private static Rule byValue(int predicate) {
        Atom spelled = new Atom(SUBJECT, predicate, Rule.variable(2));
        return new Rule(
                "",
                Rule.Kind.PLAIN,
                new Atom(SUBJECT, predicate, OBJECT, Layers.VALUE, false),
                List.of(spelled, new Call(BuiltIn.VALUE, List.of(spelled.object()), OBJECT)),
                List.of(spelled),
                true);
    }
}
