package io.github.rdf4jepp.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.rdf4jepp.internal.hosting.OwnerOnly;
import io.github.rdf4jepp.internal.hosting.Role;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A server's users. A line has a name, a role, a hash and any repositories, with tabs between them. */
public final class UserFile {
    private static final Pattern HASH = Pattern.compile("\\p{XDigit}+\\$\\d{1,9}\\$\\p{XDigit}+");

    private final Path file;
    private List<Object> stamp = List.of();
    private Map<String, User> users = Map.of();

    /** The users of the server that has this folder. */
    public UserFile(Path folder) {
        file = folder.resolve("users.tsv");
    }

    /**
     * The users by name, as the file has them now.
     *
     * @throws IOException if it is there and cannot be read, which must never be taken for a server without logins
     */
    public synchronized Map<String, User> read() throws IOException {
        if (Files.isRegularFile(file.toAbsolutePath().getParent())) {
            return Map.of();
        }
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            List<Object> current = List.of(now.lastModifiedTime(), now.size(), String.valueOf(now.fileKey()));
            if (!current.equals(stamp)) {
                users = parse(Files.readAllLines(file));
                stamp = current;
            }
            return users;
        } catch (NoSuchFileException none) {
            return Map.of();
        } catch (CharacterCodingException e) {
            throw new IOException(file + " is not UTF-8", e);
        }
    }

    /** Adds a user, and tells whether that replaced one of the same name. */
    public boolean put(User user) throws IOException {
        return change(all -> all.put(user.name(), user) != null);
    }

    /** Tells whether there was such a user. */
    public boolean remove(String name) throws IOException {
        return read().containsKey(name) && change(all -> all.remove(name) != null);
    }

    private boolean change(Predicate<Map<String, User>> edit) throws IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        try (FileChannel lock = FileChannel.open(file.resolveSibling("users.lock"), CREATE, WRITE)) {
            lock.lock();
            Map<String, User> all = new TreeMap<>(read());
            boolean result = edit.test(all);
            if (all.isEmpty()) {
                Files.deleteIfExists(file);
                return result;
            }
            // A running server must never see half a file.
            Path part = Files.writeString(file.resolveSibling("users.part"), "");
            OwnerOnly.restrict(part);
            Files.write(part, all.values().stream().map(UserFile::line).toList(), UTF_8, StandardOpenOption.SYNC);
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
            return result;
        }
    }

    private static String line(User user) {
        return Stream.concat(Stream.of(user.name(), user.role().label(), user.hash()), user.repositories().stream())
                .collect(Collectors.joining("\t"));
    }

    private Map<String, User> parse(List<String> lines) throws IOException {
        Map<String, User> parsed = new TreeMap<>();
        for (int i = 0; i < lines.size(); i++) {
            // Some editors begin a file with a byte order mark.
            String line = lines.get(i).replace("\uFEFF", "").strip();
            try {
                if (!line.isEmpty()) {
                    User user = user(List.of(line.split("\t", -1)));
                    if (parsed.put(user.name(), user) != null) {
                        throw new IllegalArgumentException(user.name() + " is there twice");
                    }
                }
            } catch (IllegalArgumentException e) {
                throw new IOException(file + ", line " + (i + 1) + ": " + e.getMessage(), e);
            }
        }
        if (parsed.isEmpty()) {
            // A failed copy must not open the server to all.
            throw new IOException(file + " is empty. Restore it, or delete it to have a server without logins.");
        }
        return Collections.unmodifiableMap(parsed);
    }

    private static User user(List<String> columns) {
        if (columns.size() < 3 || !HASH.matcher(columns.get(2)).matches()) {
            throw new IllegalArgumentException(
                    "expected a name, a role and a hash with tabs between them, as epp user add writes");
        }
        return new User(columns.get(0), Role.parse(columns.get(1)), columns.subList(3, columns.size()), columns.get(2));
    }
}
