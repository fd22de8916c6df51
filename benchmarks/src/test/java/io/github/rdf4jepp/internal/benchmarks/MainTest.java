package io.github.rdf4jepp.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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
        assertThat(folder.resolve("page-results.md"))
                .content()
                .contains(out.toString().strip());
    }

    @Test
    void ourEngineAloneIsCheckedAgainstThePeersEarlierRows() throws IOException {
        Path shapes = Files.createDirectory(folder.resolve("wikidata-shapes"));
        Files.writeString(shapes.resolve("graph.nt"), "<urn:a> <urn:p> <urn:b> .\n<urn:b> <urn:p> <urn:c> .\n");
        Files.writeString(shapes.resolve("queries.tsv"), "id\tpattern\nX\t?x <urn:p>+ ?y\n");
        List<String> common = List.of(
                "wikidata-shapes",
                "--effort=0.01",
                "--jvm-arg=-XX:-AlwaysPreTouch",
                "--data=" + folder,
                "--work=" + folder.resolve("work"));
        assertThat(run(common, "--engine=memory")).isZero();
        assertThat(out.toString().replaceAll(" +", " ")).doesNotContain("| EPP on memory |");

        assertThat(run(common, "--ours")).isZero();
        assertThat(out.toString().replaceAll(" +", " "))
                .contains("| Rows | EPP on memory | MemoryStore |", "| X | 3 |", "from earlier runs");
    }

    @Test
    void theFoldersEverydayQueriesRunOnTheBibliographyAndTuningLeavesOutTheOthers() throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("bibliography")).resolve("everyday.tsv"),
                "scores [described]\tSELECT ?s { ?p <https://dblp.org/rdf/schema#score> ?s }\n");
        List<String> common = List.of(
                "everyday",
                "--jvm-arg=-XX:-AlwaysPreTouch",
                "--effort=0.01",
                "--scale=0.001",
                "--data=" + folder,
                "--work=" + folder.resolve("work"));

        assertThat(run(common, "--ours")).as(err.toString()).isZero();
        assertThat(out.toString().replaceAll(" +", " "))
                .contains("| scores | 60 |")
                .doesNotContain("Held out");
    }

    @Test
    void figuresOfSeveralRunsAreNotPublished() {
        assertThat(run("--ours", "--publish=" + folder.resolve("page.md"))).isEqualTo(2);
        assertThat(err.toString()).contains("excludes --ours");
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

    private int run(List<String> arguments, String last) {
        return run(Stream.concat(arguments.stream(), Stream.of(last)).toArray(String[]::new));
    }

    private int run(String... arguments) {
        return Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err, true))
                .execute(arguments);
    }
}
