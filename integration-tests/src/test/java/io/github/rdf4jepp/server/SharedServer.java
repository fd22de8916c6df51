package io.github.rdf4jepp.server;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ExtensionContext.Store.CloseableResource;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** One {@code epp serve} for several test classes, since a start takes seconds. Each makes repositories of its own. */
record SharedServer(Server server, Path folder, OtherSite site) implements CloseableResource {
    /** The name of {@link #site} that {@code --cors} admits. */
    static final String FRIEND = "friend.test";

    /** The name of the server that {@code --allow-host} admits. */
    static final String PUBLIC_NAME = "graph.test";

    private static SharedServer start() {
        try {
            // Not the temporary folder itself, which is already its owner's alone.
            Path folder = Files.createTempDirectory(Path.of("target"), "serve").resolve("data");
            OtherSite site = new OtherSite();
            return new SharedServer(
                    Server.serve(folder, "--cors", site.origin(FRIEND) + "/", "--allow-host", PUBLIC_NAME),
                    folder,
                    site);
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() throws Exception {
        try (site) {
            server.close();
        }
    }

    /** Gives the server to a test's parameter. */
    static final class Resolver implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == SharedServer.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot()
                    .getStore(Namespace.GLOBAL)
                    .getOrComputeIfAbsent(SharedServer.class, any -> start());
        }
    }
}
