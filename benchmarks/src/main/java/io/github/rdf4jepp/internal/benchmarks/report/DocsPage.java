package io.github.rdf4jepp.internal.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A Markdown page that has the headline between two markers, and beside it a generated page with every suite's tables.
 *
 * @param suites the names of all suites in their order; the first is the headline
 */
public record DocsPage(Path file, List<String> suites) {
    private static final String START = "<!-- results -->";
    private static final String END = "<!-- end of results -->";
    private static final Pattern SUITE_BLOCK = Pattern.compile("(?s)<!-- suite (\\S+) -->\\R.*?(?=<!-- suite |\\z)");

    /** Refuses a page that could not take the results, so that a run does not find out at its end. */
    public void verify() throws IOException {
        String text = Files.isRegularFile(file) ? Files.readString(file) : "";
        if (!text.contains(START) || text.indexOf(END) < text.indexOf(START)) {
            throw new IllegalArgumentException(file + " must be a page with the lines " + START + " and " + END);
        }
    }

    /** Replaces what the pages say about these suites, and keeps what earlier runs said about the others. */
    public void publish(List<SuiteReport> reports) throws IOException {
        verify();
        Path tables = sibling("-results.md");
        Map<String, String> blocks = new HashMap<>();
        if (Files.exists(tables)) {
            SUITE_BLOCK
                    .matcher(Files.readString(tables))
                    .results()
                    .forEach(block -> blocks.put(block.group(1), block.group()));
        }
        for (SuiteReport report : reports) {
            String name = report.section().name();
            blocks.put(name, "<!-- suite " + name + " -->\n" + report.text(true) + image(report));
            if (name.equals(suites.get(0))) {
                String text = Files.readString(file);
                Files.writeString(
                        file,
                        text.substring(0, text.indexOf(START)) + START + "\n\n" + report.summary()
                                + text.substring(text.indexOf(END)));
            }
        }
        String head = "# Benchmark results\n\n`benchmarks/run --publish` writes this page. [Performance]("
                + file.getFileName() + ") explains it.\n";
        Files.writeString(
                tables,
                suites.stream()
                        .filter(blocks::containsKey)
                        .map(name ->
                                "\n" + Objects.requireNonNull(blocks.get(name)).strip() + "\n")
                        .collect(Collectors.joining("", head, "")));
    }

    private String image(SuiteReport report) throws IOException {
        Path image = sibling("-" + report.section().name() + ".svg");
        Optional<String> chart = report.chart();
        if (chart.isEmpty()) {
            Files.deleteIfExists(image);
            return "";
        }
        Files.writeString(image, chart.get());
        return "![Speed-up for each query](" + image.getFileName() + ")\n";
    }

    private Path sibling(String ending) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.md$", "") + ending);
    }
}
