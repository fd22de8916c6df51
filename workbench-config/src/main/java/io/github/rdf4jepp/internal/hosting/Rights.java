package io.github.rdf4jepp.internal.hosting;

import java.util.List;
import java.util.stream.Stream;
import javax.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/**
 * What the sender of a request may do.
 *
 * @param user null unless someone has logged in
 * @param everywhere the role in all repositories, and for what belongs to none
 * @param granted the role in {@code repositories}
 * @param isReadOnly whether the server refuses every change, whatever the role
 */
public record Rights(
        @Nullable String user, Role everywhere, Role granted, List<String> repositories, boolean isReadOnly) {
    /** Stands for a repository where the whole server is meant. */
    public static final String SERVER = "";

    private static final String ATTRIBUTE = "epp.rights";

    /** Those that {@link #attachTo} gave. Without them, access is the container's to control. */
    public static Rights of(HttpServletRequest request) {
        if (!(request.getAttribute(ATTRIBUTE) instanceof String[] parts)) {
            return new Rights(request.getRemoteUser(), Role.ADMIN, Role.ADMIN, List.of(), false);
        }
        return new Rights(
                request.getRemoteUser(),
                Role.valueOf(parts[0]),
                Role.valueOf(parts[1]),
                List.of(parts).subList(3, parts.length),
                Boolean.parseBoolean(parts[2]));
    }

    /** As text, since each application has its own copy of this class. */
    public void attachTo(HttpServletRequest request) {
        Stream<String> roles = Stream.of(everywhere.name(), granted.name(), String.valueOf(isReadOnly));
        request.setAttribute(
                ATTRIBUTE, Stream.concat(roles, repositories.stream()).toArray(String[]::new));
    }

    /** Whether the sender may do there what takes that role. */
    public boolean allow(Role needed, String repository) {
        return roleIn(repository).includes(needed) && (!isReadOnly || Role.READ.includes(needed));
    }

    /** Whether the sender watches everyone's queries there. That changes no data, so it holds on a read-only server too. */
    public boolean operate(String repository) {
        return roleIn(repository) == Role.ADMIN;
    }

    /** Whether the sender may save queries in Workbench. A guest has no name to save them under. */
    public boolean allowSaving(String repository) {
        return !isReadOnly && allow(user == null ? Role.WRITE : Role.READ, repository);
    }

    /** The message for something that is beyond these rights. */
    public String refusal(String what) {
        if (isReadOnly) {
            return "This server was started with --read-only, which refuses " + what + ".";
        }
        return (user == null ? "A guest" : "The user " + user) + " has no role that allows " + what + ".";
    }

    private Role roleIn(String repository) {
        return repositories.contains(repository) && granted.includes(everywhere) ? granted : everywhere;
    }
}
