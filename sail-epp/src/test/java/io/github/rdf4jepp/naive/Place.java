package io.github.rdf4jepp.naive;

import java.util.List;

/**
 * Where in a random query a part is to stand.
 *
 * @param depth how many groups may still be nested
 * @param near the variables around it, which it is likely to share
 * @param substituted the variables that may have been replaced by values; nothing may assign to them
 * @param banned those of them that may not occur at all, since the standard does not say what that would mean
 * @param sample the graph on which the part should have some rows
 */
record Place(int depth, List<String> near, List<String> substituted, List<String> banned, Scope sample) {

    Place deeper() {
        return new Place(depth - 1, near, substituted, banned, sample);
    }

    Place beside(List<String> variables) {
        return new Place(depth, Pattern.both(near, variables), substituted, banned, sample);
    }

    Place on(Scope graph) {
        return new Place(depth, near, substituted, banned, graph);
    }

    /** Inside an {@code EXISTS} that is asked of rows with these variables. */
    Place substituting(List<String> variables) {
        return new Place(depth, variables, Pattern.both(substituted, variables), banned, sample);
    }

    /** Inside a {@code MINUS} or a subquery, which only the given ones of the substituted variables enter. */
    Place admitting(List<String> variables) {
        List<String> others =
                substituted.stream().filter(name -> !variables.contains(name)).toList();
        return new Place(depth, near, substituted, Pattern.both(banned, others), sample);
    }

    List<String> allowed(List<String> variables) {
        return variables.stream().filter(name -> !banned.contains(name)).toList();
    }
}
