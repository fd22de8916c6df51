package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.path.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The moves of one sequence, built from left to right so that no operand is written more than twice. */
final class SequenceTranslator {
    private final PathTranslator paths;
    private final Term from;
    private final Term to;

    /** The walks through the operands so far that have crossed a triple. They end at {@link #reached}. */
    private @Nullable Pattern moved;

    private Term reached;

    /** Those that have not. */
    private List<Condition> stayed = List.of(Condition.TRUE);

    SequenceTranslator(PathTranslator paths, Term from, Term to) {
        this.paths = paths;
        this.from = from;
        this.to = to;
        this.reached = from;
    }

    Pattern moves(Path.Sequence sequence) {
        List<Path> operands = new ArrayList<>();
        flatten(sequence, operands);
        int last = operands.size() - 1;
        while (!paths.crosses(operands.get(last))) {
            last--;
        }
        // Then each term of a walk is a node of the graph, where SPARQL's zero repetitions are ours.
        boolean onNodes = !paths.grammar.mayBeEmpty(sequence) && !paths.grammar.visitsPredicates(sequence);
        for (int i = 0; i < operands.size(); i++) {
            Path operand = operands.get(i);
            if (!paths.crosses(operand)) {
                stay(operand);
                continue;
            }
            Term next = i == last ? to : paths.names.fresh();
            boolean repeatsItself = onNodes && paths.grammar.mayBeEmpty(operand);
            String text = repeatsItself ? paths.standard.print(operand, paths.counts) : null;
            if (text == null) {
                move(operand, next);
            } else {
                advance(
                        continued(pattern -> pattern.add(Pattern.path(reached, text, next))),
                        start -> Pattern.path(start, text, next));
                stayed = List.of();
            }
            reached = next;
        }
        return moved == null ? Pattern.path(from, Names.NO_PREDICATE, to) : moved;
    }

    private static void flatten(Path path, List<Path> into) {
        if (path instanceof Path.Sequence) {
            path.operands().forEach(operand -> flatten(operand, into));
        } else {
            into.add(path);
        }
    }

    private void stay(Path operand) {
        moved = continued(pattern -> paths.times(pattern, paths.stays(operand, reached)));
        keepStaying(operand);
    }

    private void move(Path operand, Term next) {
        advance(continued(pattern -> extended(pattern, operand, next)), start -> paths.moves(operand, start, next));
        keepStaying(operand);
    }

    private void keepStaying(Path operand) {
        if (!stayed.isEmpty()) {
            stayed = paths.product(stayed, paths.stays(operand, from));
        }
    }

    private @Nullable Pattern continued(UnaryOperator<Pattern> extension) {
        return moved == null ? null : extension.apply(moved);
    }

    /** The walks that went on, and those that make their first move now. */
    private void advance(@Nullable Pattern continued, Function<Term, Pattern> firstMove) {
        if (stayed.isEmpty()) {
            moved = continued;
            return;
        }
        Pattern started = paths.times(firstMove.apply(from), stayed);
        moved = continued == null ? started : paths.parameters.union(List.of(continued, started));
    }

    private Pattern extended(Pattern pattern, Path operand, Term next) {
        List<Condition> stays = paths.stays(operand, reached);
        if (stays.isEmpty()) {
            return pattern.add(paths.moves(operand, reached, next));
        }
        // An empty branch joins with every row, and leaves the end of the move unbound.
        Term end = paths.names.fresh();
        Pattern moves = paths.parameters.forInnerGroup(paths.moves(operand, reached, end));
        Condition hasMoved = new Condition("BOUND(" + end + ")", false);
        Pattern staying = new Pattern();
        Condition allowed = hasMoved.or(paths.copies(staying, stays));
        pattern.add(Pattern.union(List.of(staying, moves))).filter(allowed);
        return paths.ending(pattern, new Term("COALESCE(" + end + ", " + reached + ")", Term.Kind.GIVEN, null), next);
    }
}
