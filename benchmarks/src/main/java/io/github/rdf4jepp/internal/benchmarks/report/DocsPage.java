package io.github.rdf4jepp.internal.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A Markdown page whose text between two markers is the benchmark's to replace. */
public record DocsPage(Path file) {
    private static final String START = "<!-- results -->";
    private static final String END = "<!-- end of results -->";

    /** Refuses a page that could not take the results, so that a run does not find out at its end. */
    public void verify() throws IOException {
        String text = Files.isRegularFile(file) ? Files.readString(file) : "";
        if (!text.contains(START) || text.indexOf(END) < text.indexOf(START)) {
            throw new IllegalArgumentException(file + " must be a page with the lines " + START + " and " + END);
        }
    }

    /** Puts the report into the page, and the chart into an SVG file of the same name. */
    public void publish(String report, Optional<String> chart) throws IOException {
        verify();
        String image = "";
        if (chart.isPresent()) {
            String name = String.valueOf(file.getFileName()).replaceFirst("(\\.md)?$", ".svg");
            Files.writeString(file.resolveSibling(name), chart.get());
            image = "![Speed-up for each query](" + name + ")\n\n";
        }
        String text = Files.readString(file);
        Files.writeString(
                file,
                text.substring(0, text.indexOf(START)) + START + "\n\n" + image + report + "\n"
                        + text.substring(text.indexOf(END)));
    }
}
