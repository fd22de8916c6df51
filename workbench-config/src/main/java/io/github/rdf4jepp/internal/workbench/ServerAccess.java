package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.answers.RepositoryClient;
import java.io.IOException;
import java.util.Base64;
import java.util.Optional;
import javax.servlet.ServletException;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.manager.RemoteRepositoryManager;
import org.jspecify.annotations.Nullable;

/** Clients of the Server that a visitor has chosen, with that visitor's login. Workbench does not share its own. */
final class ServerAccess implements AutoCloseable {
    private final String server;
    private final String repositoryId;
    private final @Nullable String login;
    private @Nullable RemoteRepositoryManager manager;

    private ServerAccess(String server, String repositoryId, @Nullable String login) {
        this.server = server;
        this.repositoryId = repositoryId;
        this.login = login;
    }

    /** Empty if Workbench has opened a folder in place of a Server. */
    static Optional<ServerAccess> open(Visit visit) throws IOException, ServletException {
        String server = PageXml.texts(visit.fetch("info"), "//*[@name='server']/*").stream()
                .findFirst()
                .orElse("")
                .strip();
        Optional<String> login = visit.cookie("server-user-password")
                .map(cookie -> cookie.contains(":")
                        ? cookie
                        : new String(Base64.getDecoder().decode(cookie), UTF_8))
                .filter(plain -> plain.contains(":"));
        return server.startsWith("http")
                ? Optional.of(new ServerAccess(server, visit.repository(), login.orElse(null)))
                : Optional.empty();
    }

    /** It needs no closing. */
    RepositoryClient client() {
        return new RepositoryClient(server, repositoryId, login);
    }

    RemoteRepositoryManager manager() {
        if (manager == null) {
            manager = new RemoteRepositoryManager(server);
            if (login != null) {
                String[] parts = login.split(":", 2);
                manager.setUsernameAndPassword(parts[0], parts[1]);
            }
            manager.init();
        }
        return manager;
    }

    Repository repository() {
        return manager().getRepository(repositoryId);
    }

    @Override
    public void close() {
        if (manager != null) {
            manager.shutDown();
        }
    }
}
