package io.github.rdf4jepp.internal.cli.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.github.rdf4jepp.internal.cli.console.Reasons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * The two renames by which a draft takes a store's place. Wherever they stop, the names on disk tell {@link #settle}
 * what is left to do. The caller holds the {@link SwapLock}.
 *
 * @param store a real path
 * @param number keeps the folders of different loads apart
 */
record Swap(Path store, long number) {
    private static final String RECEIPT = ".replaces-";

    /** A swap whose names are free. */
    static Swap of(Path store) {
        Swap swap = new Swap(store, ProcessHandle.current().pid());
        while (Stream.of(swap.draft(), swap.replaced(), swap.receiptIn(store)).anyMatch(Files::exists)) {
            swap = new Swap(store, swap.number + 1);
        }
        return swap;
    }

    /** The swaps that have left something. The one that was most likely the last to hold the store comes first. */
    static List<Swap> leftAt(Path store) throws IOException {
        Path parent = StoreFiles.parentOf(store);
        Pattern beside =
                Pattern.compile(Pattern.quote("." + store.getFileName()) + "\\.(?:loading|replaced)-(\\d{1,18})");
        return Stream.concat(
                        numbersIn(parent, beside),
                        numbersIn(store, Pattern.compile(Pattern.quote(RECEIPT) + "(\\d{1,18})")))
                .distinct()
                .map(number -> new Swap(store, number))
                .sorted(Comparator.comparing((Swap swap) -> Files.exists(swap.draft()))
                        .thenComparing(swap -> swap.replaced().toFile().lastModified())
                        .reversed())
                .toList();
    }

    /** Where the new store is made. */
    Path draft() {
        return beside("loading");
    }

    /** Where the old store is from the first rename until it is deleted. */
    Path replaced() {
        return beside("replaced");
    }

    /** Makes sure that a power cut will not find the draft half written once the old store has gone. */
    void prepare() throws IOException {
        for (Path file : StoreFiles.ownIn(draft())) {
            Disk.force(file);
            Disk.force(StoreFiles.parentOf(file));
        }
        Files.createFile(receiptIn(draft()));
        Disk.force(draft());
    }

    /** Puts the prepared draft in the store's place. */
    void run() throws IOException {
        if (Files.exists(store)) {
            Files.move(store, replaced(), ATOMIC_MOVE);
        }
        Files.move(draft(), store, ATOMIC_MOVE);
    }

    /**
     * Finishes the swap if the draft has taken the store's place, and otherwise undoes it.
     *
     * @return whether the old store had to be put back
     */
    boolean settle(Consumer<String> warnings) throws IOException {
        boolean isUndone = Files.exists(replaced())
                && StoreFiles.isVacant(store)
                && (Files.exists(draft()) || StoreFiles.isStore(replaced()));
        if (isUndone) {
            Files.deleteIfExists(store);
            Files.move(replaced(), store, ATOMIC_MOVE);
        }
        try {
            if (Files.exists(receiptIn(store))) {
                finish();
            } else if (Files.exists(replaced())) {
                warnings.accept("an interrupted load left an earlier store in " + replaced()
                        + ". Delete that folder once you are sure that " + store + " has all that you need.");
            }
            FileUtils.deleteDirectory(draft().toFile());
        } catch (IOException e) {
            warnings.accept("cannot clear up beside " + store + ": " + Reasons.of(e));
        }
        return isUndone;
    }

    /** Deletes the old store, and moves whatever else is in its folder by now, so that files which are open stay so. */
    private void finish() throws IOException {
        Disk.force(StoreFiles.parentOf(store));
        // First, so that what remains is never taken for a whole store.
        for (StoreType type : StoreType.values()) {
            if (Files.exists(replaced().resolve(type.properties))) {
                Files.delete(replaced().resolve(type.properties));
            }
        }
        for (Path file : StoreFiles.ownIn(replaced())) {
            Files.delete(file);
        }
        for (String name : StoreFiles.FOLDERS) {
            if (Files.isDirectory(store.resolve(name))
                    && StoreFiles.isVacant(replaced().resolve(name))) {
                Files.deleteIfExists(replaced().resolve(name));
            }
        }
        for (Path entry : StoreFiles.entriesOf(replaced())) {
            Path target = store.resolve(entry.getFileName());
            if (entry.endsWith(StoreFiles.LOCK)) {
                FileUtils.forceDelete(entry.toFile());
            } else if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                Files.move(entry, target);
            }
        }
        if (!StoreFiles.isVacant(replaced())) {
            throw new IOException(replaced() + " holds files of yours whose names are taken in the store's folder");
        }
        Files.deleteIfExists(replaced());
        Files.delete(receiptIn(store));
    }

    /**
     * An empty file that moves with the draft. Only it shows that the store holds all of the replaced one, and is not
     * one that some program has since made under the vacant name.
     */
    private Path receiptIn(Path folder) {
        return folder.resolve(RECEIPT + number);
    }

    private Path beside(String role) {
        return store.resolveSibling("." + store.getFileName() + "." + role + "-" + number);
    }

    private static Stream<Long> numbersIn(Path folder, Pattern name) throws IOException {
        return (Files.isReadable(folder) ? StoreFiles.entriesOf(folder).stream() : Stream.<Path>empty())
                .map(entry -> name.matcher(String.valueOf(entry.getFileName())))
                .filter(Matcher::matches)
                .map(found -> Long.valueOf(found.group(1)));
    }
}
