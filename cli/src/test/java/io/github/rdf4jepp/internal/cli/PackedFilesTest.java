package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedFilesTest {
    private static final String OBJECTS = "SELECT ?o { ?s ?p ?o } ORDER BY ?o";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
    void everyStreamOfAJoinedFileIsReadFromAFileOrStandardInput(String kind) throws IOException {
        byte[] joined = ArrayUtils.addAll(compress(kind, triple(1)), compress(kind, triple(2)));
        assertThat(load("dump", joined).rows()).containsExactly("1", "2");
        assertThat(Run.queryWithInput(joined, "--data", "-", "-e", OBJECTS).rows())
                .containsExactly("1", "2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
    void aCompressedFileThatWasCutAnywhereIsRefused(String kind) throws IOException {
        byte[] whole = compress(kind, triple(1));
        for (int length = 8; length < whole.length; length += 5) {
            assertThat(load("dump", Arrays.copyOf(whole, length)).failure(1))
                    .containsPattern("dump: the (file ends too early|\\w+ data is damaged)");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
    void aFileThatWasCutAnywhereInALaterStreamIsRefusedEvenByALenientLoad(String kind) throws IOException {
        byte[] first = compress(kind, triple(1));
        byte[] joined = ArrayUtils.addAll(first, compress(kind, triple(2)));

        for (int length = first.length + 1; length < joined.length; length++) {
            Path cut = Files.write(folder.resolve("dump"), Arrays.copyOf(joined, length));
            assertThat(Run.query("--data", cut, "--lenient", "-e", OBJECTS).failure(1))
                    .containsPattern("dump: the (file ends too early|\\w+ data is damaged)");
        }
        joined[first.length + 1]++;
        assertThat(load("dump", joined).failure(1)).contains("data is damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "zstd"})
    void streamsLargerThanABufferAreReadWhole(String kind) throws IOException {
        String noise = new Random(1).longs(30_000).mapToObj(Long::toHexString).collect(Collectors.joining());
        byte[] part = compress(kind, ("[] <a:p> '" + noise + "' .\n").getBytes(UTF_8));

        assertThat(load("dump", ArrayUtils.addAll(part, part)).rows())
                .containsExactly('"' + noise + '"', '"' + noise + '"');
    }

    @Test
    void zerosMayFillTheLastBlock() throws IOException {
        Map<String, byte[]> files = Map.of("a.ttl", triple(1));
        for (byte[] packed : List.of(compress("gz", tar(files)), tar(files), zip(files))) {
            assertThat(load("a", Arrays.copyOf(packed, 10_240)).rows()).containsExactly("1");
        }
    }

    @Test
    void joinedTarArchivesAreReadWholeOrRefused() throws IOException {
        byte[] first = tar(Map.of("a.ttl", triple(1)));
        byte[] joined = ArrayUtils.addAll(first, tar(Map.of("b.ttl", triple(2))));

        assertThat(load("a.tar", joined).rows()).containsExactly("1", "2");
        for (int kept : new int[] {1, 300, 512, 520, 1024}) {
            assertThat(load("a.tar", Arrays.copyOf(joined, first.length + kept)).failure(1))
                    .contains("ends too early");
        }
    }

    @Test
    void theIndexOfAnotherZipIsNotTakenForThatOfTheFile() throws IOException {
        byte[] one = zip(Map.of("a.ttl", triple(1)));
        byte[] nested = zip(new TreeMap<>(Map.of("a.zip", one, "b.ttl", triple(2))));
        byte[] joined = ArrayUtils.addAll(one, zip(Map.of("b.ttl", triple(2))));

        for (int length = one.length + 1; length < nested.length; length += 7) {
            assertThat(load("a.zip", Arrays.copyOf(nested, length)).failure(1)).contains("copied whole");
        }
        for (int length : new int[] {one.length + 1, one.length + 40, joined.length - 1, joined.length}) {
            assertThat(load("a.zip", Arrays.copyOf(joined, length)).failure(1)).contains("copied whole");
        }
    }

    @Test
    void anArchiveOrAFolderGivesItsRdfAndNamesTheRest() throws IOException {
        Map<String, byte[]> files = new TreeMap<>(Map.of(
                "a.ttl", triple(1),
                "deep/b.nt.bz2", compress("bzip2", "<a:s> <a:p> \"2\" .\n".getBytes(UTF_8)),
                "deep/part-0001", triple(3),
                "inner.zip", zip(Map.of("c.json", "{\"@id\": \"a:s\", \"a:p\": 4}".getBytes(UTF_8))),
                "README.md", "# Title\nSome words.".getBytes(UTF_8),
                "q.rq", "PREFIX : <a:> SELECT * { ?s :p ?o }".getBytes(UTF_8),
                "package.json", "{\"a:p\": 5}".getBytes(UTF_8),
                "missing.ttl", "<html><body>Not found</body></html>".getBytes(UTF_8),
                "deep/._b.nt", new byte[] {0, 5, 22, 7}));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = folder.resolve("unpacked").resolve(file.getKey());
            Files.createDirectories(path.getParent());
            Files.write(path, file.getValue());
        }
        for (Run run : List.of(
                load("a.zip", zip(files)),
                load("a.tar", tar(files)),
                load("a.tar.zst", compress("zstd", tar(files))),
                Run.queryWithInput(zip(files), "--data", "-", "-e", OBJECTS),
                Run.query("--data", folder.resolve("unpacked"), "-e", OBJECTS))) {
            assertThat(run.out().lines()).as(run.err()).containsExactlyInAnyOrder("?o", "1", "\"2\"", "3", "4");
            assertThat(run.err())
                    .startsWith("epp: warning: skipped 5 files with no RDF")
                    .contains("README.md", "q.rq", "package.json", "._b.nt: hidden", "missing.ttl: the file is a web");
        }
    }

    @Test
    void aFaultInAnArchiveNamesTheFileInIt() throws IOException {
        assertThat(load("a.zip", zip(Map.of("in/b.ttl", "\nx:s <a:p> 1 .".getBytes(UTF_8))))
                        .failure(1))
                .startsWith(folder.resolve("a.zip") + "/in/b.ttl: line 2: ");
    }

    @Test
    void relativeIrisResolveAsInTheUnpackedFile() throws IOException {
        byte[] turtle = "<a:s> <a:p> <#o> .".getBytes(UTF_8);
        assertThat(load("a.tar", tar(Map.of("./a b.ttl", turtle))).rows())
                .isEqualTo(load("a b.ttl", turtle).rows());
    }

    @Test
    void anArchiveThatWasCutOrChangedIsRefused() throws IOException {
        Map<String, byte[]> files = new TreeMap<>(Map.of("a.ttl", triple(1), "b.ttl", triple(2)));
        for (int length : new int[] {520, 1024, 1100}) {
            assertThat(load("a.tar", Arrays.copyOf(tar(files), length)).failure(1))
                    .contains("ends too early");
        }
        byte[] zip = zip(files);
        assertThat(load("a.zip", Arrays.copyOf(zip, zip.length / 2)).failure(1)).contains("copied whole");
        zip[ArrayUtils.indexOf(zip, (byte) '>') + 8] = '7';
        assertThat(load("a.zip", zip).failure(1)).contains("wrong checksum");
    }

    @Test
    void aFileMayExpandOnlySoFar() throws IOException {
        byte[] padding = new byte[70 << 20];
        Path file = Files.write(
                folder.resolve("a.tar.zst"), compress("zstd", tar(Map.of("a.ttl", triple(1), "zeros", padding))));
        assertThat(Run.query("--data", file, "-e", OBJECTS).failure(1))
                .contains("expands to more than 1000 times its size", "--max-expansion");
        assertThat(Run.query("--data", file, "--max-expansion", 1_000_000, "-e", OBJECTS)
                        .out())
                .isEqualTo("?o\n1\n");
    }

    @Test
    void archivesMayBeNestedOnlySoDeep() throws IOException {
        byte[] nested = triple(1);
        for (int depth = 0; depth < 5; depth++) {
            nested = zip(Map.of("a", nested));
        }
        assertThat(load("a.zip", nested).failure(1)).endsWith("archives are nested more than 4 deep");
    }

    @Test
    void aLinkBackToItsFolderIsFollowedOnce() throws IOException {
        Files.writeString(folder.resolve("a.ttl"), "[] <a:p> 1 .");
        Files.createSymbolicLink(folder.resolve("loop"), folder);
        assertThat(Run.query("--data", folder, "-e", OBJECTS).rows()).containsExactly("1");
    }

    @Test
    void standardInputIsReadOnce() {
        assertThat(Run.query("--data", "-", "-").failure(2)).contains("the query or the data, but not both");
        assertThat(Run.query("--data", "-", "--data", "-", "-e", OBJECTS).failure(1))
                .contains("only once");
    }

    @Test
    void aGlobAfterDataGetsTheWaysToPassSeveralFiles() {
        for (Run run : List.of(
                Run.query("--data", "a.nt", "b.nt"),
                Run.query("--data", "a.nt", "b.nt.gz", "-e", OBJECTS),
                Run.query("--data", "a.nt", "b.NT", "c.nt", "q.rq"))) {
            assertThat(run.failure(2)).startsWith("b.").contains("repeat --data", "their folder", "epp load");
        }
    }

    private Run load(String name, byte[] content) throws IOException {
        return Run.query("--data", Files.write(folder.resolve(name), content), "-e", OBJECTS);
    }

    private static byte[] triple(int object) {
        return ("<a:s> <a:p> " + object + " .\n").getBytes(UTF_8);
    }

    private static byte[] compress(String kind, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(kind, bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            // So that a test can change a byte of the text.
            out.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTime(1_000_000_000_000L);
                out.putNextEntry(entry);
                out.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] tar(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
                entry.setSize(file.getValue().length);
                out.putArchiveEntry(entry);
                out.write(file.getValue());
                out.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }
}
