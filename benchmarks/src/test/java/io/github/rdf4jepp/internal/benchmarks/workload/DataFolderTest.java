package io.github.rdf4jepp.internal.benchmarks.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeTwoGraphsAndTwoQueries() throws IOException {
        Files.writeString(folder.resolve("plain.nt"), "<urn:a> <urn:p> <urn:b> .\n");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("wordnet.nt.gz")))) {
            out.write("<urn:c> <urn:p> <urn:d> .\n".getBytes(StandardCharsets.UTF_8));
        }
        Files.createDirectory(folder.resolve("queries"));
        Files.writeString(folder.resolve("queries/W1.rq"), "ASK {}");
        Files.writeString(folder.resolve("queries/X.rq"), "SELECT * { ?s ?p ?o } LIMIT 1");
    }

    @Test
    void aListedQueryRunsOnItsGraphAndAnyOtherOnEveryGraph() throws IOException {
        expect("W1\twordnet\t1");
        assertThat(DataFolder.read(folder).queries())
                .map(query -> query.id() + " " + query.dataset().name() + " " + query.expectedRows() + " "
                        + query.countOnly())
                .containsExactly("W1 wordnet 1 false", "X plain null true", "X wordnet null true");
    }

    @Test
    void aGzippedGraphIsRead() throws IOException {
        assertThat(DataFolder.read(folder).datasets().get("wordnet").firstObjectOf(Values.iri("urn:p")))
                .contains(Values.iri("urn:d"));
    }

    @Test
    void theUsersWordNetQueryReplacesTheBuiltInOneOfItsName() throws IOException {
        expect("W1\twordnet\t1");
        assertThat(new Workloads(folder, 1, DataFolder.read(folder)).paths())
                .filteredOn(query -> query.id().equals("W1"))
                .map(Query::text)
                .containsExactly("ASK {}");
    }

    @Test
    void aBadListingIsRefusedWithItsLine() throws IOException {
        expect("W1\tabsent\t1");
        assertThatThrownBy(() -> DataFolder.read(folder))
                .hasMessageEndingWith("expected.tsv, line 2: there is no graph file for 'absent'");
        expect("W1\tplain\tmany");
        assertThatThrownBy(() -> DataFolder.read(folder)).hasMessageEndingWith("line 2: 'many' is not a row count");
    }

    private void expect(String line) throws IOException {
        Files.writeString(folder.resolve("queries/expected.tsv"), "id\tdataset\trows\n" + line + "\n");
    }
}
