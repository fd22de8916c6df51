package io.github.rdf4jepp.internal.serve;

import io.github.rdf4jepp.internal.hosting.Rights;
import io.github.rdf4jepp.internal.hosting.Role;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who may use a server, apart from its users.
 *
 * @param admitsGuests whether anyone may read although there are users
 */
public record Access(boolean isReadOnly, boolean admitsGuests) {
    /** The rights of a user, or with null of a visitor who has not logged in. */
    Rights rightsOf(@Nullable User user) {
        if (user == null) {
            return new Rights(null, Role.READ, Role.READ, List.of(), isReadOnly);
        }
        Role elsewhere = admitsGuests ? Role.READ : Role.NONE;
        return new Rights(
                user.name(),
                user.repositories().isEmpty() ? user.role() : elsewhere,
                user.role(),
                user.repositories(),
                isReadOnly);
    }
}
