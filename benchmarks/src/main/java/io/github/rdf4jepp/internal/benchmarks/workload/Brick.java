package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;

/**
 * A version of the Brick ontology with one building, from gzipped Turtle.
 *
 * @param files their paths
 */
public record Brick(List<String> files) implements Generator {
    /** The namespace of its classes. */
    public static final String NAMESPACE = "https://brickschema.org/schema/Brick#";

    private static final String PREFIXES = "PREFIX brick: <" + NAMESPACE + ">\n"
            + "PREFIX tag: <https://brickschema.org/schema/BrickTag#>\nPREFIX rec: <https://w3id.org/rec#>\n";

    /** The version in the folder, with Soda Hall. */
    static Brick in(Path folder, String version) {
        return new Brick(Stream.of("brick-" + version, "soda")
                .map(name -> folder.resolve(name + ".ttl.gz").toAbsolutePath().toString())
                .toList());
    }

    /** One query that counts the distinct rows of each pattern. */
    static String counting(List<String> patterns) {
        return PREFIXES + "SELECT * {\n"
                + IntStream.range(0, patterns.size())
                        .mapToObj(i -> "{ SELECT (COUNT(*) AS ?count" + i + ") { SELECT DISTINCT * { " + patterns.get(i)
                                + " } } }\n")
                        .collect(Collectors.joining())
                + "}";
    }

    @Override
    public void write(TripleWriter out) throws IOException {
        for (String file : files) {
            try (InputStream in = new GZIPInputStream(Files.newInputStream(Path.of(file)))) {
                for (Statement statement : Rio.parse(in, RDFFormat.TURTLE)) {
                    out.statement(statement);
                }
            }
        }
    }
}
