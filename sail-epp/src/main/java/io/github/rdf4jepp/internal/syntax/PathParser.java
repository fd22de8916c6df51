package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Axis;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.jspecify.annotations.Nullable;

/** Parses one path from a lexer, by the grammar in {@code docs/language.md}. */
final class PathParser {
    private static final List<String> CONTINUATIONS = List.of("/", "|", "&", "~", "*", "+", "?", "{", "&&", "||");

    private final Source source;
    private final Lexer lexer;
    private final Prologue prologue;
    private final Surroundings surroundings;
    /** The steps that were written as a test alone, so that {@code (:p) && …} can carry on as a test. */
    private final Set<Path> bareTests = Collections.newSetFromMap(new IdentityHashMap<>());

    private final boolean positionsAreTerms;
    private int parentheses;
    private int steps;
    private boolean extended;

    /** What a path needs from the query around it. */
    interface Surroundings {
        /** Reads the expression of {@code T(…)}, from its opening parenthesis. */
        TripleTest condition();

        /** Reads the group of a constraint. */
        TripleTest constraint(Position position, Token variable, boolean exported);

        void reference(Token name);

        /** Goes one level deeper, or refuses to. */
        void descend();

        void ascend();
    }

    PathParser(Source source, Lexer lexer, Prologue prologue, Surroundings surroundings, boolean positionsAreTerms) {
        this.source = source;
        this.lexer = lexer;
        this.prologue = prologue;
        this.surroundings = surroundings;
        this.positionsAreTerms = positionsAreTerms;
    }

    /** Whether a path can begin with the token. */
    static boolean canStart(Token token) {
        return switch (token.kind()) {
            case IRI, PREFIXED_NAME, VARIABLE, AT_NAME -> true;
            case WORD ->
                token.isIri()
                        || token.position() != null
                        || token.is("T")
                        || token.is("TP")
                        || token.is("STATED")
                        || Axis.named(token.text()) != null;
            default -> token.is("(") || token.is("!") || token.is("^");
        };
    }

    /** Whether the token, after an IRI or a variable, makes it part of a longer path. */
    static boolean continues(Token token, boolean positionsAreTerms) {
        return token.kind() == Token.Kind.SYMBOL
                ? CONTINUATIONS.contains(token.text())
                : !positionsAreTerms && token.position() != null;
    }

    Path parse() {
        int start = lexer.peek().start();
        Path path = alternative();
        if (Paths.depth(path) > SyntaxLimits.NESTING) {
            throw source.tooLarge(start, "the nesting of this path", SyntaxLimits.NESTING);
        }
        return path;
    }

    /** Whether the path used anything beyond SPARQL 1.1. */
    boolean isExtended() {
        return extended;
    }

    private Path alternative() {
        List<Path> operands = separated("|", this::combined);
        return operands.size() == 1 ? operands.get(0) : new Path.Alternative(operands);
    }

    private Path combined() {
        Path path = sequence();
        for (int operators = 1; lexer.at("&") || lexer.at("~"); operators++) {
            Token operator = extension();
            if (operators > SyntaxLimits.NESTING) {
                throw source.tooLarge(operator.start(), "this chain of & and ~", SyntaxLimits.NESTING);
            }
            path = operator.is("&") ? new Path.Intersection(path, sequence()) : new Path.Difference(path, sequence());
        }
        return path;
    }

    private Path sequence() {
        List<Path> operands = separated("/", () -> lexer.accept("^") ? new Path.Inverse(repeated()) : repeated());
        return operands.size() == 1 ? operands.get(0) : new Path.Sequence(operands);
    }

    private Path repeated() {
        Path path = primary();
        Token modifier = lexer.peek();
        if (isModifier(modifier)) {
            extended |= modifier.is("{");
            path = RepetitionParser.parse(path, source, lexer);
            if (isModifier(lexer.peek())) {
                throw source.error(
                        lexer.peek().start(),
                        "a step takes one repetition",
                        "To repeat a repetition, put it in parentheses: (:p{2})*.");
            }
        }
        if (lexer.at("&&") || lexer.at("||")) {
            throw pathAsTest(lexer.peek(), "left");
        }
        return path;
    }

    private static boolean isModifier(Token token) {
        return token.is("*") || token.is("+") || token.is("?") || token.is("{");
    }

    private Path primary() {
        Token token = lexer.peek();
        Axis axis = token.kind() == Token.Kind.WORD ? Axis.named(token.text()) : null;
        if (axis != null) {
            return axis(axis);
        } else if (token.kind() == Token.Kind.VARIABLE) {
            return Path.Step.forward(new TripleTest.Variable(
                    Position.PREDICATE, countedExtension().name()));
        } else if (token.kind() == Token.Kind.AT_NAME) {
            surroundings.reference(token);
            return new Path.Reference(countedExtension().name());
        } else if (!canStart(token) || token.is("^")) {
            throw lexer.unexpected("a path");
        }
        Position from = position();
        Path first = from == null ? pathOrTest() : bare(oneTest(token));
        if (!bareTests.contains(first)) {
            return first;
        }
        TripleTest test = anyOf(((Path.Step) first).test());
        Position to = position();
        return from == null && to == null
                ? bare(test)
                : new Path.Step(from == null ? Position.SUBJECT : from, test, to == null ? Position.OBJECT : to);
    }

    private @Nullable Position position() {
        Position position =
                positionsAreTerms && parentheses == 0 ? null : lexer.peek().position();
        if (position != null) {
            extension();
        }
        return position;
    }

    private TripleTest anyOf(TripleTest first) {
        List<TripleTest> operands = new ArrayList<>(List.of(allOf(first)));
        while (lexer.at("||")) {
            operands.add(allOf(oneTest(extension())));
        }
        return operands.size() == 1 ? operands.get(0) : new TripleTest.AnyOf(List.copyOf(operands));
    }

    private TripleTest allOf(TripleTest first) {
        List<TripleTest> operands = new ArrayList<>(List.of(first));
        while (lexer.at("&&")) {
            operands.add(oneTest(extension()));
        }
        return operands.size() == 1 ? first : new TripleTest.AllOf(List.copyOf(operands));
    }

    private TripleTest oneTest(Token operator) {
        if (lexer.at("^")) {
            throw source.error(
                    lexer.peek().start(),
                    "^ inverts a whole step, so it cannot stand inside a test",
                    "Put it before the step: ^(:p && T(_s > 1)).");
        }
        Path operand = pathOrTest();
        if (!bareTests.contains(operand)) {
            throw pathAsTest(operator, "right");
        }
        return ((Path.Step) operand).test();
    }

    /** Parentheses and {@code !} start both tests and paths; which it was shows only afterwards. */
    private Path pathOrTest() {
        Token token = lexer.peek();
        if (token.isIri()) {
            return bare(predicate());
        } else if (lexer.accept("(")) {
            return enclosed(")", "to close the parenthesis");
        } else if (lexer.accept("!")) {
            Path negatedSet = negatedSet();
            if (negatedSet != null) {
                return negatedSet;
            }
            extended = true;
            surroundings.descend();
            TripleTest negated = oneTest(token);
            surroundings.ascend();
            return bare(new TripleTest.Not(negated));
        } else if (token.is("T")) {
            countedExtension();
            return bare(surroundings.condition());
        } else if (token.is("STATED")) {
            countedExtension();
            return bare(new TripleTest.Stated());
        } else if (!token.is("TP")) {
            throw lexer.unexpected("a test: an IRI, T(...), TP(...), STATED or !");
        }
        countedExtension();
        lexer.expect("(", "after TP");
        Position position = lexer.peek().position();
        if (position == null) {
            throw lexer.unexpected("_s, _p or _o, as in TP(_o, :p)");
        }
        lexer.next();
        lexer.expect(",", "after the position");
        return bare(new TripleTest.Reaches(position, enclosed(")", "to close TP(")));
    }

    private Path enclosed(String closer, String context) {
        surroundings.descend();
        parentheses++;
        Path path = alternative();
        lexer.expect(closer, context);
        parentheses--;
        surroundings.ascend();
        return path;
    }

    /** SPARQL's own negated set, after its {@code !}; null, with nothing taken, if something else follows. */
    private @Nullable Path negatedSet() {
        int start = lexer.previousEnd();
        int stepsBefore = steps;
        List<TripleTest> forward = new ArrayList<>();
        List<TripleTest> backward = new ArrayList<>();
        boolean listed = lexer.accept("(");
        boolean matches = true;
        if (!listed || !lexer.at(")")) {
            do {
                List<TripleTest> members = lexer.accept("^") ? backward : forward;
                matches = lexer.peek().isIri() && members.add(predicate());
            } while (matches && listed && lexer.accept("|"));
        }
        if (!matches || (listed && !lexer.accept(")"))) {
            lexer.rewind(start);
            steps = stepsBefore;
            return null;
        } else if (backward.isEmpty()) {
            return bare(noneOf(forward));
        }
        Path inverse = new Path.Inverse(Path.Step.forward(noneOf(backward)));
        return forward.isEmpty() ? inverse : new Path.Alternative(List.of(Path.Step.forward(noneOf(forward)), inverse));
    }

    private static TripleTest noneOf(List<TripleTest> members) {
        if (members.isEmpty()) {
            return TripleTest.ANY;
        }
        return new TripleTest.Not(members.size() == 1 ? members.get(0) : new TripleTest.AnyOf(List.copyOf(members)));
    }

    private Path axis(Axis axis) {
        Token name = countedExtension();
        boolean inverted =
                lexer.peek().start() == name.end() && lexer.peek().text().equals("-1");
        if (inverted) {
            lexer.next();
        }
        Path step = axis.step(lexer.accept("::") ? label(axis.label()) : TripleTest.ANY);
        return inverted ? new Path.Inverse(step) : step;
    }

    private TripleTest label(Position position) {
        Value term = lexer.peek().isIri() ? prologue.iri(lexer.next()) : prologue.readLiteral(lexer);
        if (term != null) {
            return new TripleTest.Is(position, term);
        }
        boolean exported = lexer.accept("]");
        if (!exported && !lexer.accept("[")) {
            throw lexer.unexpected("an IRI, a literal or [...] as the label (with the empty prefix, write next:::p)");
        } else if (!exported
                && !(lexer.at(Token.Kind.VARIABLE) && lexer.peekSecond().text().equals(":"))) {
            return new TripleTest.Reaches(position, enclosed("]", "to close the label"));
        }
        Token variable = lexer.expect(Token.Kind.VARIABLE, "a variable");
        if (!lexer.peek().text().equals(":")) {
            throw lexer.unexpected("':' after the variable");
        }
        lexer.next();
        TripleTest constraint = surroundings.constraint(position, variable, exported);
        lexer.expect(exported ? "[" : "]", "to close the constraint");
        return constraint;
    }

    private TripleTest predicate() {
        // SPARQL has only the lower-case keyword, so the host must not get the other.
        extended |= lexer.peek().text().equals("A");
        return new TripleTest.Is(Position.PREDICATE, prologue.iri(counted()));
    }

    private Path bare(TripleTest test) {
        Path step = Path.Step.forward(test);
        bareTests.add(step);
        return step;
    }

    private MalformedQueryException pathAsTest(Token operator, String side) {
        if (operator.is("&&")) {
            return source.error(
                    operator.start(),
                    "&& joins tests on one triple, but its " + side + " side is a path",
                    "To test the last triple, write :a/(:b && T(_o > 1)). To intersect two paths, use &.");
        } else if (operator.is("||")) {
            return source.error(
                    operator.start(),
                    "|| joins tests on one triple, but its " + side + " side is a path",
                    "To follow either of two paths, use |.");
        }
        return source.error(
                operator.start(),
                operator.text() + " applies to a test on one triple, but a path follows it",
                operator.is("!") ? "To leave out a path's pairs, use ~." : "Give each step its own positions.");
    }

    private List<Path> separated(String separator, Supplier<Path> operand) {
        List<Path> operands = new ArrayList<>();
        do {
            operands.add(operand.get());
        } while (lexer.accept(separator));
        return List.copyOf(operands);
    }

    private Token extension() {
        extended = true;
        return lexer.next();
    }

    private Token countedExtension() {
        extended = true;
        return counted();
    }

    private Token counted() {
        if (++steps > SyntaxLimits.STEPS) {
            throw source.tooLarge(lexer.peek().start(), "the number of steps in this path", SyntaxLimits.STEPS);
        }
        return lexer.next();
    }
}
