package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.naive.WalkLister.Walk;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/**
 * {@code SHORTEST k}, {@code ALL SHORTEST} or {@code ALL}. The answer has a row for each walk, with its ends, cost and
 * length, and with a complaint if its steps or nodes are not those of a walk that may be selected and has not come yet.
 *
 * @param count the k of {@code SHORTEST}, or {@link #TIES} or {@link #ALL}
 * @param max negative for none
 */
record WalksQuestion(
        Definitions definitions,
        PathPattern pattern,
        boolean inGraphs,
        int count,
        String mode,
        int max,
        WalkCosts costs,
        Form form)
        implements Question {
    private static final int TIES = 0;
    private static final int ALL = Integer.MAX_VALUE;
    private static final List<String> KEYS = List.of("x", "y", "v", "w", "g");

    /** What is asked of the walks. The last three let the SAIL count them, or stop at one. */
    enum Form {
        STEPS,
        NODES,
        NUMBERS,
        COUNT,
        ENDS
    }

    static WalksQuestion random(
            Dice dice, Definitions definitions, PathPattern pattern, boolean inGraphs, boolean quotes) {
        int count = dice.oneOf(1, 2, 3, 7, TIES, TIES, TIES, ALL, ALL);
        String mode = dice.oneOf("", "", "", "TRAIL", "ACYCLIC", "SIMPLE");
        return new WalksQuestion(
                definitions,
                pattern,
                inGraphs,
                count,
                mode,
                (count == ALL && mode.isEmpty()) || dice.oneIn(3) ? dice.below(6) : -1,
                quotes
                        ? dice.oneOf(WalkCosts.QUOTED, WalkCosts.QUOTED, WalkCosts.PLAIN)
                        : dice.oneOf(
                                WalkCosts.NONE,
                                WalkCosts.NONE,
                                WalkCosts.OF_OBJECT,
                                WalkCosts.WITH_DEFAULT,
                                WalkCosts.OF_TRIPLE),
                dice.oneIn(3) ? Form.STEPS : dice.oneOf(Form.values()));
    }

    @Override
    public Optional<List<List<String>>> expected(Collection<Statement> visible) {
        List<List<String>> rows = new ArrayList<>();
        try {
            eligible(visible).forEach((key, walks) -> {
                List<Walk> selected = walks.subList(0, count == TIES ? walks.size() : Math.min(count, walks.size()));
                if (form == Form.COUNT) {
                    rows.add(row(
                            key,
                            selected.stream()
                                    .mapToInt(walk -> Math.max(1, walk.length()))
                                    .sum()));
                } else if (form == Form.ENDS) {
                    rows.add(key);
                } else {
                    for (int i = 0; i < selected.size(); i++) {
                        rows.add(row(
                                key,
                                count == ALL ? 0 : i + 1,
                                selected.get(i).cost().stripTrailingZeros(),
                                selected.get(i).length()));
                    }
                }
            });
        } catch (TooManyRows e) {
            return Optional.empty();
        }
        return Optional.of(Rows.sorted(rows));
    }

    @Override
    public List<List<String>> actual(RepositoryConnection connection, Collection<Statement> visible) {
        if (form == Form.COUNT || form == Form.ENDS) {
            return Rows.select(connection, toString());
        }
        Map<List<String>, Map<Integer, List<BindingSet>>> groups =
                QueryResults.asList(connection
                                .prepareTupleQuery(Terms.PREFIXES + this)
                                .evaluate())
                        .stream()
                        .collect(Collectors.groupingBy(
                                row -> key(row::getValue), Collectors.groupingBy(row -> integer(row, "k"))));
        Map<List<String>, List<Walk>> eligible = form == Form.NUMBERS ? Map.of() : eligible(visible);
        List<List<String>> rows = new ArrayList<>();
        groups.forEach((key, walks) -> {
            List<String> unseen = new ArrayList<>(eligible.getOrDefault(key, List.of()).stream()
                    .map(this::describe)
                    .toList());
            walks.forEach((number, parts) -> {
                BigDecimal cost = parts.get(0).getValue("c") instanceof Literal total
                        ? total.decimalValue().stripTrailingZeros()
                        : BigDecimal.ZERO;
                boolean isSound = number >= 1
                        && number <= walks.size()
                        && (form == Form.NUMBERS ? parts.size() == 1 : unseen.remove(cost + " " + describe(parts)));
                List<String> row = row(key, count == ALL ? 0 : number, cost, integer(parts.get(0), "n"));
                rows.add(isSound ? row : row(row, "is wrong or repeated: " + parts));
            });
        });
        return Rows.sorted(rows);
    }

    @Override
    public String toString() {
        String selector = count == ALL ? "ALL" : count == TIES ? "ALL SHORTEST" : "SHORTEST " + count;
        String parts = form == Form.NODES ? "NODES (?i ?t)" : form == Form.NUMBERS ? "" : "STEPS (?i ?s ?p ?o)";
        String walks = String.join(
                " ",
                selector,
                mode,
                "{",
                pattern.text(),
                "}",
                parts,
                max < 0 ? "" : "MAX " + max,
                costs.clause(),
                "LENGTH ?n WALK ?k");
        String where = " { " + definitions.text() + (inGraphs ? "GRAPH ?g { " + walks + " }" : walks) + " }";
        String keys = "?" + String.join(" ?", KEYS);
        return switch (form) {
            case COUNT -> "SELECT " + keys + " (COUNT(*) AS ?rows)" + where + " GROUP BY " + keys;
            case ENDS -> "SELECT DISTINCT " + keys + where;
            default -> "SELECT *" + where;
        };
    }

    /** For each group, the walks that are no worse than the last selected one, best first. */
    private Map<List<String>, List<Walk>> eligible(Collection<Statement> visible) {
        Scope all = Scope.of(visible, definitions);
        Map<List<String>, List<Walk>> groups = new HashMap<>();
        if (inGraphs) {
            all.namedGraphs().keySet().forEach(name -> collect(all.inGraph(name), Map.of("g", name), groups));
        } else {
            collect(all, Map.of(), groups);
        }
        groups.replaceAll((key, walks) -> best(walks));
        return groups;
    }

    private void collect(Scope scope, Map<String, Value> given, Map<List<String>, List<Walk>> groups) {
        Set<Value> starts = pattern.starts(scope, given);
        Map<Statement, Optional<BigDecimal>> known = new HashMap<>();
        for (Map<String, Value> values : pattern.assignments(scope, given)) {
            WalkLister lister = new WalkLister(
                    scope,
                    values,
                    pattern.constants(given),
                    triple -> known.computeIfAbsent(triple, absent -> costs.of(triple, scope)),
                    this::prune);
            for (Walk walk : lister.of(pattern.path())) {
                Map<String, Value> row = new HashMap<>(values);
                if (starts.contains(walk.start())
                        && pattern.subject().bind(row, walk.start())
                        && pattern.object().bind(row, walk.end())) {
                    groups.computeIfAbsent(key(row::get), absent -> new ArrayList<>())
                            .add(walk);
                }
            }
        }
    }

    /** Each part of a walk obeys its mode and limit. With neither, a part that has enough better ones is of no use. */
    private Set<Walk> prune(Set<Walk> walks) {
        if (!mode.isEmpty() || max >= 0) {
            return walks.stream()
                    .filter(walk -> (max < 0 || walk.length() <= max) && obeysMode(walk))
                    .collect(Collectors.toSet());
        }
        return walks.stream()
                .collect(Collectors.groupingBy(walk -> List.of(walk.start(), walk.end())))
                .values()
                .stream()
                .flatMap(group -> best(group).stream())
                .collect(Collectors.toSet());
    }

    private List<Walk> best(List<Walk> walks) {
        List<Walk> sorted = walks.stream().sorted(Walk.ORDER).toList();
        Walk last = sorted.get(Math.min(Math.max(1, count), sorted.size()) - 1);
        return sorted.stream()
                .filter(walk -> Walk.ORDER.compare(walk, last) <= 0)
                .toList();
    }

    private boolean obeysMode(Walk walk) {
        boolean mayReturn = mode.equals("SIMPLE") && walk.start().equals(walk.end());
        List<?> items =
                mode.equals("TRAIL") ? walk.triples() : walk.terms().subList(mayReturn ? 1 : 0, walk.length() + 1);
        return mode.isEmpty() || new HashSet<>(items).size() == items.size();
    }

    private String describe(Walk walk) {
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < (form == Form.NODES ? walk.length() + 1 : walk.length()); i++) {
            Statement triple = form == Form.NODES ? null : walk.triples().get(i);
            parts.add(
                    triple == null
                            ? i + " " + walk.terms().get(i)
                            : (i + 1) + " " + triple.getSubject() + " " + triple.getPredicate() + " "
                                    + triple.getObject());
        }
        return walk.cost().stripTrailingZeros() + " "
                + (parts.isEmpty() ? List.of("") : parts.stream().sorted().toList());
    }

    private static List<String> describe(List<BindingSet> parts) {
        return parts.stream()
                .map(part -> Stream.of("i", "t", "s", "p", "o")
                        .filter(name -> part.getValue(name) != null)
                        .map(name -> name.equals("i")
                                ? part.getValue(name).stringValue()
                                : part.getValue(name).toString())
                        .collect(Collectors.joining(" ")))
                .sorted()
                .toList();
    }

    private static List<String> key(Function<String, Value> row) {
        return KEYS.stream().map(row).map(Terms::print).toList();
    }

    private static List<String> row(List<String> key, Object... more) {
        return Stream.concat(key.stream(), Stream.of(more).map(String::valueOf)).toList();
    }

    private static int integer(BindingSet row, String name) {
        return ((Literal) row.getValue(name)).intValue();
    }
}
