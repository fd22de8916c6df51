package io.github.rdf4jepp.naive;

import java.util.List;

/** The variables of one random query. They are few, so that its parts share them by design and by accident. */
final class RandomVariables {
    private static final List<String> COMMON = List.of("a", "b", "c", "d");

    private final Dice dice;
    private int made;

    RandomVariables(Dice dice) {
        this.dice = dice;
    }

    String common() {
        return dice.pick(COMMON);
    }

    String fresh() {
        return "e" + ++made;
    }

    /** A variable to match or to read. */
    String any(Place place) {
        return among(place.allowed(dice.oneIn(2) && !place.near().isEmpty() ? place.near() : COMMON));
    }

    /** A variable to read, most often one of those in scope. */
    String read(Place place, List<String> inScope) {
        return inScope.isEmpty() || dice.oneIn(6) ? any(place) : dice.pick(inScope);
    }

    /** A variable to assign to, which is none of the taken ones. */
    String target(Place place, List<String> taken) {
        return among(Pattern.both(COMMON, place.near()).stream()
                .filter(name -> !taken.contains(name) && !place.substituted().contains(name))
                .toList());
    }

    private String among(List<String> names) {
        return names.isEmpty() ? fresh() : dice.pick(names);
    }
}
