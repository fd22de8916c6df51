package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.hosting.Failures;
import io.github.rdf4jepp.internal.hosting.Hosting;
import java.io.File;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.servlet.http.HttpServletRequest;
import org.eclipse.rdf4j.http.protocol.UnauthorizedException;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.repository.manager.LocalRepositoryManager;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Finds the Server or the folder that a visitor works with. */
final class Servers {
    private final StockWorkbench stock;

    /** A folder's stores can be opened only once, so all visitors share them. */
    private final Map<Path, LocalRepositoryManager> folders = new ConcurrentHashMap<>();

    Servers(StockWorkbench stock) {
        this.stock = stock;
    }

    /** As in Workbench, a choice that cannot be reached gives way to the usual Server. */
    ServerAccess open(Visit visit) {
        HttpServletRequest request = visit.request();
        if (request.getAttribute(Hosting.OWN_SERVER) instanceof String own) {
            return ServerAccess.toServer(own, request.getHeader("Authorization"), true);
        }
        String usual = stock.setting("default-server");
        if (usual.startsWith("/")) {
            String address = request.getRequestURL().toString();
            usual = address.substring(
                            0, address.length() - request.getRequestURI().length())
                    + usual;
        }
        Optional<String> chosen = visit.cookie("workbench-server").filter(this::isAccepted);
        if (chosen.isPresent() && !chosen.get().equals(usual)) {
            try {
                return reached(open(chosen.get(), visit, false));
            } catch (RepositoryException | IllegalArgumentException e) {
                if (Failures.find(e, UnauthorizedException.class).isPresent()) {
                    throw e;
                }
                LoggerFactory.getLogger(Servers.class).warn("Cannot open {}: {}", chosen.get(), Failures.reason(e));
            }
        }
        return open(usual, visit, true);
    }

    void shutDown() {
        folders.values().forEach(LocalRepositoryManager::shutDown);
    }

    private ServerAccess open(String address, Visit visit, boolean isUsual) {
        if (!address.startsWith("file:")) {
            return ServerAccess.toServer(
                    address,
                    visit.cookie("server-user-password").map(Servers::basic).orElse(null),
                    isUsual);
        }
        Path folder = new File(URLDecoder.decode(address.substring("file:".length()), UTF_8))
                .toPath()
                .toAbsolutePath()
                .normalize();
        if (!Files.isDirectory(folder)) {
            throw new RepositoryException("there is no folder " + folder);
        }
        return ServerAccess.toFolder(address, folders.computeIfAbsent(folder, Servers::openFolder), isUsual);
    }

    private boolean isAccepted(String address) {
        return !stock.setting("change-server-path").isEmpty()
                && address.matches("(https?|file):.+")
                && Stream.of(stock.setting("accepted-server-prefixes").split(" "))
                        .anyMatch(address::startsWith);
    }

    private static ServerAccess reached(ServerAccess server) {
        try {
            server.manager().getAllRepositoryInfos();
            return server;
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    private static LocalRepositoryManager openFolder(Path folder) {
        LocalRepositoryManager manager = new LocalRepositoryManager(folder.toFile());
        manager.init();
        return manager;
    }

    /** Workbench's cookie holds {@code user:password}, in Base64 unless the browser is old. */
    private static @Nullable String basic(String cookie) {
        String encoded = cookie.contains(":") ? Base64.getEncoder().encodeToString(cookie.getBytes(UTF_8)) : cookie;
        // "Og==" is a colon alone.
        return encoded.matches("[A-Za-z0-9+/]+=*") && !encoded.equals("Og==") ? "Basic " + encoded : null;
    }
}
