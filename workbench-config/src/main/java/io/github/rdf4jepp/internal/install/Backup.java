package io.github.rdf4jepp.internal.install;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A zip archive of a host as it was. It lies beside the host, under a name that no container deploys. */
record Backup(Path original) {

    Path file() {
        return original.resolveSibling(original.getFileName() + ".epp-backup");
    }

    boolean exists() {
        return Files.exists(file());
    }

    void take() throws IOException {
        // A temporary file is private to its owner, as a web.xml that holds passwords may have been.
        Path part = Files.createTempFile(original.getParent(), "epp-backup", ".part");
        try {
            if (Files.isDirectory(original)) {
                zipFolder(part);
            } else {
                Files.copy(original, part, REPLACE_EXISTING, COPY_ATTRIBUTES);
            }
            Files.move(part, file(), REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    /** Whether the host has the same files as the backup, so that nobody has edited it since. */
    boolean equalsOriginal() throws IOException {
        try (Tree saved = Tree.open(file());
                Tree current = Tree.open(original)) {
            List<String> names = saved.files();
            if (!names.equals(current.files())) {
                return false;
            }
            for (String name : names) {
                if (Files.mismatch(saved.root().resolve(name), current.root().resolve(name)) >= 0) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Ends a backup that {@link #equalsOriginal}. A WAR gets its very bytes back, and with them its checksum. */
    void release() throws IOException {
        if (Files.isDirectory(original)) {
            Files.delete(file());
        } else {
            Files.move(file(), original, REPLACE_EXISTING);
        }
    }

    private void zipFolder(Path archive) throws IOException {
        try (Tree tree = Tree.open(original);
                OutputStream out = Files.newOutputStream(archive);
                ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (String name : tree.files()) {
                zip.putNextEntry(new ZipEntry(name));
                Files.copy(tree.root().resolve(name), zip);
            }
        }
    }
}
