package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.console.Reasons;
import io.github.rdf4jepp.internal.cli.input.DataLoader;
import io.github.rdf4jepp.internal.hosting.Hosting;
import io.github.rdf4jepp.internal.serve.Access;
import io.github.rdf4jepp.internal.serve.LoadedFiles;
import io.github.rdf4jepp.internal.serve.LocalServer;
import io.github.rdf4jepp.internal.serve.Sites;
import io.github.rdf4jepp.internal.serve.UserFile;
import io.github.rdf4jepp.reasoning.IgnoredAxiom;
import io.github.rdf4jepp.reasoning.Reasoning;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code epp serve}. */
@Command(
        name = "serve",
        description = "Run RDF4J Server and Workbench with the plugin, until Ctrl-C.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ServeCommand implements Callable<Integer> {
    static final Path USUAL_FOLDER = Path.of("epp-data");

    private static final String DATA_REPOSITORY = "data";
    private static final int HIGHEST_PORT = 65_535;

    @ParentCommand
    private Epp epp;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port, or 0 for any free one. Default: ${DEFAULT-VALUE}.")
    private int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "H",
            description = "The address to listen on. Default: ${DEFAULT-VALUE}, this machine only.")
    private String host = "127.0.0.1";

    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "The folder for repositories and logs. Default: ${DEFAULT-VALUE}.")
    private Path folder = USUAL_FOLDER;

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "Add an RDF file, an archive or a folder to the repository '" + DATA_REPOSITORY
                    + "', once. Can be repeated.")
    private List<Path> dataFiles = new ArrayList<>();

    @Mixin
    private RulesOption rules;

    @Mixin
    private ReadingOptions reading;

    @Option(
            names = "--read-only",
            description = "Answer queries only: no change, no configuration, no LOAD and no SERVICE.")
    private boolean readOnly;

    @Option(names = "--guests", description = "Let anyone read, although there are users (see epp user).")
    private boolean guests;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "The memory that all queries and caches share, such as 2g. Default: half the heap.")
    private @Nullable String memory;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Stop each query after this long, whatever its client asks for.")
    private int timeout;

    @Option(
            names = "--log-slow",
            paramLabel = "SECONDS",
            description = "Log each query and update that takes this long.")
    private double slowSeconds;

    @Option(
            names = "--cors",
            paramLabel = "ORIGIN",
            description = "Let the pages of a site, such as https://example.org, use the server; * for all sites."
                    + " Can be repeated.")
    private List<String> origins = new ArrayList<>();

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "Also answer to this host name, such as a reverse proxy's. Can be repeated.")
    private List<String> hostNames = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        InetSocketAddress address = address();
        Sites sites = sites(address);
        if (timeout < 0) {
            throw new ParameterException(
                    spec.commandLine(), "--timeout must be a number of seconds, or 0 for no limit");
        }
        if (slowSeconds < 0 || !Double.isFinite(slowSeconds)) {
            throw new ParameterException(spec.commandLine(), "--log-slow must be a number of seconds, or 0 for none");
        }
        if (!rules.texts().isEmpty() && dataFiles.isEmpty()) {
            throw new ParameterException(
                    spec.commandLine(),
                    SettingOptions.optionFor(rules.texts().keySet().iterator().next())
                            + " is for the repository of --data. Choose another's under New repository in Workbench.");
        }
        // Fails on a file that cannot be read, before anything starts.
        new DataLoader(dataFiles, reading.into(null, spec.commandLine()), epp.streams());
        Hosting hosting = new Hosting(true, timeout, true, slowSeconds, memory());
        warnOfStrangers(address, sites);
        try (LocalServer server = new LocalServer(address, folder)) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server), "epp-shutdown"));
            try (Bundle bundle = new Bundle()) {
                server.start(bundle.plugin(), sites, new Access(readOnly, guests), hosting, this::tell);
                server.addExample(bundle.examples());
            }
            loadData(server);
            printAddresses(server);
            // Only a signal ends the process from here on.
            Thread.currentThread().join();
        }
        return ExitCode.OK;
    }

    private InetSocketAddress address() {
        if (port < 0 || port > HIGHEST_PORT) {
            throw new ParameterException(
                    spec.commandLine(), "--port must be from 0 to " + HIGHEST_PORT + ", not " + port);
        }
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new CommandFailure("--host " + host + " is neither an address nor a known name");
        }
        return address;
    }

    private Sites sites(InetSocketAddress address) {
        try {
            return new Sites(address, origins, hostNames);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }

    private ByteSize memory() {
        try {
            ByteSize size = memory == null ? Hosting.USUAL_MEMORY : ByteSize.parse(memory);
            if (size.bytes() < 1 << 20 || size.bytes() > Runtime.getRuntime().maxMemory()) {
                throw new IllegalArgumentException(
                        "it must be at least 1m and fit the heap, which JAVA_OPTS=-Xmx sets");
            }
            return size;
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), "--memory: " + e.getMessage(), e);
        }
    }

    private void warnOfStrangers(InetSocketAddress address, Sites sites) throws IOException {
        boolean isExposed = !address.getAddress().isLoopbackAddress();
        if (!new UserFile(folder).read().isEmpty()) {
            if (isExposed) {
                tell("warning: passwords reach this port unencrypted. Put a proxy with HTTPS before it.");
            }
        } else if (!readOnly) {
            if (isExposed) {
                warnOfOpenServer("Anyone who can reach this port on " + host);
            }
            if (sites.admitsAnyOrigin()) {
                warnOfOpenServer("With --cors *, any page that you open");
            }
            if (guests) {
                tell(
                        "warning: --guests has no effect until there is a user, so anyone can also write. See epp user add.");
            }
        }
    }

    private void warnOfOpenServer(String who) {
        tell("warning: RDF4J Server has no login. " + who + " can read, change and delete every repository, and make"
                + " the server read files and addresses. Add a user with epp user add, or publish with --read-only.");
    }

    private void loadData(LocalServer server) throws IOException {
        if (dataFiles.isEmpty()) {
            return;
        }
        LoadedFiles loaded = new LoadedFiles(server.folderOf(DATA_REPOSITORY));
        List<Path> fresh = loaded.select(dataFiles, this::tell);
        DataLoader loader = new DataLoader(fresh, reading.into(null, spec.commandLine()), epp.streams());
        server.fill(DATA_REPOSITORY, "Files given to epp serve", rules.texts(), connection -> {
            if (!fresh.isEmpty()) {
                loader.load(connection, IsolationLevels.READ_COMMITTED, loadedSoFar -> {});
            }
            for (String key : rules.texts().keySet()) {
                if (key.equals(Settings.RULES.key())
                        ? !Reasoning.rules(connection).equals(rules.given())
                        : ignoresShaclRules(connection)) {
                    tell("warning: " + SettingOptions.optionFor(key) + " has no effect, as the repository '"
                            + DATA_REPOSITORY
                            + "' was created without it. Change epp:" + key + " in "
                            + server.folderOf(DATA_REPOSITORY).resolve("config.ttl"));
                }
            }
        });
        loaded.save();
    }

    private static boolean ignoresShaclRules(RepositoryConnection connection) {
        return Reasoning.ignoredAxioms(connection).stream().anyMatch(IgnoredAxiom::isShaclRule)
                && Reasoning.skippedRules(connection).isEmpty();
    }

    private void printAddresses(LocalServer server) {
        PrintStream out = new PrintStream(epp.streams().out(), true, UTF_8);
        out.println("Workbench  " + server.workbenchAddress());
        for (String repository : List.of(DATA_REPOSITORY, LocalServer.EXAMPLE)) {
            if (server.has(repository)) {
                out.println("SPARQL     " + server.sparqlAddress(repository));
            }
        }
        out.println("Folder     " + folder.toAbsolutePath().normalize());
        out.println("Press Ctrl-C to stop.");
    }

    private void stop(LocalServer server) {
        try {
            server.close();
        } catch (IOException e) {
            tell(Reasons.of(e));
        }
    }

    private void tell(String message) {
        epp.streams().err().println("epp: " + message);
    }
}
