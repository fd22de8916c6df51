package io.github.rdf4jepp.reasoning;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/**
 * Why a triple holds: the rule that gives it, and a proof of each premise, down to stated triples. A step that is used
 * twice is the same object twice.
 */
public final class Proof {
    /** The {@link #rule} of a triple that is stored. */
    public static final String STATED = "stated";

    private final Value subject;
    private final Resource predicate;
    private final Value object;
    private final String rule;
    private final @Nullable Resource graph;
    private final List<Proof> premises = new ArrayList<>();

    private Proof(BindingSet row) {
        subject = row.getValue("subject");
        predicate = (Resource) row.getValue("predicate");
        object = row.getValue("object");
        rule = row.getValue("rule").stringValue();
        graph = (Resource) row.getValue("graph");
    }

    /** The proof that has these rows, top down, if there are any. */
    static Optional<Proof> of(List<BindingSet> rows) {
        return rootsOf(rows).stream().findFirst();
    }

    /** The proofs whose parent is not among the rows. */
    static List<Proof> rootsOf(List<BindingSet> rows) {
        Map<Value, Proof> steps = new LinkedHashMap<>();
        List<Proof> roots = new ArrayList<>();
        for (BindingSet row : rows) {
            Proof step = steps.computeIfAbsent(row.getValue("step"), absent -> new Proof(row));
            Proof parent = steps.get(row.getValue("parent"));
            (parent == null ? roots : parent.premises).add(step);
        }
        return roots;
    }

    /** The subject of the triple. For a literal it is a blank node that stands in; see {@link #subjectTerm}. */
    public Resource subject() {
        return subject instanceof Resource resource
                ? resource
                : Values.bnode(
                        "literal-" + Integer.toHexString(subject.toString().hashCode()));
    }

    /** The subject as it is. Under {@code owl-rl} a step can be about a literal, as that it belongs to a datatype. */
    public Value subjectTerm() {
        return subject;
    }

    /** The predicate of the triple. It is blank in a step about a blank property, as {@code [ owl:inverseOf :p ]}. */
    public Resource predicate() {
        return predicate;
    }

    /** The object of the triple. */
    public Value object() {
        return object;
    }

    /** {@link #STATED}, or the name of a rule, such as {@code subClassOf}. A SHACL rule has the name of its shape. */
    public String rule() {
        return rule;
    }

    /** Whether the triple is stored. */
    public boolean isStated() {
        return rule.equals(STATED);
    }

    /** The graph that stores a stated triple. Null for the unnamed graph, and for a conclusion. */
    public @Nullable Resource graph() {
        return graph;
    }

    /** The proofs of the rule's premises. A stated triple and an axiom have none. */
    public List<Proof> premises() {
        return Collections.unmodifiableList(premises);
    }

    /** The stated triples of the whole proof, each once and with its graph. They alone give the triple again. */
    public List<Statement> statements() {
        Set<Statement> stated = new LinkedHashSet<>();
        forEachLine((step, depth) -> {
            if (step.isStated()) {
                stated.add(Statements.statement(step.subject(), (IRI) step.predicate, step.object, step.graph));
            }
        });
        return List.copyOf(stated);
    }

    /** The tree, one triple on a line, with the premises indented below their conclusion. */
    @Override
    public String toString() {
        StringJoiner lines = new StringJoiner("\n");
        forEachLine((step, depth) -> lines.add("  ".repeat(depth)
                + Stream.of(step.subject, step.predicate, step.object)
                        .map(Proof::print)
                        .collect(Collectors.joining(" "))
                + "  [" + step.rule + (step.graph == null ? "" : " in " + print(step.graph)) + "]"));
        return lines.toString();
    }

    private void forEachLine(ObjIntConsumer<Proof> action) {
        Set<Proof> opened = new HashSet<>();
        Deque<Map.Entry<Proof, Integer>> pending = new ArrayDeque<>(List.of(Map.entry(this, 0)));
        while (!pending.isEmpty()) {
            Map.Entry<Proof, Integer> line = pending.removeLast();
            Proof step = line.getKey();
            action.accept(step, line.getValue());
            for (int i = opened.add(step) ? step.premises.size() : 0; i > 0; i--) {
                pending.addLast(Map.entry(step.premises.get(i - 1), line.getValue() + 1));
            }
        }
    }

    private static String print(Value term) {
        return term.isIRI() ? "<" + term + ">" : term.toString();
    }
}
