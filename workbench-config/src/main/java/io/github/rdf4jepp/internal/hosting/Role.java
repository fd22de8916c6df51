package io.github.rdf4jepp.internal.hosting;

import java.util.Locale;
import java.util.stream.Stream;

/** What someone may do with a repository. Each role includes those before it. */
public enum Role {
    NONE,
    /** Query and export it. */
    READ,
    /** Change its statements and namespaces, and reach other sites from it. */
    WRITE,
    /** Configure and delete it, and see and stop everyone's queries. */
    ADMIN;

    /** The role that users can be given under this name. */
    public static Role parse(String name) {
        return Stream.of(READ, WRITE, ADMIN)
                .filter(role -> role.label().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("a role is read, write or admin, not '" + name + "'"));
    }

    /** The name that users type. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean includes(Role other) {
        return compareTo(other) >= 0;
    }
}
