package io.github.rdf4jepp.internal.benchmarks.server;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Virtuoso that is on the {@code PATH}, with a new database that fits in its buffers. */
public enum Virtuoso implements Engine {
    VIRTUOSO;

    private static final String SERVER = "virtuoso-t";
    private static final String CLIENT = "isql-vt";
    private static final String GRAPH = "urn:measured";

    /** The buffers are what Virtuoso's manual advises for 4 GB, which is the heap of the other engines. */
    private static final String CONFIGURATION = """
            [Database]
            DatabaseFile = virtuoso.db
            TransactionFile = virtuoso.trx
            ErrorLogFile = virtuoso.log
            [Parameters]
            ServerPort = 127.0.0.1:%d
            DisableUnixSocket = 1
            DirsAllowed = ., %s
            NumberOfBuffers = 340000
            MaxDirtyBuffers = 250000
            MaxQueryMem = 2G
            ThreadsPerQuery = %d
            AsyncQueueMaxThreads = 10
            CheckpointInterval = 0
            [HTTPServer]
            ServerPort = 127.0.0.1:%d
            ServerThreads = 4
            MaxKeepAlives = 10
            KeepAliveTimeout = 60
            [SPARQL]
            ResultSetMaxRows = 100000000
            """;

    /** Whether its server and its client are installed. */
    public static boolean isInstalled() {
        return Stream.of(SERVER, CLIENT)
                .allMatch(program -> Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))));
    }

    @Override
    public String id() {
        return "virtuoso";
    }

    @Override
    public String title() {
        return "Virtuoso over HTTP";
    }

    /** That of the client. */
    @Override
    public String heap() {
        return "1g";
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "virtuoso");
        Path file = Path.of(dataset.file());
        int sqlPort;
        int httpPort;
        try (ServerSocket sql = freePort();
                ServerSocket http = freePort()) {
            sqlPort = sql.getLocalPort();
            httpPort = http.getLocalPort();
        }
        int cores = Runtime.getRuntime().availableProcessors();
        Files.writeString(
                folder.resolve("virtuoso.ini"),
                String.format(Locale.ROOT, CONFIGURATION, sqlPort, file.getParent(), cores, httpPort));
        ServerProcess server = new ServerProcess(List.of(SERVER, "+foreground", "+configfile", "virtuoso.ini"), folder);
        try {
            server.await(Pattern.compile("HTTP\\S* server online at \\S*" + httpPort));
            server.await(Pattern.compile("Server online at \\S*" + sqlPort));
            load(file, sqlPort);
        } catch (IOException | RuntimeException e) {
            server.close();
            throw e;
        }
        return new HttpSession(
                server,
                "http://127.0.0.1:" + httpPort + "/sparql?default-graph-uri=" + GRAPH + "&",
                TimeUnit.MILLISECONDS);
    }

    private static ServerSocket freePort() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    private static void load(Path file, int port) throws IOException {
        String script = "ld_add('" + file.toString().replace("'", "''") + "', '" + GRAPH + "'); rdf_loader_run();"
                + " checkpoint; SELECT concat('loaded ', cast(count(*) AS varchar)) FROM DB.DBA.load_list"
                + " WHERE ll_state = 2 AND ll_error IS NULL;";
        // dba is the account that a new database has.
        Process client = new ProcessBuilder(CLIENT, "127.0.0.1:" + port, "dba", "dba", "exec=" + script)
                .redirectErrorStream(true)
                .start();
        String output = new String(client.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (!output.contains("loaded 1")) {
            throw new IOException(
                    "Virtuoso did not load " + file + ": " + output.strip().replaceAll("\\R+", " / "));
        }
    }
}
