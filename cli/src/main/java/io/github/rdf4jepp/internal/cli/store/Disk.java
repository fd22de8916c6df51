package io.github.rdf4jepp.internal.cli.store;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;

/** What a write needs of the disk: room before it, and that it lasts after it. */
final class Disk {
    private static final int BLOCK = 1 << 18;

    private Disk() {}

    static long freeAt(Path folder) throws IOException {
        return Files.getFileStore(folder).getUsableSpace();
    }

    /** Fails unless so many bytes can be written. A quota does not show in the free space, so it writes them. */
    static void requireRoom(Path folder, long bytes) throws IOException {
        long free = freeAt(folder);
        if (free < bytes) {
            throw new IOException(String.format(
                    Locale.ROOT,
                    "the disk has %,.1f MB free, and the commit may need %,.1f MB",
                    Math.floor(free / 1e5) / 10,
                    Math.ceil(bytes / 1e5) / 10));
        }
        // Zeros would take no room on a disk that compresses.
        byte[] block = new byte[BLOCK];
        new Random().nextBytes(block);
        Path probe = folder.resolve(".room-" + UUID.randomUUID());
        try (FileChannel channel = FileChannel.open(probe, CREATE_NEW, WRITE, DELETE_ON_CLOSE)) {
            for (long left = bytes; left > 0; ) {
                left -= channel.write(ByteBuffer.wrap(block, 0, (int) Math.min(left, BLOCK)));
            }
            channel.force(false);
        }
    }

    /** Waits until a file's content, or a folder's list of names, would survive a power cut. */
    static void force(Path path) throws IOException {
        boolean isReadOnly = Files.isDirectory(path) || !Files.isWritable(path);
        try (FileChannel channel = FileChannel.open(path, isReadOnly ? READ : WRITE)) {
            channel.force(true);
        } catch (AccessDeniedException e) {
            // Windows opens no folder.
            if (!isReadOnly) {
                throw e;
            }
        }
    }
}
