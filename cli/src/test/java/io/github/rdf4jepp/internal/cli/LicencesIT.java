package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.io.FilenameUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/** All that the zip bundles has its licence's text there. A new part needs a row in {@code licenses/README.md}. */
@DisabledIfSystemProperty(named = "epp.quick", matches = ".*")
class LicencesIT {
    /** What a jar can hold of other people's that Maven's list of libraries does not show. */
    private static final Predicate<String> IS_EMBEDDED = Pattern.compile(
                    "(?!META-INF/LICENSE).*(/shaded/.*|suffix.*\\.txt|\\.min\\.(js|css)|\\.(so|dll|dylib|jnilib|exe|wasm|dat|woff2?|[ot]tf))")
            .asMatchPredicate();

    private static final Map<String, byte[]> ZIP = new TreeMap<>();
    private static final List<Row> ROWS = new ArrayList<>();

    private record Row(List<String> patterns, List<String> texts) {}

    @BeforeAll
    static void readTheZip() throws IOException {
        String name = "rdf4j-epp-" + ReleaseIT.VERSION;
        filesIn(Files.newInputStream(Run.ROOT.resolve("cli/target/" + name + ".zip")), any -> true)
                .forEach((path, content) -> ZIP.put(path.substring(name.length() + 1), content));
        text("licenses/README.md")
                .lines()
                .filter(line -> line.matches("\\|.*`.*"))
                .forEach(line -> ROWS.add(new Row(all("`([^`]+)`", line), all("]\\(([^:)]+)\\)", line))));
    }

    @Test
    void everyLibraryHasATextFromItsJarOrFromTheTable() {
        List<String> listed = text("licenses/THIRD-PARTY.txt")
                .lines()
                .filter(line -> line.strip().startsWith("("))
                .map(line -> line.replaceFirst(".*\\((\\S+:\\S+:\\S+) - .*", "$1"))
                .toList();

        assertThat(listed).anyMatch(library -> library.startsWith("org.eclipse.rdf4j:"));
        assertThat(listed)
                .filteredOn(library -> !carriesItsText(library))
                .filteredOn(
                        library -> textsOf(library.replaceFirst(":[^:]*$", "")).isEmpty())
                .as("libraries with no licence text")
                .isEmpty();
    }

    @Test
    void soHasEveryPartWithinAJar() throws IOException {
        List<String> embedded = new ArrayList<>();
        for (String jar : jarsIn("")) {
            embedded.addAll(
                    filesIn(new ByteArrayInputStream(ZIP.get(jar)), IS_EMBEDDED).keySet());
        }

        assertThat(embedded).anyMatch(file -> file.endsWith("/liblwjgl_lmdb.so"));
        assertThat(embedded)
                .filteredOn(file -> textsOf(file).isEmpty())
                .as("parts with no licence text")
                .isEmpty();
    }

    @Test
    void everyTextThatTheTableNamesIsThere() {
        assertThat(ROWS).allSatisfy(row -> {
            assertThat(row.texts()).isNotEmpty().allMatch(name -> ZIP.containsKey("licenses/" + name));
            assertThat(text("licenses/" + row.texts().get(0))).containsIgnoringCase("warrant");
        });
    }

    @Test
    void ourOwnIsInTheZipAndInEachJar() throws IOException {
        byte[] ours = Files.readAllBytes(Run.ROOT.resolve("LICENSE"));

        assertThat(ZIP.get("LICENSE")).isEqualTo(ours);
        for (String jar : jarsIn("")) {
            assertThat(filesIn(new ByteArrayInputStream(ZIP.get(jar)), "META-INF/LICENSE"::equals)
                            .values())
                    .as(jar)
                    .containsExactly(ours);
        }
    }

    @Test
    void aJarOfThePluginHoldsTheTextsOfWhatItBundles() throws IOException {
        for (String jar : jarsIn("plugin/")) {
            Map<String, byte[]> files = filesIn(new ByteArrayInputStream(ZIP.get(jar)), any -> true);
            List<String> needed = files.keySet().stream()
                    .filter(IS_EMBEDDED)
                    .flatMap(file -> textsOf(file).stream())
                    .distinct()
                    .toList();

            assertThat(needed).as(jar).isNotEmpty();
            assertThat(needed)
                    .filteredOn(name -> files.values().stream()
                            .noneMatch(content -> Arrays.equals(content, ZIP.get("licenses/" + name))))
                    .as("texts that %s lacks", jar)
                    .isEmpty();
        }
    }

    private static boolean carriesItsText(String coordinates) {
        String folder = "licenses/" + coordinates.replaceFirst(".*?:(.*):(.*)", "$1-$2") + "-jar/";
        return ZIP.keySet().stream().anyMatch(file -> file.startsWith(folder) && file.contains("LICENSE"));
    }

    private static List<String> textsOf(String part) {
        return ROWS.stream()
                .filter(row -> row.patterns().stream().anyMatch(pattern -> FilenameUtils.wildcardMatch(part, pattern)))
                .flatMap(row -> row.texts().stream())
                .toList();
    }

    private static List<String> jarsIn(String folder) {
        List<String> jars = ZIP.keySet().stream()
                .filter(file -> file.startsWith(folder) && file.endsWith(".jar"))
                .toList();
        assertThat(jars).isNotEmpty();
        return jars;
    }

    private static String text(String file) {
        return new String(ZIP.get(file), UTF_8);
    }

    private static List<String> all(String regex, String line) {
        return Pattern.compile(regex)
                .matcher(line)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    private static Map<String, byte[]> filesIn(InputStream archive, Predicate<String> isWanted) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (ZipInputStream zip = new ZipInputStream(archive)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory() && isWanted.test(entry.getName())) {
                    files.put(entry.getName(), zip.readAllBytes());
                }
            }
        }
        return files;
    }
}
