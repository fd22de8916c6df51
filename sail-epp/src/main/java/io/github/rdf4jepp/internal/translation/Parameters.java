package io.github.rdf4jepp.internal.translation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The variables that a path's tests read. SPARQL evaluates each inner group on its own, so one that needs such a
 * variable gets a pattern for the values that it can have.
 */
final class Parameters {
    /** For patterns inside an {@code EXISTS}, where the values are substituted. */
    static final Parameters NONE = new Parameters();

    private final Map<Term, Supplier<Pattern>> ranges = new LinkedHashMap<>();
    private final Set<Term> own = new HashSet<>();

    /** A path variable, which the path's pattern must bind. */
    void addOwn(Term variable, Supplier<Pattern> range) {
        ranges.put(variable, range);
        own.add(variable);
    }

    /** A variable that the patterns before the path bind. */
    void addOuter(Term variable, Supplier<Pattern> range) {
        ranges.putIfAbsent(variable, range);
    }

    boolean contains(Term term) {
        return ranges.keySet().stream().anyMatch(term::isSame);
    }

    /** The pattern, ready to be a group of its own. */
    Pattern forInnerGroup(Pattern pattern) {
        return supply(pattern, variable -> true);
    }

    /** The pattern, ready to stand in the user's group. */
    Pattern forUsersGroup(Pattern pattern) {
        return supply(pattern, own::contains);
    }

    Pattern union(List<Pattern> branches) {
        return branches.size() == 1
                ? branches.get(0)
                : Pattern.union(branches.stream().map(this::forInnerGroup).toList());
    }

    /** Each pair once for each value of the variables. */
    Pattern distinct(Pattern pattern, Term from, Term to, Target target) {
        target.avoidJoinedScan(from, to);
        List<Term> columns = new ArrayList<>(List.of(from, to));
        columns.addAll(ranges.keySet());
        return forInnerGroup(pattern).distinct(columns, target);
    }

    private Pattern supply(Pattern pattern, Predicate<Term> needed) {
        ranges.forEach((variable, range) -> {
            if (!variable.isFixed() && needed.test(variable) && !pattern.binds(variable)) {
                pattern.add(range.get());
            }
        });
        return pattern;
    }
}
