package io.github.rdf4jepp.internal.benchmarks.report;

import io.github.rdf4jepp.internal.benchmarks.measure.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** An SVG bar chart of the ratios that ask for it: a panel for each, on one logarithmic axis. */
public final class Chart {
    private static final int WIDTH = 760;
    private static final int LEFT = 170;
    private static final int RIGHT = WIDTH - 70;
    private static final int LINE = 18;

    private final StringBuilder out = new StringBuilder();
    private final int lowestPower;
    private final int highestPower;
    private int top = LINE / 2;

    private Chart(List<Score> scores) {
        double[] powers = scores.stream()
                .flatMap(score -> score.rows().values().stream())
                .mapToDouble(row -> Math.log10(row.value()))
                .toArray();
        lowestPower = (int) Math.floor(Arrays.stream(powers).reduce(0, Math::min));
        highestPower = (int) Math.ceil(Arrays.stream(powers).reduce(1, Math::max));
    }

    /** The chart, unless the run measured nothing for it. */
    public static Optional<String> of(Section section, Results results) {
        List<Score> scores = section.tables().stream()
                .flatMap(table ->
                        table.ratios().stream().filter(Ratio::charted).map(ratio -> new Score(ratio, table, results)))
                .filter(score -> !score.rows().isEmpty())
                .toList();
        if (scores.isEmpty()) {
            return Optional.empty();
        }
        Chart chart = new Chart(scores);
        scores.forEach(chart::panel);
        return Optional.of(String.format(Locale.ROOT, """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" \
                font-family="sans-serif" font-size="12" fill="#1f2328" role="img">
                <title>Speed-up for each query, on a logarithmic scale</title>
                <rect width="%1$d" height="%2$d" fill="white"/>
                %3$s</svg>
                """, WIDTH, chart.top, chart.out));
    }

    private void panel(Score score) {
        top += LINE;
        String mean = score.mean().isPresent()
                ? ": geometric mean " + Outcome.threeDigits(score.mean().getAsDouble()) + "×, median "
                        + Outcome.threeDigits(score.median().orElseThrow()) + "×"
                : "";
        text(12, top - 4, "font-weight=\"bold\" font-size=\"13\"", score.ratio().title() + mean);
        top += LINE / 3;
        int bottom = top + LINE * score.rows().size();
        for (int power = lowestPower; power <= highestPower; power++) {
            double tick = Math.pow(10, power);
            rectangle(x(tick), top, 1, bottom - top, power == 0 ? "#57606a" : "#d8dee4");
            text(x(tick), bottom + 13, "text-anchor=\"middle\" fill=\"#57606a\"", Outcome.threeDigits(tick) + "×");
        }
        score.rows().forEach((label, row) -> {
            double end = x(row.value());
            String colour = !row.counts() ? "#afb8c1" : row.value() < 1 ? "#d1600a" : "#1f6fb5";
            rectangle(Math.min(x(1), end), top + 3, Math.abs(end - x(1)), LINE - 6, colour);
            text(LEFT - 8, top + 13, "text-anchor=\"end\"", label);
            text(Math.max(x(1), end) + 5, top + 13, "", row.toString());
            top += LINE;
        });
        top += LINE * 3 / 2;
    }

    private double x(double ratio) {
        return LEFT + (RIGHT - LEFT) * (Math.log10(ratio) - lowestPower) / (highestPower - lowestPower);
    }

    private void rectangle(double x, int y, double width, int height, String colour) {
        out.append(String.format(
                Locale.ROOT,
                "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" fill=\"%s\"/>\n",
                x,
                y,
                width,
                height,
                colour));
    }

    private void text(double x, int y, String attributes, String text) {
        String escaped = text.replace("&", "&amp;").replace("<", "&lt;");
        out.append(String.format(Locale.ROOT, "<text x=\"%.1f\" y=\"%d\" %s>%s</text>\n", x, y, attributes, escaped));
    }
}
