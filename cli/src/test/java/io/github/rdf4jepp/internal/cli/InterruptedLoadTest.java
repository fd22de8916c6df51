package io.github.rdf4jepp.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.cli.HaltingLoads.Action;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Wherever a load into a copy fails or is killed, the next command finds the old store or the new one. */
@Timeout(120)
class InterruptedLoadTest {
    private static final List<String> OLD = List.of("<a:s> <a:p> \"old\" .");
    private static final List<String> ADDED = List.of("<a:s> <a:p> \"new\" <a:g> .");
    private static final List<String> NEW = List.of(OLD.get(0), ADDED.get(0));

    @TempDir
    Path folder;

    private HaltingLoads loads;
    private Path data;
    private Path original;

    @BeforeEach
    void start() throws Exception {
        loads = new HaltingLoads(folder);
    }

    @AfterEach
    void stop() throws Exception {
        loads.close();
    }

    @BeforeEach
    void createAStoreWithAFileOfTheUsers() throws IOException {
        original = folder.resolve("original");
        Run.load("--store", original.resolve("store"), Files.write(folder.resolve("old.nq"), OLD));
        Files.writeString(original.resolve("store/notes.txt"), "mine");
        data = Files.write(folder.resolve("new.nq"), ADDED);
    }

    /** While the process is halted, the disk holds just what a kill would leave. */
    @Test
    void aKillAtAnyStepLeavesTheOldStoreUntilTheSwapAndTheNewOneAfterIt() throws Exception {
        List<String> calls = new ArrayList<>();
        Run run = loads.load(
                call -> {
                    boolean isSwapped = calls.stream().filter("move"::equals).count() >= 2;
                    Path left = copyOf(original, "killed-" + calls.size());
                    calls.add(call);
                    assertThat(wholeStoreIn(left)).as("killed at %s", calls).isEqualTo(isSwapped ? NEW : OLD);
                    return Action.GO_ON;
                },
                "--store",
                original.resolve("store"),
                data);

        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(calls).contains("copy", "write", "force", "createFile", "move", "delete");
        assertThat(wholeStoreIn(original)).isEqualTo(NEW);
    }

    @Test
    void aKillAtAnyStepOfAFirstLoadLeavesNoStoreOrTheNewOne() throws Exception {
        Path parent = Files.createDirectory(folder.resolve("first"));
        List<String> calls = new ArrayList<>();
        loads.load(
                call -> {
                    Path left = copyOf(parent, "killed-" + calls.size());
                    Run dump = Run.dump("--store", left.resolve("store"));
                    if (calls.contains("move")) {
                        assertThat(dump.result().lines()).isEqualTo(ADDED);
                        assertThat(left.toFile().list()).contains("store").isSubsetOf("store", "store.epp-cache");
                    } else {
                        assertThat(dump.failure(1)).contains("there is no store here");
                        assertThat(left).isEmptyDirectory();
                    }
                    calls.add(call);
                    return Action.GO_ON;
                },
                "--store",
                parent.resolve("store"),
                data);
        assertThat(calls).contains("write", "move");
    }

    @Test
    void aFailureAtAnyStepLeavesTheStoreThatTheExitCodeTellsOf() throws Exception {
        List<Integer> exitCodes = new ArrayList<>();
        for (int step = 0; ; step++) {
            Path parent = copyOf(original, "failed-" + step);
            List<String> calls = new ArrayList<>();
            int failing = step;
            Run run = loads.load(
                    call -> calls.add(call) && calls.size() == failing + 1 ? Action.FAIL : Action.GO_ON,
                    "--store",
                    parent.resolve("store"),
                    data);
            if (calls.size() <= step) {
                break;
            }

            String what = "failed at " + calls.subList(0, step + 1) + ": " + run.err();
            assertThat(wholeStoreIn(parent)).as(what).isEqualTo(run.exitCode() == 0 ? NEW : OLD);
            if (run.exitCode() != 0) {
                assertThat(run.failure(1)).as(what).endsWith("Input/output error. The store is as it was.");
            }
            exitCodes.add(run.exitCode());
        }
        assertThat(exitCodes).contains(0, 1);
    }

    @Test
    void aLoadBetweenItsRenamesIsLeftAloneUntilItIsKilled() throws Exception {
        Path store = original.resolve("store");
        Run killed = loads.load(
                call -> {
                    if (Files.exists(store)) {
                        return Action.GO_ON;
                    }
                    assertThat(Run.load("--store", store, data).failure(1))
                            .endsWith("another process is using this store");
                    return Action.KILL;
                },
                "--store",
                store,
                data);
        assertThat(killed).isNull();

        assertThat(store).doesNotExist();
        assertThat(Run.load("--store", store, data).err()).contains("was interrupted", "loaded 1 statement");
        assertThat(wholeStoreIn(original)).isEqualTo(NEW);
    }

    /** The statements of a store that has the user's file, and nothing left beside it once it has been read. */
    private static List<String> wholeStoreIn(Path parent) {
        Run dump = Run.dump("--store", parent.resolve("store"));
        assertThat(dump.exitCode()).as(dump.err()).isZero();
        assertThat(parent.toFile().list()).contains("store").isSubsetOf("store", "store.epp-cache");
        assertThat(parent.resolve("store/notes.txt")).hasContent("mine");
        assertThat(parent.resolve("store").toFile().list()).noneMatch(name -> name.startsWith("."));
        return dump.out().lines().toList();
    }

    private Path copyOf(Path parent, String name) throws IOException {
        FileUtils.copyDirectory(parent.toFile(), folder.resolve(name).toFile());
        return folder.resolve(name);
    }
}
