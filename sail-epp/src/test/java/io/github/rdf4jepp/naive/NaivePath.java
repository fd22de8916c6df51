package io.github.rdf4jepp.naive;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/** A path. Its text has only the parentheses that the grammar needs, so that precedence is tested too. */
sealed interface NaivePath {

    /** How tightly a form binds, loosest first. */
    enum Level {
        ALTERNATIVE,
        COMBINED,
        SEQUENCE,
        INVERSE,
        REPEATED,
        PRIMARY
    }

    /** The binary operators. */
    enum Operator {
        EITHER("|", Level.ALTERNATIVE),
        BOTH("&", Level.COMBINED),
        EXCEPT("~", Level.COMBINED),
        THEN("/", Level.SEQUENCE);

        private final String sign;
        private final Level level;

        Operator(String sign, Level level) {
            this.sign = sign;
            this.level = level;
        }
    }

    String text();

    default Level level() {
        return Level.PRIMARY;
    }

    /** The operands, without the paths inside tests. */
    default List<NaivePath> operands() {
        return List.of();
    }

    /** The paths inside this form's own tests. */
    default List<NaivePath> tested() {
        return List.of();
    }

    /** This path and every path inside it. */
    default Stream<NaivePath> parts(boolean withTests) {
        Stream<NaivePath> inside = Stream.concat(operands().stream(), withTests ? tested().stream() : Stream.empty());
        return Stream.concat(Stream.of(this), inside.flatMap(part -> part.parts(withTests)));
    }

    default String textAt(Level needed) {
        return level().compareTo(needed) < 0 ? "(" + text() + ")" : text();
    }

    /** A test on a triple or on a term, with the paths that it holds. */
    record Check<T>(String text, List<NaivePath> paths, Function<PathEvaluator, Predicate<T>> meaning) {}

    /** One triple, however it is spelt: a step with positions, or an axis. */
    record Step(String text, Position from, Check<Statement> check, Position to) implements NaivePath {
        @Override
        public List<NaivePath> tested() {
            return check.paths();
        }
    }

    /** The axis {@code self}. */
    record Self(String text, Check<Value> check) implements NaivePath {
        @Override
        public List<NaivePath> tested() {
            return check.paths();
        }
    }

    /** A path variable. A triple with its value as the predicate must pass the check too. */
    record Variable(String text, String name, Check<Value> check) implements NaivePath {}

    /** The use of a named path. */
    record Reference(String name) implements NaivePath {
        @Override
        public String text() {
            return "@" + name;
        }
    }

    /** A primary that means the same as another path, such as {@code next-1} or {@code !(:p|^:q)}. */
    record Shorthand(String text, NaivePath meaning) implements NaivePath {
        @Override
        public List<NaivePath> operands() {
            return List.of(meaning);
        }
    }

    /** {@code ^e}. */
    record Inverse(NaivePath path) implements NaivePath {
        @Override
        public String text() {
            return "^" + path.textAt(Level.REPEATED);
        }

        @Override
        public Level level() {
            return Level.INVERSE;
        }

        @Override
        public List<NaivePath> operands() {
            return List.of(path);
        }
    }

    /** Two paths and an operator. */
    record Binary(NaivePath left, Operator operator, NaivePath right) implements NaivePath {
        @Override
        public String text() {
            Level tighter = Level.values()[level().ordinal() + 1];
            return left.textAt(level()) + " " + operator.sign + " " + right.textAt(tighter);
        }

        @Override
        public Level level() {
            return operator.level;
        }

        @Override
        public List<NaivePath> operands() {
            return List.of(left, right);
        }
    }

    /** A repetition, which counts walks if it is a bag. */
    record Repeat(NaivePath path, String modifier, int least, OptionalInt most, boolean bag) implements NaivePath {
        @Override
        public String text() {
            return path.textAt(Level.PRIMARY) + modifier;
        }

        @Override
        public Level level() {
            return Level.REPEATED;
        }

        @Override
        public List<NaivePath> operands() {
            return List.of(path);
        }
    }
}
