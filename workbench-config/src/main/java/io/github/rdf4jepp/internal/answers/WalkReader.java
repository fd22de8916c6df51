package io.github.rdf4jepp.internal.answers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;

/** Puts the rows of {@code STEPS} or {@code NODES} together again into walks, whatever their order. */
final class WalkReader {
    private static final String VARIABLE = "[?$]([\\p{L}\\p{N}_]++)";
    private static final Pattern VARIABLES = Pattern.compile(VARIABLE);
    private static final Pattern OPENING = Pattern.compile(
            "(?i)(?<![\\w:?$-])(?:SHORTEST\\s*+\\d*+|ALL)\\s*+(?:TRAIL|ACYCLIC|SIMPLE)?\\s*+\\{\\s*+(<[^<>]*+>|[^\\s(<^!]*+)");
    private static final Pattern CLAUSE = Pattern.compile("(?i)(?<![\\w:?$-])(?:STEPS|NODES)\\s*+\\(([^()]*+)\\)");
    private static final Pattern OF_WHOLE_WALK =
            Pattern.compile("(?i)(?<![\\w:?$-])(?:WALK|LENGTH|COST)\\s*+" + VARIABLE);

    private final String index;

    /** One column for {@code NODES}, and three for {@code STEPS}. */
    private final List<String> columns;

    /** The variables that stay the same along a walk: its ends, number, length and cost. */
    private final List<String> key;

    private final String start;
    private final TermNames names;

    private WalkReader(List<String> clause, List<String> key, String start, TermNames names) {
        this.index = clause.get(0);
        this.columns = clause.subList(1, clause.size());
        this.key = key;
        this.start = start;
        this.names = names;
    }

    /** A reader for the query's first such clause whose terms are among the result's columns. */
    static Optional<WalkReader> of(TypedQuery query, List<String> selected, TermNames names) {
        String code = query.code();
        for (MatchResult clause : CLAUSE.matcher(code).results().toList()) {
            List<String> variables = variablesIn(clause.group(1), VARIABLES);
            Optional<MatchResult> opening =
                    OPENING.matcher(code).region(0, clause.start()).results().reduce((earlier, later) -> later);
            if (opening.isPresent()
                    && (variables.size() == 2 || variables.size() == 4)
                    && isDrawable(variables, selected)) {
                List<String> key =
                        new ArrayList<>(variablesIn(code.substring(opening.get().start(), clause.start()), VARIABLES));
                key.addAll(variablesIn(code, OF_WHOLE_WALK));
                return Optional.of(new WalkReader(variables, key, opening.get().group(1), names));
            }
        }
        return Optional.empty();
    }

    List<Walk> read(List<BindingSet> rows) {
        Map<List<Optional<Value>>, List<BindingSet>> groups = new LinkedHashMap<>();
        for (BindingSet row : rows) {
            if (row.getValue(columns.get(0)) != null) {
                List<Optional<Value>> group = key.stream()
                        .map(name -> Optional.ofNullable(row.getValue(name)))
                        .toList();
                groups.computeIfAbsent(group, any -> new ArrayList<>()).add(row);
            }
        }
        List<Walk> walks = new ArrayList<>();
        groups.values().forEach(group -> separate(group).forEach(parts -> walks.add(join(parts))));
        return walks;
    }

    /**
     * An index that comes again starts another walk, unless a join has only repeated its row. Walks come one after
     * another, or side by side if the rows are sorted by the index.
     */
    private List<List<BindingSet>> separate(List<BindingSet> group) {
        int[] positions = IntStream.range(0, group.size())
                .map(i -> positionOf(group.get(i), i))
                .toArray();
        boolean sideBySide = IntStream.range(1, positions.length).allMatch(i -> positions[i - 1] <= positions[i]);
        List<SortedMap<Integer, BindingSet>> walks = new ArrayList<>();
        for (int i = 0; i < positions.length; i++) {
            int position = positions[i];
            if (!sideBySide && i > 0 && positions[i - 1] == position && hasSameTerms(group.get(i - 1), group.get(i))) {
                continue;
            }
            SortedMap<Integer, BindingSet> walk = walks.stream()
                    .skip(sideBySide ? 0 : Math.max(0, walks.size() - 1))
                    .filter(begun -> !begun.containsKey(position))
                    .findFirst()
                    .orElseGet(TreeMap::new);
            if (walk.isEmpty()) {
                walks.add(walk);
            }
            walk.put(position, group.get(i));
        }
        return IntStream.range(0, walks.size())
                .filter(i -> !sideBySide
                        || walks.subList(0, i).stream().noneMatch(earlier -> repeats(walks.get(i), earlier)))
                .mapToObj(i -> List.copyOf(walks.get(i).values()))
                .toList();
    }

    private int positionOf(BindingSet row, int otherwise) {
        return row.getValue(index) instanceof Literal number
                        && number.getLabel().matches("\\d{1,9}")
                ? number.intValue()
                : otherwise;
    }

    private boolean repeats(Map<Integer, BindingSet> walk, Map<Integer, BindingSet> earlier) {
        return walk.entrySet().stream().allMatch(part -> {
            BindingSet other = earlier.get(part.getKey());
            return other != null && hasSameTerms(other, part.getValue());
        });
    }

    private boolean hasSameTerms(BindingSet one, BindingSet other) {
        return columns.stream().allMatch(name -> Objects.equals(one.getValue(name), other.getValue(name)));
    }

    private Walk join(List<BindingSet> parts) {
        List<Value> terms = new ArrayList<>();
        List<Edge> edges = new ArrayList<>();
        if (columns.size() == 1) {
            parts.forEach(row -> terms.add(row.getValue(columns.get(0))));
            for (int i = 1; i < terms.size(); i++) {
                edges.add(new Edge(terms.get(i - 1), null, terms.get(i)));
            }
            return new Walk(terms, edges);
        }
        for (BindingSet row : parts) {
            Value object = row.getValue(columns.get(2));
            Value subject = row.getValue(columns.get(0));
            edges.add(new Edge(subject, row.getValue(columns.get(1)), object == null ? subject : object));
        }
        terms.add(startOf(parts.get(0), edges));
        edges.forEach(edge -> terms.add(edge.otherEnd(terms.get(terms.size() - 1))));
        return new Walk(terms, edges);
    }

    /** What the pattern starts with, or else the end of the first triple that the second does not have. */
    private Value startOf(BindingSet row, List<Edge> edges) {
        Edge first = edges.get(0);
        Matcher variable = VARIABLES.matcher(start);
        Value written = variable.matches()
                ? row.getValue(variable.group(1))
                : names.read(start).orElse(null);
        if (written != null && first.touches(written)) {
            return written;
        }
        return edges.size() > 1 && !edges.get(1).touches(first.object()) ? first.object() : first.subject();
    }

    /** Steps can be drawn without their predicate and their index. */
    private static boolean isDrawable(List<String> clause, List<String> selected) {
        return selected.contains(clause.get(1)) && selected.contains(clause.get(clause.size() - 1));
    }

    private static List<String> variablesIn(String code, Pattern pattern) {
        return pattern.matcher(code).results().map(found -> found.group(1)).toList();
    }
}
