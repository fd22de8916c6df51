package io.github.rdf4jepp.internal.serve;

import io.github.rdf4jepp.internal.hosting.Hosting;
import io.github.rdf4jepp.internal.install.Plugin;
import io.github.rdf4jepp.internal.install.Tree;
import io.github.rdf4jepp.internal.sail.CacheKeeper;
import io.github.rdf4jepp.internal.templates.RepositoryType;
import io.github.rdf4jepp.internal.templates.Vocabulary;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.http.HTTPRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;

/** RDF4J Server and Workbench with the plugin, in this process. A process can run one. */
public final class LocalServer implements Closeable {
    /** The id of the example repository. */
    public static final String EXAMPLE = "example";

    static final String SERVER = "/rdf4j-server";
    static final String WORKBENCH = "/rdf4j-workbench";

    private static final String SERVER_WAR = "rdf4j-http-server";
    private static final String WORKBENCH_WAR = "rdf4j-http-workbench";

    private final Home home;
    private final Container container;
    private final String origin;
    private final String loadingKey = UUID.randomUUID().toString();
    private boolean closed;

    /**
     * Takes the folder and the port.
     *
     * @throws IOException if either is in use
     */
    public LocalServer(InetSocketAddress address, Path folder) throws IOException {
        home = new Home(folder);
        try {
            container = new Container(address, home.runtime());
        } catch (IOException e) {
            home.close();
            throw e;
        }
        String host = address.getAddress().isAnyLocalAddress() ? "localhost" : address.getHostString();
        boolean needsBrackets = address.getAddress() instanceof Inet6Address && host.contains(":");
        origin = "http://" + (needsBrackets ? "[" + host + "]" : host) + ":" + container.port();
    }

    /** Unpacks the applications, installs the plugin, and returns once they answer. */
    public synchronized void start(
            Plugin plugin, Sites sites, Access access, Hosting hosting, Consumer<String> progress) throws IOException {
        System.setProperty("org.eclipse.rdf4j.appdata.basedir", home.data().toString());
        // Some of the Server's XML parsers would load external entities, and have no setting of their own.
        System.setProperty("javax.xml.accessExternalDTD", "");
        System.setProperty(CacheKeeper.ROOT_PROPERTY, home.caches().toString());
        home.restrictToOwner(progress);
        home.sweepCaches();
        UserFile users = new UserFile(home.data());
        container.guard(new SiteValve(sites, users));
        container.setRealm(new UserRealm(users));
        container.guard(new AccessValve(access, users, origin + SERVER, loadingKey));
        container.guard(new CacheSweepValve(home));
        container.deploy(SERVER, home.prepare(SERVER_WAR, plugin, progress), hosting);
        container.deploy(WORKBENCH, home.prepare(WORKBENCH_WAR, plugin, progress), hosting);

        container.redirectRoot(WORKBENCH + "/");
        container.start();
    }

    /**
     * At a folder's first start, creates {@link #EXAMPLE}. At each, has Workbench's editor offer its queries.
     *
     * @param examples holds {@code graph.ttl} and {@code queries}
     */
    public void addExample(Path examples) throws IOException {
        Path offered = home.application(WORKBENCH_WAR).resolve("WEB-INF/epp-queries/" + EXAMPLE);
        Home.delete(offered);
        try (Tree queries = Tree.open(examples.resolve("queries"))) {
            queries.copyTo(offered);
        }
        // A user who deletes the example should not find it back.
        Path created = home.data().resolve("example-created");
        if (!Files.exists(created)) {
            try (InputStream in = Files.newInputStream(examples.resolve("graph.ttl"))) {
                Model graph = Rio.parse(in, RDFFormat.TURTLE);
                fill(EXAMPLE, "Example: a town's transit network", Map.of(), connection -> {
                    connection.add(graph);
                    graph.getNamespaces()
                            .forEach(prefix -> connection.setNamespace(prefix.getPrefix(), prefix.getName()));
                });
            }
            Files.createFile(created);
        }
    }

    /** Where the Server keeps a repository. The folder goes when the repository is deleted. */
    public Path folderOf(String repository) {
        return home.repositories().resolve(repository);
    }

    /** Whether the Server has a repository of this id. */
    public boolean has(String repository) {
        return Files.exists(folderOf(repository).resolve("config.ttl"));
    }

    /** Works on a repository, after creating it on a NativeStore and with the settings if there is none. */
    public void fill(String repository, String title, Map<String, String> settings, Consumer<RepositoryConnection> work)
            throws IOException {
        if (!has(repository)) {
            create(repository, title, settings);
        }
        HTTPRepository remote = new HTTPRepository(origin + SERVER, repository);
        remote.setAdditionalHttpHeaders(Map.of(AccessValve.KEY_HEADER, loadingKey));
        try (RepositoryConnection connection = remote.getConnection()) {
            work.accept(connection);
        } finally {
            remote.shutDown();
        }
    }

    /** Not through RDF4J's client, which would write the configuration in a vocabulary too new for the Server. */
    private void create(String repository, String title, Map<String, String> settings) throws IOException {
        Map<String, String> values = new HashMap<>(settings);
        values.putAll(Map.of(RepositoryType.ID, repository, RepositoryType.TITLE, title));
        String config = RepositoryType.find("epp-native").orElseThrow().render(Vocabulary.RDF4J_4, values);
        HttpURLConnection put = (HttpURLConnection)
                URI.create(sparqlAddress(repository)).toURL().openConnection(Proxy.NO_PROXY);
        put.setRequestMethod("PUT");
        put.setRequestProperty("Content-Type", "text/turtle");
        put.setRequestProperty(AccessValve.KEY_HEADER, loadingKey);
        put.setDoOutput(true);
        put.getOutputStream().write(config.getBytes(StandardCharsets.UTF_8));
        if (put.getResponseCode() != HttpURLConnection.HTTP_NO_CONTENT) {
            throw new IOException("cannot create the repository " + repository + ": the Server answered "
                    + put.getResponseCode() + "; see " + home.data().resolve("server/logs"));
        }
    }

    /** The address of Workbench's start page. */
    public String workbenchAddress() {
        return origin + WORKBENCH + "/";
    }

    /** The address of a repository's SPARQL endpoint. */
    public String sparqlAddress(String repository) {
        return origin + SERVER + "/repositories/" + repository;
    }

    /** Stops the applications, which shut their repositories down. */
    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            try (home) {
                container.close();
            }
        }
    }
}
