package io.github.rdf4jepp.internal.serve;

import io.github.rdf4jepp.internal.hosting.Role;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Someone who can log in.
 *
 * @param repositories those that the role holds in, or none if it holds in all
 * @param hash of the password, as Tomcat's credential handler writes it
 */
public record User(String name, Role role, List<String> repositories, String hash) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@+-]{0,63}");
    private static final Pattern REPOSITORY = Pattern.compile("[^/\\p{Cntrl}]+");

    /** Throws {@link IllegalArgumentException} for what Basic authentication or the file of users could not hold. */
    public User {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "a user's name has up to 64 letters, digits and . _ @ + -, so it cannot be '" + name + "'");
        }
        for (String repository : repositories) {
            if (!REPOSITORY.matcher(repository).matches()) {
                throw new IllegalArgumentException("'" + repository + "' is not the id of a repository");
            }
        }
        repositories = List.copyOf(repositories);
    }

    /** The same user with another password. */
    public User withPassword(String password) {
        return new User(name, role, repositories, UserRealm.hashes().mutate(password));
    }
}
