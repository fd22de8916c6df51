package io.github.rdf4jepp.internal.cli.input;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.console.Reasons;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.jspecify.annotations.Nullable;

/** Finds the RDF behind one argument: a file, a folder or an archive. Inside the last two, it skips what is not RDF. */
final class Unpacker {
    private static final int MOST_NESTED_ARCHIVES = 4;

    /** Other zip files are documents and programs. */
    private static final Set<String> ARCHIVE_EXTENSIONS = Set.of("", "zip", "tar", "tgz", "tbz", "tbz2", "txz", "tzst");

    /** Such as {@code .git}, and the {@code ._} twin that macOS packs for each file. */
    private static final Pattern HIDDEN = Pattern.compile("(^|/)\\.(?!\\.?/)");

    private final int maxExpansion;
    private final IOConsumer<DataFile> reader;
    private final FirstLines skipped = new FirstLines();
    private final Set<Path> visitedFolders = new HashSet<>();

    Unpacker(int maxExpansion, IOConsumer<DataFile> reader) {
        this.maxExpansion = maxExpansion;
        this.reader = reader;
    }

    /** The files that were left out. */
    FirstLines skipped() {
        return skipped;
    }

    void readStandardInput(InputStream in) {
        Expansion expansion = new Expansion(maxExpansion, 0);
        new Input(Origin.ofStandardInput(), expansion, false, 0).read(expansion.countRead(in), null);
    }

    void read(Path path) {
        read(path, false);
    }

    private void read(Path path, boolean isFound) {
        try {
            if (Files.isDirectory(path)) {
                readFolder(path);
                return;
            }
            Expansion expansion = new Expansion(maxExpansion, Files.size(path));
            try (InputStream in = expansion.countRead(InputBytes.open(path))) {
                new Input(Origin.of(path), expansion, isFound, 0).read(in, Files.isRegularFile(path) ? path : null);
            }
        } catch (IOException e) {
            throw new CommandFailure(Reasons.of(e), e);
        }
    }

    private void readFolder(Path folder) throws IOException {
        // A link may lead back up.
        if (!visitedFolders.add(folder.toRealPath())) {
            return;
        }
        List<Path> children;
        try (Stream<Path> listed = Files.list(folder)) {
            children = listed.sorted().toList();
        }
        for (Path child : children) {
            if (String.valueOf(child.getFileName()).startsWith(".")) {
                skipped.add(Origin.of(child).name() + ": hidden");
            } else if (Files.isDirectory(child) || Files.isRegularFile(child)) {
                read(child, true);
            } else {
                skipped.add(Origin.of(child).name() + ": a broken link, a pipe or a device");
            }
        }
    }

    private final class Input {
        private final Origin origin;
        private final Expansion expansion;
        private final boolean isFound;
        private final int archivesAround;

        /** What was found in a folder or an archive may be skipped. What the user has named must be RDF. */
        Input(Origin origin, Expansion expansion, boolean isFound, int archivesAround) {
            this.origin = origin;
            this.expansion = expansion;
            this.isFound = isFound;
            this.archivesAround = archivesAround;
        }

        void read(InputStream in, @Nullable Path file) {
            try (InputBytes source = new InputBytes(in, expansion)) {
                if (!Archives.isArchive(source)) {
                    Optional<RDFFormat> format = formatOf(source);
                    if (format.isPresent()) {
                        reader.accept(new DataFile(origin, source, format.get(), expansion));
                    }
                } else if (isFound && !ARCHIVE_EXTENSIONS.contains(origin.extension())) {
                    skipped.add(origin.name());
                } else if (archivesAround == MOST_NESTED_ARCHIVES) {
                    throw new BadInput("archives are nested more than " + MOST_NESTED_ARCHIVES + " deep");
                } else {
                    Archives.read(source, source.isCompressed() ? null : file, expansion, this::readMember);
                }
            } catch (BadInput | IOException e) {
                throw new CommandFailure(origin.name() + ": " + Reasons.of(e), e);
            }
        }

        private void readMember(String entry, InputStream content) {
            if (HIDDEN.matcher(entry).find()) {
                skipped.add(origin.member(entry).name() + ": hidden");
            } else {
                new Input(origin.member(entry), expansion, true, archivesAround + 1).read(content, null);
            }
        }

        private Optional<RDFFormat> formatOf(InputBytes source) {
            if (!isFound) {
                return Optional.of(DataFormats.of(origin.extension(), source));
            }
            try {
                RDFFormat format = DataFormats.of(origin.extension(), source);
                if (DataFormats.isRdfExtension(origin.extension()) || DataFormats.startsAs(format, source)) {
                    return Optional.of(format);
                }
                skipped.add(origin.name());
            } catch (BadInput notRdf) {
                skipped.add(origin.name() + ": " + notRdf.getMessage());
            }
            return Optional.empty();
        }
    }
}
