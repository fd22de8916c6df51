package io.github.rdf4jepp.internal.path;

import io.github.rdf4jepp.internal.host.LanguageTags;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Writes a path as the text that parses back to the same tree. */
public final class PathPrinter {
    private static final Pattern PLAIN_LOCAL_NAME = Pattern.compile("[A-Za-z0-9_]([A-Za-z0-9_-]*)");

    private final StringBuilder out = new StringBuilder();
    private final Map<String, String> prefixes;

    /** How tightly a form binds, loosest first. */
    private enum Level {
        ALTERNATIVE,
        COMBINED,
        SEQUENCE,
        INVERSE,
        REPEATED,
        PRIMARY
    }

    private PathPrinter(Map<String, String> prefixes) {
        this.prefixes = prefixes;
    }

    /** The path with full IRIs. */
    public static String print(Path path) {
        return print(path, Map.of());
    }

    /** The path, with IRIs shortened by the prefixes where that needs no escapes. */
    public static String print(Path path, Map<String, String> prefixes) {
        PathPrinter printer = new PathPrinter(prefixes);
        printer.path(path, Level.ALTERNATIVE);
        return printer.out.toString();
    }

    private void path(Path path, Level least) {
        if (levelOf(path).compareTo(least) < 0) {
            out.append('(');
            path(path, Level.ALTERNATIVE);
            out.append(')');
        } else if (path instanceof Path.Alternative) {
            join(path.operands(), " | ", operand -> path(operand, Level.COMBINED));
        } else if (path instanceof Path.Intersection || path instanceof Path.Difference) {
            path(path.operands().get(0), Level.COMBINED);
            out.append(path instanceof Path.Intersection ? " & " : " ~ ");
            path(path.operands().get(1), Level.SEQUENCE);
        } else if (path instanceof Path.Sequence) {
            join(path.operands(), " / ", operand -> path(operand, Level.INVERSE));
        } else if (path instanceof Path.Inverse inverse) {
            out.append('^');
            path(inverse.body(), Level.REPEATED);
        } else if (path instanceof Path.Repeat repeat) {
            repeat(repeat);
        } else if (path instanceof Path.Reference reference) {
            out.append('@').append(reference.name());
        } else if (path instanceof Path.Self self) {
            axis(Axis.SELF, self.test());
        } else {
            step((Path.Step) path);
        }
    }

    private static Level levelOf(Path path) {
        if (path instanceof Path.Alternative) {
            return Level.ALTERNATIVE;
        } else if (path instanceof Path.Intersection || path instanceof Path.Difference) {
            return Level.COMBINED;
        } else if (path instanceof Path.Sequence) {
            return Level.SEQUENCE;
        } else if (path instanceof Path.Inverse) {
            return Level.INVERSE;
        }
        TripleTest test = Paths.testOf(path);
        // The parentheses around a compound test are for the reader: a modifier repeats the whole step anyway.
        boolean compound = test instanceof TripleTest.AllOf || test instanceof TripleTest.AnyOf;
        return compound || path instanceof Path.Repeat ? Level.REPEATED : Level.PRIMARY;
    }

    private void repeat(Path.Repeat repeat) {
        path(repeat.body(), Level.PRIMARY);
        Bounds bounds = repeat.bounds();
        String range = bounds.lower() + ","
                + (bounds.upper().isPresent() ? bounds.upper().getAsInt() : "");
        if (repeat.countsWalks()) {
            out.append("{{").append(range).append("}}");
        } else if (bounds.isClosure()) {
            out.append(bounds.lower() == 0 ? '*' : '+');
        } else {
            out.append(bounds.equals(Bounds.OPTIONAL) ? "?" : "{" + range + "}");
        }
    }

    private void step(Path.Step step) {
        TripleTest test = step.test();
        Position label = null;
        if (test instanceof TripleTest.Variable variable) {
            out.append('?').append(variable.name());
            return;
        } else if (test instanceof TripleTest.Constraint constraint) {
            label = constraint.position();
        } else if (test instanceof TripleTest.Is is
                && (is.position() != Position.PREDICATE || !is.term().isIRI())) {
            label = is.position();
        }
        if (label != null) {
            axis(label == Position.PREDICATE ? Axis.NEXT : label == Position.OBJECT ? Axis.EDGE : Axis.NODE, test);
            return;
        }
        if (step.from() != Position.SUBJECT) {
            out.append(step.from().keyword()).append(' ');
        }
        test(test);
        if (step.to() != Position.OBJECT) {
            out.append(' ').append(step.to().keyword());
        }
    }

    private void axis(Axis axis, TripleTest label) {
        out.append(axis.keyword());
        if (label instanceof TripleTest.Is is) {
            out.append("::");
            term(is.term());
        } else if (label instanceof TripleTest.Reaches reaches) {
            // The parentheses keep a leading variable from reading as the start of a constraint.
            out.append("::[(");
            path(reaches.path(), Level.ALTERNATIVE);
            out.append(")]");
        } else if (label instanceof TripleTest.Constraint constraint) {
            out.append(constraint.exported() ? "::]?" : "::[?").append(constraint.variable());
            out.append(" : ").append(constraint.pattern()).append(constraint.exported() ? '[' : ']');
        }
    }

    private void test(TripleTest test) {
        if (test instanceof TripleTest.Is is) {
            term(is.term());
        } else if (test instanceof TripleTest.Not not) {
            out.append('!');
            operand(not.test());
        } else if (test instanceof TripleTest.Reaches reaches) {
            out.append("TP(").append(reaches.position().keyword()).append(", ");
            path(reaches.path(), Level.ALTERNATIVE);
            out.append(')');
        } else if (test instanceof TripleTest.Condition condition) {
            out.append("T(").append(condition.expression()).append(')');
        } else if (test instanceof TripleTest.Any) {
            out.append("!()");
        } else if (test instanceof TripleTest.Stated) {
            out.append("STATED");
        } else {
            join(test.operands(), test instanceof TripleTest.AllOf ? " && " : " || ", this::operand);
        }
    }

    private void operand(TripleTest test) {
        boolean compound = test instanceof TripleTest.AllOf || test instanceof TripleTest.AnyOf;
        out.append(compound ? "(" : "");
        test(test);
        out.append(compound ? ")" : "");
    }

    private void term(Value term) {
        if (term instanceof Literal literal) {
            String escaped = literal.getLabel()
                    .replace("\\", "\\\\")
                    .replace("\"", "\\\"")
                    .replace("\n", "\\n")
                    .replace("\r", "\\r");
            out.append('"').append(escaped).append('"');
            LanguageTags.of(literal).ifPresentOrElse(tag -> out.append('@').append(tag), () -> {
                out.append("^^");
                term(literal.getDatatype());
            });
            return;
        }
        String name = shortened(term, prefixes);
        out.append(name == null ? "<" + term.stringValue() + ">" : name);
    }

    /** The IRI as a prefixed name, if there is one that needs no escapes. */
    public static @Nullable String shortened(Value term, Map<String, String> prefixes) {
        String iri = term.stringValue();
        for (Map.Entry<String, String> prefix : prefixes.entrySet()) {
            String local = iri.startsWith(prefix.getValue())
                    ? iri.substring(prefix.getValue().length())
                    : "";
            if (PLAIN_LOCAL_NAME.matcher(local).matches()) {
                return prefix.getKey() + ":" + local;
            }
        }
        return null;
    }

    private <T> void join(List<T> items, String separator, Consumer<T> printer) {
        for (int i = 0; i < items.size(); i++) {
            out.append(i == 0 ? "" : separator);
            printer.accept(items.get(i));
        }
    }
}
