package io.github.rdf4jepp.server;

import io.github.rdf4jepp.internal.hosting.Role;
import io.github.rdf4jepp.internal.serve.User;
import io.github.rdf4jepp.internal.serve.UserFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Gives a server's folder its users. They share a password, since hashing one is slow. */
final class Team {
    static final String PASSWORD = "Zürich: 1 2";

    private static final String HASH =
            new User("any", Role.READ, List.of(), "").withPassword(PASSWORD).hash();

    private Team() {}

    static void add(Path folder, String name, Role role, String... repositories) throws IOException {
        new UserFile(folder).put(new User(name, role, List.of(repositories), HASH));
    }
}
