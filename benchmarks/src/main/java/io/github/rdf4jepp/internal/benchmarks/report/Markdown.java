package io.github.rdf4jepp.internal.benchmarks.report;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One suite's results as the docs show them: a summary of its ratios, then its tables. */
public final class Markdown {
    private static final int MOST_ROWS = 40;
    private static final int WORST_ROWS = 6;

    private final Section section;
    private final Results results;
    private final StringBuilder out = new StringBuilder();

    private Markdown(Section section, Results results) {
        this.section = section;
        this.results = results;
    }

    /** The means, medians and verdicts, and what went wrong. */
    public static String summary(Section section, Results results) {
        Markdown markdown = new Markdown(section, results);
        markdown.summary();
        List<String> problems = results.problems(section);
        if (!problems.isEmpty()) {
            markdown.out.append("Wrong rows and failures:\n\n");
            problems.forEach(
                    problem -> markdown.out.append("- ").append(escape(problem)).append('\n'));
            markdown.out.append('\n');
        }
        return markdown.out.toString();
    }

    /** The tables. Abridged, a long one keeps only the worst rows of each ratio. */
    public static String tables(Section section, Results results, boolean abridged) {
        Markdown markdown = new Markdown(section, results);
        section.tables().stream()
                .filter(table -> table.measurements().stream().anyMatch(markdown::isMeasured))
                .forEach(table -> markdown.table(table, abridged));
        return markdown.out.toString();
    }

    private void summary() {
        List<List<String>> lines = new ArrayList<>();
        lines.add(List.of("Ratio", "Cases", "Geometric mean", "Median", "Worst", "Target", "Verdict"));
        for (Table table : section.tables()) {
            for (Score score : scores(table)) {
                if (!target(score.ratio()).isEmpty()) {
                    lines.add(List.of(
                            score.ratio().title(),
                            String.valueOf(score.count()),
                            number(score.mean()),
                            number(score.median()),
                            number(score.worst()),
                            target(score.ratio()),
                            score.verdict().toString()));
                }
            }
        }
        if (lines.size() > 1) {
            grid(lines, column -> column >= 1 && column <= 4);
        }
    }

    private void table(Table table, boolean abridged) {
        List<String> columns = table.rows().values().stream()
                .flatMap(row -> row.entrySet().stream())
                .filter(cell -> isMeasured(cell.getValue()))
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        List<Score> scores =
                scores(table).stream().filter(score -> !score.rows().isEmpty()).toList();
        List<List<String>> lines = new ArrayList<>();
        lines.add(line(
                "",
                "Rows",
                columns.stream(),
                scores.stream().map(score -> score.ratio().title())));
        long measured = table.rows().values().stream()
                .filter(cells -> cells.values().stream().anyMatch(this::isMeasured))
                .count();
        boolean cut = abridged && measured > MOST_ROWS && !scores.isEmpty();
        Set<String> shown = cut
                ? scores.stream()
                        .flatMap(score -> score.worstRows().limit(WORST_ROWS))
                        .collect(Collectors.toSet())
                : table.rows().keySet();
        table.rows().forEach((label, cells) -> {
            if (shown.contains(label) && cells.values().stream().anyMatch(this::isMeasured)) {
                lines.add(line(
                        escape(label),
                        rowCount(cells.values()),
                        columns.stream().map(column -> Objects.toString(results.outcome(cells.get(column)), "")),
                        scores.stream()
                                .map(score -> Objects.toString(score.rows().get(label), ""))));
            }
        });
        if (lines.size() > 2 && !scores.isEmpty()) {
            lines.add(line(
                    "Geometric mean",
                    "",
                    columns.stream().map(column -> ""),
                    scores.stream().map(score -> number(score.mean()))));
            lines.add(line(
                    "Median",
                    "",
                    columns.stream().map(column -> ""),
                    scores.stream().map(score -> number(score.median()))));
        }
        if (lines.stream().skip(1).allMatch(line -> line.get(1).isEmpty())) {
            lines.forEach(line -> line.remove(1));
        }
        out.append(table.caption());
        if (cut) {
            out.append(String.format(Locale.ROOT, " Of %,d rows, these are the worst for each ratio.", measured));
        }
        out.append("\n\n");
        grid(lines, column -> column > 0);
    }

    private String rowCount(Collection<Measurement> cells) {
        if (cells.stream().anyMatch(results::isDisputed)) {
            return "**differ**";
        }
        return cells.stream()
                .map(results::outcome)
                .map(outcome -> outcome == null ? null : outcome.answer())
                .filter(Objects::nonNull)
                .map(Markdown::size)
                .distinct()
                .collect(Collectors.joining(" / "));
    }

    /** The one row of a count says little, so the count is shown too. */
    private static String size(Answer answer) {
        String sole = answer.soleValue();
        return sole != null && sole.matches("\\d{1,18}")
                ? String.format(Locale.ROOT, "1 (%,d)", Long.parseLong(sole))
                : String.format(Locale.ROOT, "%,d", answer.rows());
    }

    private List<Score> scores(Table table) {
        return table.ratios().stream()
                .map(ratio -> new Score(ratio, table, results))
                .toList();
    }

    private boolean isMeasured(Measurement measurement) {
        return results.outcome(measurement) != null;
    }

    /** Pads the cells, so that the table also reads in a terminal. */
    private void grid(List<List<String>> lines, Predicate<Integer> isNumeric) {
        int[] widths = IntStream.range(0, lines.get(0).size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .reduce(3, Math::max))
                .toArray();
        List<List<String>> ruled = new ArrayList<>(lines);
        ruled.add(
                1,
                IntStream.range(0, widths.length)
                        .mapToObj(column -> "-".repeat(widths[column] - 1) + (isNumeric.test(column) ? ":" : "-"))
                        .toList());
        for (List<String> line : ruled) {
            for (int column = 0; column < widths.length; column++) {
                out.append(String.format(
                        "| %" + (isNumeric.test(column) ? "" : "-") + widths[column] + "s ", line.get(column)));
            }
            out.append("|\n");
        }
        out.append('\n');
    }

    private static List<String> line(String label, String rows, Stream<String> figures, Stream<String> ratios) {
        return Stream.of(Stream.of(label, rows), figures, ratios)
                .flatMap(cells -> cells)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static String target(Ratio ratio) {
        List<String> parts = new ArrayList<>();
        if (ratio.mean() != null) {
            parts.add("mean " + ratio.mean());
        }
        if (ratio.each() != null) {
            parts.add("each " + ratio.each());
        }
        return String.join(", ", parts);
    }

    private static String number(OptionalDouble number) {
        return number.isPresent() ? Outcome.threeDigits(number.getAsDouble()) : "";
    }

    /** File names and engines' messages stay text. */
    private static String escape(String text) {
        return text.replaceAll("[\\\\|*_`<\\[]", "\\\\$0");
    }
}
