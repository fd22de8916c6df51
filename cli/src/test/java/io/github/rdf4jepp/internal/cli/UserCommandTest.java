package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.serve.User;
import io.github.rdf4jepp.internal.serve.UserFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserCommandTest {
    @TempDir
    Path folder;

    @Test
    void usersAreAddedReplacedListedAndRemoved() throws IOException {
        assertThat(add("open sesame\n", "zoë", "--role", "admin").err())
                .contains("added zoë: admin", "now needs a login");
        add("open sesame\r\n", "bob", "--role", "write");
        assertThat(add("open sesame", "bob", "--role", "read", "--repository", "a", "--repository", "b c")
                        .err())
                .contains("replaced");
        assertThat(user("list").result().lines()).containsExactly("bob: read in a, b c", "zoë: admin");

        Path file = folder.resolve("users.tsv");
        assertThat(file).content().doesNotContain("sesame");
        assertThat(new UserFile(folder).read().values()).extracting(User::hash).doesNotHaveDuplicates();
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
        }

        Files.writeString(file, "\uFEFF" + Files.readString(file).replace("\n", " \r\n\r\n"));
        assertThat(user("list").result()).as("as an editor saves it").hasLineCount(2);
        user("remove", "bob").result();
        assertThat(user("remove", "bob").failure(1)).contains("no user bob");
        assertThat(user("remove", "zoë").err()).contains("last user");
    }

    @Test
    void badInputIsNamedAndChangesNothing() {
        assertThat(add("x", "a:b", "--role", "read").failure(2)).contains("'a:b'");
        assertThat(add("x", "ann", "--role", "root").failure(2)).contains("read, write or admin");
        assertThat(add("x", "ann", "--role", "read", "--repository", "a\tb").failure(2))
                .contains("not the id");
        assertThat(add("x", "ann").failure(2)).contains("--role");
        assertThat(add("\n", "ann", "--role", "read").failure(1)).contains("empty");
        assertThat(add("\uFEFFx", "ann", "--role", "read").failure(1)).contains("byte order mark");
        assertThat(add("x".repeat(2000), "ann", "--role", "read").failure(1)).contains("1024");
        assertThat(Run.user(new byte[] {'Z', (byte) 0xFC}, "add", "--dir", folder, "ann", "--role", "read")
                        .failure(1))
                .contains("UTF-8");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aDamagedFileIsNeitherTakenForNoUsersNorOverwritten() throws IOException {
        Path file = Files.writeString(folder.resolve("users.tsv"), "\nann admin secret\n");
        assertThat(user("list").failure(1)).contains("users.tsv, line 2").doesNotContain("secret");
        assertThat(add("x", "bob", "--role", "read").failure(1)).contains("line 2");
        assertThat(file).hasContent("\nann admin secret\n");
        Files.writeString(file, "");
        assertThat(user("list").failure(1)).contains("is empty");
    }

    private Run add(String password, Object... arguments) {
        return Run.user(
                password.getBytes(UTF_8),
                Stream.concat(Stream.of("add", "--dir", folder), Stream.of(arguments))
                        .toArray());
    }

    private Run user(Object... arguments) {
        return Run.user(
                new byte[0],
                Stream.concat(Stream.of(arguments), Stream.of("--dir", folder)).toArray());
    }
}
