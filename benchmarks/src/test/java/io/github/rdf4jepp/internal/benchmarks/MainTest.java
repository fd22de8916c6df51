package io.github.rdf4jepp.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void aRunOnTheUsersFolderChecksItsRowsAndFillsThePage() throws IOException {
        Files.writeString(folder.resolve("chain.nt"), "<urn:a> <urn:p> <urn:b> .\n<urn:b> <urn:p> <urn:c> .\n");
        Files.createDirectory(folder.resolve("queries"));
        Files.writeString(folder.resolve("queries/X.rq"), "SELECT * { ?x <urn:p>+ ?y }");
        Files.writeString(folder.resolve("queries/expected.tsv"), "id\tdataset\trows\nX\tchain\t4\n");
        Path page = Files.writeString(
                folder.resolve("page.md"), "Above\n<!-- results -->\nstale\n<!-- end of results -->\nBelow\n");

        int status = run(
                "paths",
                "--quick",
                "--query=X",
                "--engine=arrays",
                "--data=" + folder,
                "--work=" + folder.resolve("work"),
                "--publish=" + page);

        assertThat(status).as(err.toString()).isEqualTo(1);
        assertThat(out.toString()).contains("X (chain, warm) on arrays gave 3 rows, not the expected 4");
        assertThat(page)
                .content()
                .startsWith("Above\n")
                .contains(out.toString())
                .doesNotContain("stale")
                .endsWith("Below\n");
    }

    @Test
    void anUnknownNameIsRefusedWithTheChoices() {
        assertThat(run("paths", "--engine=jenna")).isEqualTo(2);
        assertThat(err.toString()).contains("There is no engine 'jenna'", "jena, ");
    }

    @Test
    void aPageWithoutMarkersIsRefusedBeforeTheRun() throws IOException {
        Path page = Files.writeString(folder.resolve("page.md"), "Text");
        assertThat(run("--publish=" + page)).isEqualTo(2);
        assertThat(page).hasContent("Text");
    }

    private int run(String... arguments) {
        return Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err, true))
                .execute(arguments);
    }
}
