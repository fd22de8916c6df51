package io.github.rdf4jepp.internal.benchmarks.report;

import com.sun.management.OperatingSystemMXBean;
import io.github.rdf4jepp.internal.benchmarks.engine.DuckDbEngine;
import io.github.rdf4jepp.internal.benchmarks.engine.KuzuEngine;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import org.apache.jena.Jena;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/** Describes the hardware and software of a run. */
public final class Machine {
    private Machine() {}

    /** One sentence. */
    public static String describe() throws IOException {
        OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        return String.format(
                Locale.ROOT,
                "%s, %d cores, %.0f GiB, %s on %s, %s %s, RDF4J %s, Jena %s, DuckDB %s, Kuzu %s.",
                processor(),
                system.getAvailableProcessors(),
                system.getTotalMemorySize() / (double) (1L << 30),
                system.getName(),
                system.getArch(),
                System.getProperty("java.vm.name"),
                System.getProperty("java.version"),
                rdf4jVersion(),
                Jena.VERSION,
                DuckDbEngine.version(),
                KuzuEngine.version());
    }

    private static String processor() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        return (Files.isReadable(info) ? Files.readAllLines(info) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("model name"))
                        .map(line -> line.substring(line.indexOf(':') + 1).strip())
                        .findFirst()
                        .orElse("Unknown processor");
    }

    private static String rdf4jVersion() throws IOException {
        Properties pom = new Properties();
        try (InputStream in = MemoryStore.class.getResourceAsStream(
                "/META-INF/maven/org.eclipse.rdf4j/rdf4j-sail-memory/pom.properties")) {
            if (in != null) {
                pom.load(in);
            }
        }
        return pom.getProperty("version", "of an unknown version");
    }
}
