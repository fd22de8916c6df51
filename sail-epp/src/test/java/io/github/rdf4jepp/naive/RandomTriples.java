package io.github.rdf4jepp.naive;

import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/** The leaves of a random query: triple patterns, paths and their abbreviations. */
record RandomTriples(Dice dice, RandomData data, RandomVariables variables) {

    Pattern block(Place place) {
        End subject = end(place, Position.SUBJECT);
        Verb verb = verb(place);
        End object = end(place, Position.OBJECT);
        return switch (dice.below(24)) {
            case 0 -> {
                End second = end(place, Position.OBJECT);
                yield verb.between(subject, object)
                        .and(verb.between(subject, second))
                        .spelt(subject + " " + verb.text + " " + object + " , " + second + " .");
            }
            case 1 -> {
                Verb next = verb(place);
                End second = end(place, Position.OBJECT);
                yield verb.between(subject, object)
                        .and(next.between(subject, second))
                        .spelt(subject + " " + verb.text + " " + object + " ; " + next.text + " " + second + " .");
            }
            case 2, 3 -> throughBlankNode(subject, verb, verb(place), object);
            case 4 -> {
                String blank = variables.fresh();
                yield dice.oneIn(2)
                        ? verb.between(subject, End.variable(blank))
                                .hiding(blank)
                                .spelt(subject + " " + verb.text + " [] .")
                        : verb.between(End.variable(blank), object)
                                .hiding(blank)
                                .spelt("[] " + verb.text + " " + object + " .");
            }
            case 5 -> dice.oneIn(2) ? shortest(subject, object) : withPathVariables(place, subject, object);
            default -> verb.between(subject, object);
        };
    }

    /** What stands between a subject and an object: a variable or a predicate, or else a path. */
    private record Verb(String text, End predicate, NaivePath path) {
        Pattern between(End subject, End object) {
            return path == null
                    ? Pattern.triple(subject, predicate, object)
                    : new PathPattern(subject, path, object).counted();
        }
    }

    private Verb verb(Place place) {
        if (dice.oneIn(2)) {
            End predicate = dice.oneIn(5)
                    ? End.variable(dice.oneIn(2) ? variables.any(place) : variables.fresh())
                    : End.constant(dice.oneIn(4) ? data.predicate() : term(place, Position.PREDICATE));
            return new Verb(predicate.toString(), predicate, null);
        }
        NaivePath path = path(dice.oneIn(5) ? Set.of(Feature.EXTENDED) : Set.of());
        return new Verb(path.text(), null, path);
    }

    private Pattern throughBlankNode(End subject, Verb first, Verb second, End object) {
        String name = variables.fresh();
        End blank = End.variable(name);
        String middle = dice.oneIn(2) ? " [ %s %s ] ." : " _:" + name + " . _:" + name + " %s %s .";
        return first.between(subject, blank)
                .and(second.between(blank, object))
                .hiding(name)
                .spelt(subject + " " + first.text + middle.formatted(second.text, object));
    }

    private Pattern shortest(End subject, End object) {
        return new PathPattern(subject, path(Set.of()), object).shortest(variables.fresh());
    }

    private Pattern withPathVariables(Place place, End subject, End object) {
        Set<Feature> features = place.banned().isEmpty() ? Set.of(Feature.VARIABLES) : Set.of();
        return new PathPattern(subject, path(features), object).counted();
    }

    private NaivePath path(Set<Feature> features) {
        return new RandomPaths(dice, data, features).path(dice.oneIn(3) ? 2 : 1);
    }

    private End end(Place place, Position position) {
        if (!dice.oneIn(6)) {
            return End.variable(variables.any(place));
        }
        return End.constant(dice.oneIn(2) ? data.constant() : term(place, position));
    }

    /** A term that the sample has at this position, if query text can hold it. */
    private Value term(Place place, Position position) {
        List<Statement> triples = place.sample().active();
        Value term = triples.isEmpty() ? null : position.of(dice.pick(triples));
        return term == null || term.isBNode() ? data.predicate() : term;
    }
}
