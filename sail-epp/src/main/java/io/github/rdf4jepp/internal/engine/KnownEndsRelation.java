package io.github.rdf4jepp.internal.engine;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.FilteredRelation;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.relation.SumRelation;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import java.util.List;

/**
 * A path that cannot be searched from its start on a forward-only graph, such as {@code :p/^:q}. It answers only for
 * given pairs, by walking in from whichever end each part allows. {@link Walkability} says when that succeeds.
 */
final class KnownEndsRelation extends Relation {
    private final Compiler compiler;
    private final Walkability walkability;
    private final boolean countsMatter;
    private final Count count;

    private interface Count {
        long between(int start, int end);
    }

    KnownEndsRelation(Compiler compiler, Walkability walkability, Path path, boolean countsMatter) {
        super(compiler.guard);
        this.compiler = compiler;
        this.walkability = walkability;
        this.countsMatter = countsMatter;
        this.count = compile(path);
    }

    @Override
    public Ends from(int start) {
        throw new IllegalStateException("this path needs both of its ends");
    }

    @Override
    public long between(int start, int end) {
        guard.tick();
        long walks = count.between(start, end);
        return countsMatter ? walks : Math.min(1, walks);
    }

    private Count compile(Path path) {
        Path inverse = Paths.invert(path);
        if (walkability.allows(inverse)
                || (path instanceof Path.Sequence
                        && !walkability.allows(path.operands().get(0)))) {
            Relation backward = part(inverse);
            return (start, end) -> backward.between(end, start);
        } else if (path instanceof Path.Sequence) {
            Relation first = part(path.operands().get(0));
            Relation rest = part(Walkability.slice(path, 1, path.operands().size()));
            return (start, end) -> through(first, rest, start, end);
        } else if (path instanceof Path.Repeat repeat) {
            return atMostOnce(repeat);
        } else if (walkability.definitionOf(path).isPresent()) {
            return compiler.pairs(walkability.definitionOf(path).get(), false)::between;
        }
        List<Relation> parts = path.operands().stream().map(this::part).toList();
        if (path instanceof Path.Alternative) {
            return new SumRelation(guard, parts)::between;
        }
        FilteredRelation.Effect effect =
                path instanceof Path.Difference ? FilteredRelation.Effect.DROP : FilteredRelation.Effect.MULTIPLY;
        return new FilteredRelation(parts.get(0), parts.get(1), effect)::between;
    }

    private Count atMostOnce(Path.Repeat repeat) {
        Relation body = part(repeat.body());
        boolean never = repeat.bounds().lower() == 0;
        boolean once = repeat.bounds().upper().orElseThrow() == 1;
        return (start, end) -> {
            long walks = Counts.add(never && start == end ? 1 : 0, once ? body.between(start, end) : 0);
            return repeat.countsWalks() ? walks : Math.min(1, walks);
        };
    }

    private long through(Relation first, Relation rest, int start, int end) {
        // Read to the end first, since the rest may search the same relation.
        Counts middles = Counts.of(first, start, guard);
        Ends middle = middles.cursor();
        long walks = 0;
        while ((countsMatter || walks == 0) && middle.next()) {
            walks = Counts.add(walks, Counts.multiply(middle.count, rest.between(middle.end, end)));
        }
        middles.release();
        return walks;
    }

    private Relation part(Path path) {
        return compiler.pairs(path, countsMatter);
    }
}
