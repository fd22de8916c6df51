package io.github.rdf4jepp.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** rdflib and SPARQLWrapper, as Debian packages them. */
@ExtendWith(SharedServer.Resolver.class)
class PythonClientsIT {
    /** Another Python on the PATH would not see the system's packages. */
    private static final String PYTHON = "/usr/bin/python3";

    @Test
    void theyWriteAndReadAnyTextAndRunEveryExample(SharedServer shared) throws Exception {
        Prerequisite.assume(
                new File(PYTHON).canExecute()
                        && python("-c", "import rdflib, SPARQLWrapper").waitFor() == 0,
                "epp.python.required",
                "the Python clients' test needs rdflib and SPARQLWrapper for " + PYTHON);
        Server server = shared.server();
        server.create("epp-memory", "python", Map.of("Persist", "false"));

        Process clients =
                python("src/test/python/clients.py", server.origin() + "/rdf4j-server", "python", "../examples");
        String report = new String(clients.getInputStream().readAllBytes(), UTF_8);

        assertThat(clients.waitFor()).as(report).isZero();
        assertThat(report).contains("Ran 4 tests");
    }

    private static Process python(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(PYTHON));
        command.addAll(List.of(arguments));
        ProcessBuilder python = new ProcessBuilder(command).redirectErrorStream(true);
        python.environment().put("no_proxy", "127.0.0.1");
        return python.start();
    }
}
