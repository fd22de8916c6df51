package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.Predicates;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** Writes the paths that SPARQL 1.1 has a property path for. Each method gives null for any other. */
final class StandardPaths {
    private static final int MOST_COPIES = 256;
    private static final int LONGEST_TEXT = 1 << 20;

    private final Grammar grammar;
    private final Target target;
    private final Names names;
    private String obstacle = "";

    /** How tightly a form binds, loosest first. */
    private enum Level {
        ALTERNATIVE,
        SEQUENCE,
        REPEATED,
        INVERSE,
        PRIMARY
    }

    private record Text(String text, Level level) {
        String at(Level least) {
            return level.compareTo(least) < 0 ? "(" + text + ")" : text;
        }
    }

    StandardPaths(Grammar grammar, Target target, Names names) {
        this.grammar = grammar;
        this.target = target;
        this.names = names;
    }

    /** The body that a name, or an inverted name, stands for. */
    Path definition(Path name) {
        boolean inverted = name instanceof Path.Inverse;
        String text = ((Path.Reference) (inverted ? name.operands().get(0) : name)).name();
        if (grammar.isRecursive(text)) {
            throw new Refusal("@" + text + " is recursive, and standard SPARQL has no recursion but * and +");
        }
        return inverted ? Paths.invert(grammar.definition(text)) : Paths.normalize(grammar.definition(text));
    }

    /** The path with the same pairs, and with the same counts if those matter. */
    @Nullable
    String print(Path path, boolean counts) {
        Text text = text(path, counts, target.entailment());
        return text == null ? null : text.text;
    }

    /** The path over stated triples, which needs no reasoning. */
    String printStated(Path path) {
        return Objects.requireNonNull(text(path, false, Entailment.NONE)).text;
    }

    /** Why the last path was not standard. */
    String obstacle() {
        return obstacle;
    }

    private @Nullable Text text(Path path, boolean counts, Entailment entailment) {
        if (path instanceof Path.Step step) {
            return step(step, counts, entailment);
        } else if (path instanceof Path.Repeat repeat) {
            return repeat(repeat, counts, entailment);
        } else if (path instanceof Path.Reference || path instanceof Path.Inverse) {
            return counts ? null : text(definition(path), false, entailment);
        } else if (path instanceof Path.Sequence || path instanceof Path.Alternative) {
            List<Text> operands = new ArrayList<>();
            for (Path operand : path.operands()) {
                Text text = text(operand, counts, entailment);
                if (text == null) {
                    return null;
                }
                operands.add(text);
            }
            return join(operands, path instanceof Path.Sequence ? Level.SEQUENCE : Level.ALTERNATIVE);
        } else if (path instanceof Path.Self self) {
            boolean plain = self.test().equals(TripleTest.ANY) && !target.cautious();
            return plain ? new Text(Names.NO_PREDICATE + "?", Level.REPEATED) : none("self with a label");
        }
        return none(path instanceof Path.Intersection ? "an intersection" : "a difference");
    }

    private @Nullable Text step(Path.Step step, boolean counts, Entailment entailment) {
        Predicates predicates = Predicates.of(step.test());
        if (predicates == null) {
            return none(step.test() instanceof TripleTest.Variable ? "a variable" : "a test");
        } else if (step.from() == step.to() || step.from() == Position.PREDICATE || step.to() == Position.PREDICATE) {
            return none("a step that does not lead between subject and object");
        }
        Text forward =
                predicates.allBut() ? negated(predicates, counts, entailment) : listed(predicates, counts, entailment);
        return forward == null || step.from() == Position.SUBJECT
                ? forward
                : new Text("^" + forward.at(Level.PRIMARY), Level.REPEATED);
    }

    /** By the standard a negated set gives a pair once, and engines give it once for each triple. */
    private @Nullable Text negated(Predicates predicates, boolean counts, Entailment entailment) {
        if (counts || target.cautious() || !entailment.equals(Entailment.NONE)) {
            return none("a negated set, which under reasoning must read the schema at each step");
        }
        List<String> listed = predicates.listed().stream()
                .filter(Value::isIRI)
                .map(term -> names.constant(term).text())
                .toList();
        return new Text("!(" + (listed.isEmpty() ? Names.NO_PREDICATE : String.join("|", listed)) + ")", Level.PRIMARY);
    }

    private @Nullable Text listed(Predicates predicates, boolean counts, Entailment entailment) {
        List<Text> options = new ArrayList<>();
        for (Value predicate : predicates.listed()) {
            Path stated = predicate.isIRI() ? entailment.stated(predicate) : null;
            if (Entailment.step(predicate).equals(stated)) {
                options.add(new Text(names.constant(predicate).text(), Level.PRIMARY));
            } else if (stated != null && (!counts || stated instanceof Path.Repeat)) {
                options.add(Objects.requireNonNull(text(stated, false, Entailment.NONE)));
            } else if (predicate.isIRI()) {
                return none(names.constant(predicate) + ", which under reasoning must read the schema at each step");
            }
        }
        return options.isEmpty() ? new Text(Names.NO_PREDICATE, Level.PRIMARY) : join(options, Level.ALTERNATIVE);
    }

    private @Nullable Text repeat(Path.Repeat repeat, boolean counts, Entailment entailment) {
        Bounds bounds = repeat.bounds();
        boolean optional = bounds.equals(Bounds.OPTIONAL) && !repeat.countsWalks();
        // A cautious translation spells out all but closures.
        if ((counts || target.cautious()) && !bounds.isClosure() && (!optional || target.cautious())) {
            return none("a bounded repetition");
        }
        Text body = text(repeat.body(), false, entailment);
        if (body == null) {
            return null;
        }
        List<Text> copies = new ArrayList<>();
        requireFew(bounds);
        int required = bounds.upper().isPresent() ? bounds.lower() : bounds.lower() - 1;
        copies.addAll(Collections.nCopies(Math.max(0, required), body));
        if (bounds.upper().isPresent()) {
            Text maybe = new Text(body.at(Level.PRIMARY) + "?", Level.REPEATED);
            copies.addAll(Collections.nCopies(bounds.upper().getAsInt() - bounds.lower(), maybe));
        } else {
            requireReliable(repeat.body());
            copies.add(new Text(body.at(Level.PRIMARY) + (bounds.lower() == 0 ? "*" : "+"), Level.REPEATED));
        }
        return copies.isEmpty()
                ? text(new Path.Self(TripleTest.ANY), counts, entailment)
                : join(copies, Level.SEQUENCE);
    }

    /** Refuses a repetition that is too long to write out. */
    void requireFew(Bounds bounds) {
        if (bounds.copies() > MOST_COPIES) {
            throw new Refusal("standard SPARQL must write a repetition out, and " + bounds.copies()
                    + " copies are beyond the limit of " + MOST_COPIES);
        }
    }

    private void requireReliable(Path body) {
        if (target.trust() == Target.Trust.NO_CLOSURES && !body.equals(Entailment.step(RDF.REST))) {
            target.avoid("a closure");
        }

        Paths.forEachOutsideTests(body, part -> {
            if (!(part instanceof Path.Step || part instanceof Path.Alternative)) {
                target.avoid("a closure of more than single steps");
            }
        });
    }

    private static Text join(List<Text> operands, Level level) {
        if (operands.size() == 1) {
            return operands.get(0);
        }
        StringJoiner text = new StringJoiner(level == Level.SEQUENCE ? "/" : "|");
        for (Text operand : operands) {
            if (text.add(operand.at(level)).length() > LONGEST_TEXT) {
                throw new Refusal("its translation would be longer than " + (LONGEST_TEXT >> 20) + " MB");
            }
        }
        return new Text(text.toString(), level);
    }

    private @Nullable Text none(String what) {
        obstacle = what;
        return null;
    }
}
