package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Translates one normalized path. Its pairs are split in two: the <em>moves</em>, whose walks cross a triple and so can
 * be matched, and the <em>stays</em>, which are conditions on the term that the walk stands on. So zero repetitions
 * need no list of the graph's nodes unless neither end is known.
 */
final class PathTranslator {
    private static final int MOST_STAYS = 1024;
    private static final int MOST_CAUTIOUS_COPIES = 4;

    final Names names;
    final Target target;
    final Grammar grammar;
    final Parameters parameters;
    final StandardPaths standard;
    final ClosurePattern closure;
    final Tests tests;

    /** False where one row for a pair is as good as many. */
    final boolean counts;

    /** What a path needs from the query around it. */
    interface Tests {
        Term variable(String name);

        /** The test's SPARQL, about the terms of a triple. */
        Condition embedded(TripleTest.Embedded test, Map<Position, Term> triple);
    }

    PathTranslator(Names names, Target target, Grammar grammar, Tests tests, Parameters parameters, boolean counts) {
        this.names = names;
        this.target = target;
        this.grammar = grammar;
        this.tests = tests;
        this.parameters = parameters;
        this.counts = counts;
        this.standard = new StandardPaths(grammar, target, names);
        this.closure = new ClosurePattern(target, names);
    }

    /** All the pairs of a pattern in the user's query. */
    Pattern pairs(Path path, Term from, Term to) {
        avoidLoop(from, to);
        boolean anchored = from.isConstant() || to.isConstant();
        // Engines differ on zero repetitions from a term that the graph lacks, in a sequence or from a join.
        boolean reliable = !grammar.mayBeEmpty(path) || (anchored && path instanceof Path.Repeat);
        String text = reliable || !target.cautious() ? standard.print(path, counts) : null;
        if (text != null) {
            return parameters.forUsersGroup(Pattern.path(from, text, to));
        } else if (to.isFixed() && !from.isFixed()) {
            return pairs(Paths.invert(path), to, from);
        }
        List<Pattern> branches = new ArrayList<>();
        List<Condition> stays = stays(path, from);
        if (!stays.isEmpty()) {
            branches.add(times(start(from, to, grammar.visitsPredicates(path)), stays));
        }
        if (crosses(path) || branches.isEmpty()) {
            branches.add(moves(path, from, to));
        }
        return parameters.forUsersGroup(parameters.union(branches));
    }

    /** Whether the path leads from a bound term to another, or anywhere for null. */
    Condition leads(Path path, Term from, @Nullable Term to) {
        PathTranslator inside = new PathTranslator(names, target, grammar, tests, Parameters.NONE, false);
        Condition stays = Condition.any(inside.stays(path, from));
        if (to != null) {
            stays = Condition.same(from, to).and(stays);
        }
        if (stays.equals(Condition.TRUE) || !crosses(path)) {
            return stays;
        }
        return stays.or(Condition.exists(inside.moves(path, from.given(), to == null ? names.fresh() : to.given())));
    }

    /** Whether any walk of the path could cross a triple. */
    boolean crosses(Path path) {
        if (path instanceof Path.Reference || path instanceof Path.Inverse) {
            return crosses(standard.definition(path));
        } else if (path instanceof Path.Repeat repeat && repeat.bounds().equals(Bounds.between(0, 0))) {
            return false;
        } else if (path instanceof Path.Difference difference) {
            return crosses(difference.left());
        }
        return path instanceof Path.Step || path.operands().stream().anyMatch(this::crosses);
    }

    /** One condition for each walk from the term that crosses no triple. */
    List<Condition> stays(Path path, Term term) {
        if (!grammar.mayBeEmpty(path)) {
            return List.of();
        } else if (path instanceof Path.Self self) {
            return possible(List.of(new StepTranslator(this).holds(self.test(), term)));
        } else if (path instanceof Path.Difference difference) {
            Condition excluded = leads(difference.right(), term, term);
            return product(stays(difference.left(), term), List.of(excluded.not()));
        } else if (path instanceof Path.Repeat repeat && !repeat.countsWalks()) {
            return repeat.bounds().lower() == 0 ? List.of(Condition.TRUE) : once(stays(repeat.body(), term));
        } else if (path instanceof Path.Repeat repeat) {
            return stays(powers(repeat), term);
        } else if (path instanceof Path.Reference || path instanceof Path.Inverse) {
            return once(stays(standard.definition(path), term));
        }
        boolean isSum = path instanceof Path.Alternative;
        List<Condition> stays = isSum ? new ArrayList<>() : List.of(Condition.TRUE);
        for (Path operand : path.operands()) {
            if (isSum) {
                stays.addAll(stays(operand, term));
            } else {
                stays = product(stays, stays(operand, term));
            }
        }
        return possible(stays);
    }

    /** The pairs whose walks cross a triple. Every row binds both ends. */
    Pattern moves(Path path, Term from, Term to) {
        avoidLoop(from, to);
        String text = grammar.mayBeEmpty(path) ? null : standard.print(path, counts);
        if (text != null) {
            return Pattern.path(from, text, to);
        } else if (!crosses(path)) {
            return Pattern.path(from, Names.NO_PREDICATE, to);
        } else if (path instanceof Path.Step step) {
            return new StepTranslator(this).triples(step, from, to);
        } else if (path instanceof Path.Sequence sequence) {
            return new SequenceTranslator(this, from, to).moves(sequence);
        } else if (path instanceof Path.Alternative) {
            return parameters.union(path.operands().stream()
                    .filter(this::crosses)
                    .map(operand -> moves(operand, from, to))
                    .toList());
        } else if (path instanceof Path.Intersection both) {
            return intersection(both, from, to);
        } else if (path instanceof Path.Difference difference) {
            // MINUS would remove nothing where both ends are constants.
            return moves(difference.left(), from, to)
                    .filter(leads(difference.right(), from, to).not());
        } else if (path instanceof Path.Repeat repeat && repeat.countsWalks()) {
            return moves(powers(repeat), from, to);
        }
        return set(path, from, to);
    }

    /** Each row of the pattern, once for each condition that holds. */
    Pattern times(Pattern pattern, List<Condition> conditions) {

        return pattern.filter(copies(pattern, conditions));
    }

    /** Gives the pattern a numbered copy of each row for each condition, and says which copies are to stay. */
    Condition copies(Pattern pattern, List<Condition> conditions) {
        if (conditions.size() <= 1) {
            return Condition.any(conditions);
        }
        Term copy = names.fresh();
        List<Integer> numbers =
                IntStream.rangeClosed(1, conditions.size()).boxed().toList();
        pattern.add(Pattern.values(copy, numbers));
        if (conditions.stream().distinct().count() == 1) {
            return conditions.get(0);
        }
        return Condition.any(numbers.stream()
                .map(number -> new Condition("(" + copy + " = " + number + ")", false).and(conditions.get(number - 1)))
                .toList());
    }

    List<Condition> product(List<Condition> left, List<Condition> right) {
        if ((long) left.size() * right.size() > MOST_STAYS) {
            throw new Refusal(
                    "it matches zero steps in more than " + MOST_STAYS + " ways, and each must be written out");
        }
        return possible(
                left.stream().flatMap(one -> right.stream().map(one::and)).toList());
    }

    /** The pattern with {@code to} equal to an expression over what it binds. */
    Pattern ending(Pattern pattern, Term value, Term to) {
        if (value.isSame(to)) {
            return pattern;
        } else if (to.isFixed() || pattern.binds(to) || parameters.contains(to)) {
            return pattern.filter(Condition.same(value, to));
        } else if (to.kind() != Term.Kind.UNSURE && value.isConstant()) {
            return pattern.add(Pattern.values(to, List.of(value)));
        } else if (to.kind() != Term.Kind.UNSURE) {
            if (to.kind() == Term.Kind.SHARED) {
                target.avoid("BIND to a variable that is joined");
            }
            return parameters
                    .forInnerGroup(pattern)
                    .add("BIND(" + value + " AS " + to + ")")
                    .grouped();
        }
        // BIND has no meaning for a variable that EXISTS substitutes.
        Term copy = value.isConstant() ? value : names.fresh();
        return ending(pattern, value, copy).add(identity(copy, to, !value.isConstant()));
    }

    /** RDF4J 4 loses or repeats rows of a pattern that has one term twice. */
    private void avoidLoop(Term from, Term to) {
        if (from.isSame(to)) {
            target.avoid("a path from a term to itself");
        }
    }

    private Pattern start(Term from, Term to, boolean fromPredicates) {
        if (from.isFixed()) {
            return ending(new Pattern(), from, to);
        }
        return identity(from, to, fromPredicates);
    }

    /** Each term of the graph with itself. */
    private Pattern identity(Term from, Term to, boolean withPredicates) {
        target.avoid("zero repetitions with no known end");
        Pattern nodes = Pattern.path(from, Names.NO_PREDICATE + "?", to);
        if (!withPredicates) {
            return nodes;
        }
        Term subject = names.fresh();
        Term object = names.fresh();
        Pattern predicates = closure.triple(subject, from, object, false);
        if (!from.isSame(to)) {
            predicates.add(closure.triple(subject, to, object, false)).filter(Condition.same(from, to));
        }
        Pattern both = Pattern.union(List.of(nodes, predicates));
        return counts ? both.distinct(List.of(from, to), target) : both;
    }

    private Pattern intersection(Path.Intersection both, Term from, Term to) {
        List<Pattern> branches = new ArrayList<>();
        if (crosses(both.left()) && crosses(both.right())) {
            branches.add(moves(both.left(), from, to).add(moves(both.right(), from, to)));
        }
        for (int side = 0; side < 2; side++) {
            Path moving = both.operands().get(side);
            List<Condition> stays = crosses(moving) ? stays(both.operands().get(1 - side), from) : List.of();
            if (!stays.isEmpty()) {
                branches.add(times(moves(moving, from, to).filter(Condition.same(from, to)), stays));
            }
        }
        return branches.isEmpty() ? Pattern.path(from, Names.NO_PREDICATE, to) : parameters.union(branches);
    }

    /** The moves of a name, or of a repetition in which a pair counts once. */
    private Pattern set(Path path, Term from, Term to) {
        Pattern moves;
        if (path instanceof Path.Repeat repeat && repeat.bounds().isClosure()) {
            String closed = standard.print(new Path.Repeat(repeat.body(), Bounds.PLUS, false), false);
            if (closed == null) {
                throw new Refusal("standard SPARQL repeats only standard paths without a bound, and this one has "
                        + standard.obstacle());
            }
            moves = Pattern.path(from, closed, to);
        } else {
            Path bag = path instanceof Path.Repeat repeat ? powers(repeat) : standard.definition(path);
            // Repeats would do no harm below DISTINCT, but in nested repetitions they multiply.
            boolean exact = counts && path.operands().stream().anyMatch(PathTranslator::hasCopies);
            moves = new PathTranslator(names, target, grammar, tests, parameters, exact).moves(bag, from, to);
            moves = counts ? parameters.distinct(moves, from, to, target) : moves;
        }
        Condition counted = counts ? Condition.any(stays(path, from)) : Condition.FALSE;
        return moves.filter(Condition.same(from, to).and(counted).not());
    }

    private static boolean hasCopies(Path path) {
        return (path instanceof Path.Repeat repeat && repeat.bounds().copies() > 1)
                || path.operands().stream().anyMatch(PathTranslator::hasCopies);
    }

    /** The repetition as an alternative of sequences, one for each count. */
    private Path powers(Path.Repeat repeat) {
        Bounds bounds = repeat.bounds();
        standard.requireFew(bounds);
        if (bounds.copies() > MOST_CAUTIOUS_COPIES) {
            target.avoid("a long repetition, whose walks they would list one by one");
        }
        List<Path> powers = new ArrayList<>();
        for (int count = bounds.lower(); count <= bounds.upper().orElse(bounds.lower()); count++) {
            List<Path> copies = new ArrayList<>(Collections.nCopies(count, repeat.body()));
            if (bounds.upper().isEmpty()) {
                copies.set(count - 1, new Path.Repeat(repeat.body(), Bounds.PLUS, false));
            }
            powers.add(
                    count == 0
                            ? new Path.Self(TripleTest.ANY)
                            : count == 1 ? copies.get(0) : new Path.Sequence(copies));
        }
        return powers.size() == 1 ? powers.get(0) : new Path.Alternative(powers);
    }

    private List<Condition> possible(List<Condition> stays) {
        return counts
                ? stays.stream().filter(stay -> !stay.equals(Condition.FALSE)).toList()
                : once(stays);
    }

    private static List<Condition> once(List<Condition> stays) {
        Condition any = Condition.any(stays);
        return any.equals(Condition.FALSE) ? List.of() : List.of(any);
    }
}
