package io.github.rdf4jepp.internal.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocsPageTest {
    @TempDir
    Path folder;

    @Test
    void aSuiteReplacesOnlyItsOwnResultsAndTheFirstIsTheHeadline() throws IOException {
        Path file = Files.writeString(
                folder.resolve("page.md"), "Above\n<!-- results -->\nstale\n<!-- end of results -->\nBelow\n");
        DocsPage page = new DocsPage(file, List.of("first", "second"));

        page.publish(List.of(report("second", "Monday")));
        page.publish(List.of(report("first", "Tuesday")));
        page.publish(List.of(report("second", "Wednesday")));

        assertThat(file).hasContent("Above\n<!-- results -->\n\nTuesday\n\n<!-- end of results -->\nBelow\n");
        assertThat(folder.resolve("page-results.md"))
                .content()
                .containsSubsequence("`first`", "Tuesday", "`second`", "Wednesday")
                .doesNotContain("Monday");
    }

    private static SuiteReport report(String suite, String run) {
        return new SuiteReport(new Section(suite, "Title", List.of()), new Results(Map.of()), run);
    }
}
