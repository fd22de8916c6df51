package io.github.rdf4jepp.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Writes to a store on a small disk of its own, with more and more room. Mounting one takes root. */
@EnabledOnOs(OS.LINUX)
class FullDiskTest {
    private static final int STEP = 128 << 10;
    private static final String NO_ROOM = "the disk has [\\d.]+ MB free, and the commit may need [\\d.]+ MB";
    private static final String UNCHANGED = "\\. The store is as it was\\.";

    @TempDir
    Path folder;

    private Path disk;
    private boolean isMounted;

    @BeforeEach
    void mount() throws Exception {
        disk = Files.createDirectory(folder.resolve("disk"));
        isMounted = succeeds("mount", "-t", "tmpfs", "-o", "size=16m", "tmpfs", disk.toString());
        assumeTrue(isMounted, "this user may not mount a tmpfs");
    }

    @AfterEach
    void unmount() throws Exception {
        assertThat(!isMounted || succeeds("umount", "--lazy", disk.toString())).isTrue();
    }

    @Test
    void aLoadInPlaceStopsBeforeACommitThatMayNotFit() throws Exception {
        // The top folder of a disk cannot be renamed.
        Path store = disk;
        Path more = statements("more.nq", 2500);
        Run.load("--store", store, statements("first.nq", 2500));

        List<String> refusals = refusalsUntilItFits(store, more, () -> Run.load("--store", store, more));

        assertThat(refusals).isNotEmpty().allMatch(message -> message.matches(store + ": " + NO_ROOM + UNCHANGED));
    }

    @Test
    void soDoesAnUpdate() throws Exception {
        Path store = disk.resolve("store");
        Path more = statements("more.nq", 1000);
        Run.load("--store", store, statements("first.nq", 1000));

        List<String> refusals = refusalsUntilItFits(
                store, more, () -> Run.query("--store", store, "-e", "LOAD <" + more.toUri() + ">"));

        assertThat(refusals).isNotEmpty().allMatch(message -> message.matches(store + ": " + NO_ROOM + UNCHANGED));
    }

    @Test
    void aCopyThatFillsTheDiskIsThrownAway() throws Exception {
        Path store = disk.resolve("store");
        Path more = statements("more.nq", 10_000);
        Run.load("--store", store, statements("first.nq", 100));

        List<String> refusals = refusalsUntilItFits(store, more, () -> Run.load("--store", store, more));

        assertThat(refusals)
                .allMatch(message -> message.matches(store + ": [^:]*" + UNCHANGED))
                .anyMatch(message -> !message.contains("the commit may need"));
        assertThat(disk.toFile().list()).contains("store").isSubsetOf("store", "store.epp-cache");
    }

    /** After each refusal the store must be the old one, and after the first success the new one. */
    private List<String> refusalsUntilItFits(Path store, Path added, Supplier<Run> write) throws IOException {
        List<String> old = sortedDump(store);
        List<String> refusals = new ArrayList<>();
        Path filler = disk.resolve("filler");
        for (long free = 0; ; free += STEP) {
            Files.write(filler, new byte[(int) (Files.getFileStore(disk).getUsableSpace() - free)]);
            Run run = write.get();
            List<String> found = sortedDump(store);
            Files.delete(filler);
            if (run.exitCode() == 0) {
                assertThat(found)
                        .isEqualTo(Stream.concat(old.stream(), Files.readAllLines(added).stream())
                                .sorted()
                                .toList());
                return refusals;
            }
            assertThat(found).as(run.err()).isEqualTo(old);
            refusals.add(run.failure(1));
        }
    }

    private static List<String> sortedDump(Path store) {
        return Run.dump("--store", store).result().lines().sorted().toList();
    }

    /** Subjects and predicates recur from file to file, so that new statements fall all over the indexes. */
    private Path statements(String name, int count) throws IOException {
        Random random = new Random(name.hashCode());
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            lines.add("<a:s%d> <a:p%d> \"%s é %d\" <a:g%d> ."
                    .formatted(random.nextInt(500), random.nextInt(50), name, i, random.nextInt(5)));
        }
        return Files.write(folder.resolve(name), lines);
    }

    private static boolean succeeds(String... command) throws Exception {
        return new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor()
                == 0;
    }
}
