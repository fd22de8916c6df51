package io.github.rdf4jepp.internal.workbench;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.http.client.utils.HttpClientUtils;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.apache.http.message.BasicHeader;
import org.eclipse.rdf4j.repository.manager.LocalRepositoryManager;
import org.eclipse.rdf4j.repository.manager.RemoteRepositoryManager;
import org.eclipse.rdf4j.repository.manager.RepositoryInfo;
import org.eclipse.rdf4j.repository.manager.RepositoryManager;
import org.jspecify.annotations.Nullable;

/** One visit's way to a Server, with that visitor's login, or to a folder that Workbench has opened in its place. */
final class ServerAccess implements AutoCloseable {
    private final String address;
    private final RepositoryManager manager;
    private final @Nullable CloseableHttpClient http;
    private final boolean isUsual;

    private ServerAccess(
            String address, RepositoryManager manager, @Nullable CloseableHttpClient http, boolean isUsual) {
        this.address = address.replaceFirst("/$", "");
        this.manager = manager;
        this.http = http;
        this.isUsual = isUsual;
    }

    /** {@code authorization} is the value of that header. */
    static ServerAccess toServer(String address, @Nullable String authorization, boolean isUsual) {
        CloseableHttpClient http = HttpClients.custom()
                .useSystemProperties()
                .disableAutomaticRetries()
                .setDefaultHeaders(
                        authorization == null ? List.of() : List.of(new BasicHeader("Authorization", authorization)))
                .build();
        RemoteRepositoryManager manager = new RemoteRepositoryManager(address) {
            private @Nullable Collection<RepositoryInfo> listed;

            /** A page asks for this several times. */
            @Override
            public synchronized Collection<RepositoryInfo> getAllRepositoryInfos() {
                listed = listed == null ? super.getAllRepositoryInfos() : listed;
                return listed;
            }
        };
        manager.setHttpClient(http);
        manager.init();
        return new ServerAccess(address, manager, http, isUsual);
    }

    static ServerAccess toFolder(String address, LocalRepositoryManager manager, boolean isUsual) {
        return new ServerAccess(address, manager, null, isUsual);
    }

    String address() {
        return address;
    }

    /** Whether this is the Server that Workbench is set up with, and not one that the visitor has chosen. */
    boolean isUsual() {
        return isUsual;
    }

    RepositoryManager manager() {
        return manager;
    }

    /** Empty for a folder. */
    Optional<CloseableHttpClient> http() {
        return Optional.ofNullable(http);
    }

    /** Closes the connections to the Server, which then stops their queries. Any thread may call it. */
    void disconnect() {
        HttpClientUtils.closeQuietly(http);
    }

    @Override
    public void close() {
        if (http != null) {
            disconnect();
            manager.shutDown();
        }
    }
}
