package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.hosting.Role;
import io.github.rdf4jepp.internal.serve.User;
import io.github.rdf4jepp.internal.serve.UserFile;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** {@code epp user}: who can log in to {@code epp serve}. A running server follows at once. */
@Command(
        name = "user",
        description = "Add, remove or list the users of epp serve.",
        synopsisSubcommandLabel = "COMMAND")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class UserCommand {
    private static final int LONGEST_PASSWORD = 1024;

    @ParentCommand
    private Epp epp;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--dir",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "The server's folder. Default: ${DEFAULT-VALUE}.")
    private Path folder = ServeCommand.USUAL_FOLDER;

    @Command(
            name = "add",
            description =
                    "Add a user, or replace the one of this name. The password is the first line of standard input,"
                            + " or is asked for on a terminal.")
    void add(
            @Parameters(paramLabel = "NAME") String name,
            @Option(names = "--role", paramLabel = "ROLE", required = true, description = "read, write or admin.")
                    String role,
            @Option(
                            names = "--repository",
                            paramLabel = "ID",
                            description = "Give the role in this repository alone. Can be repeated.")
                    @Nullable
                    List<String> repositories)
            throws IOException {
        User user;
        try {
            user = new User(name, Role.parse(role), repositories == null ? List.of() : repositories, "");
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.subcommands().get("add"), String.valueOf(e.getMessage()), e);
        }
        UserFile users = new UserFile(folder);
        boolean isFirst = users.read().isEmpty();
        boolean replaced = users.put(user.withPassword(checked(readPassword(name))));
        tell((replaced ? "replaced " : "added ")
                + describe(user)
                + (isFirst ? ". The server of " + folder + " now needs a login." : ""));
    }

    @Command(name = "remove", description = "Remove a user.")
    void remove(@Parameters(paramLabel = "NAME") String name) throws IOException {
        UserFile users = new UserFile(folder);
        if (!users.remove(name)) {
            throw new CommandFailure("the server of " + folder + " has no user " + name);
        } else if (users.read().isEmpty()) {
            tell("warning: that was the last user, so the server of " + folder + " no longer needs a login");
        }
    }

    @Command(name = "list", description = "List the users with their roles.")
    void list() throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new CommandFailure("there is no folder " + folder + ". Name the server's with --dir.");
        }
        PrintStream out = new PrintStream(epp.streams().out(), true, UTF_8);
        new UserFile(folder).read().values().forEach(user -> out.println(describe(user)));
    }

    private static String describe(User user) {
        return user.name() + ": " + user.role().label()
                + (user.repositories().isEmpty() ? "" : " in " + String.join(", ", user.repositories()));
    }

    private String readPassword(String name) throws IOException {
        Console terminal = System.console();
        if (terminal != null && epp.streams().outIsTerminal()) {
            char[] typed = terminal.readPassword("Password for %s: ", name);
            if (typed != null && !Arrays.equals(typed, terminal.readPassword("The same again: "))) {
                throw new CommandFailure("the two passwords differ");
            }
            return typed == null ? "" : new String(typed);
        }
        try {
            String line = new BufferedReader(new InputStreamReader(epp.streams().in(), UTF_8.newDecoder())).readLine();
            return Objects.requireNonNullElse(line, "");
        } catch (CharacterCodingException e) {
            throw new CommandFailure("the password is not in UTF-8");
        }
    }

    /** Refuses what nobody could type again at a login. */
    private static String checked(String password) {
        if (password.isBlank()) {
            throw new CommandFailure("the password is empty. Give it as the first line of standard input.");
        } else if (password.length() > LONGEST_PASSWORD) {
            throw new CommandFailure("the password has more than " + LONGEST_PASSWORD + " characters");
        } else if (password.matches("(?s).*[\\p{Cc}\\uFEFF].*")) {
            throw new CommandFailure(
                    "the password has a byte order mark or a control character. Give it as plain UTF-8.");
        }
        return password;
    }

    private void tell(String message) {
        epp.streams().err().println("epp: " + message);
    }
}
