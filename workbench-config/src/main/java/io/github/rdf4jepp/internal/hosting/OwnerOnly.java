package io.github.rdf4jepp.internal.hosting;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Keeps other users of the machine from files that may hold credentials. */
public final class OwnerOnly {
    private OwnerOnly() {}

    /** Takes every right to a file or a folder from all but its owner, where the file system has POSIX permissions. */
    public static void restrict(Path path) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        if (view != null) {
            Set<PosixFilePermission> permissions = view.readAttributes().permissions();
            if (permissions.retainAll(PosixFilePermissions.fromString("rwx------"))) {
                view.setPermissions(permissions);
            }
        }
    }
}
