package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.install.Installer;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code epp install}. */
@Command(name = "install", description = "Add the plugin to an existing RDF4J Server, Workbench or Console.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class InstallCommand implements Callable<Integer> {
    @ParentCommand
    private Epp epp;

    @Parameters(
            paramLabel = "PATH",
            arity = "1..*",
            description = "Tomcat's webapps folder, a WAR file, an unpacked WAR, or the folder of the RDF4J SDK.")
    private List<Path> paths;

    @Option(names = "--uninstall", description = "Remove the plugin. Repositories and their data are left alone.")
    private boolean uninstall;

    @Override
    public Integer call() throws IOException {
        PrintStream out = new PrintStream(epp.streams().out(), true, UTF_8);
        Installer installer = new Installer(paths, out::println);
        if (uninstall) {
            if (installer.uninstall()) {
                out.println(
                        "Restart RDF4J. Until they are reconfigured, repositories of type epp:EppSail will not open.");
            }
            return ExitCode.OK;
        }
        try (Bundle bundle = new Bundle()) {
            if (installer.install(bundle.plugin())) {
                out.println("Restart RDF4J, on Java 17 or later.");
            }
        }
        return ExitCode.OK;
    }
}
