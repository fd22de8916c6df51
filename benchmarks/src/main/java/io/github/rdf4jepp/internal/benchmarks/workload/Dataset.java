package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.jspecify.annotations.Nullable;

/**
 * A graph in an N-Triples file, which may be gzipped, or in an N-Quads file.
 *
 * @param family datasets of one family are loaded in turn by one JVM, which spares tiny ones a warm-up each
 * @param generator what writes the file, unless the user supplies it
 */
public record Dataset(
        String name, String family, String file, @Nullable Generator generator) implements Serializable {
    /** The graph in an existing file. */
    public static Dataset of(String name, Path file) {
        return new Dataset(name, name, file.toAbsolutePath().toString(), null);
    }

    /** A graph that is written into the work folder if a run needs it. */
    public static Dataset generated(String name, Path work, Generator generator) {
        return new Dataset(
                name, name, work.resolve(name + ".nt").toAbsolutePath().toString(), generator);
    }

    /** The same for named graphs, which only RDF4J's stores load. */
    public static Dataset generatedWithGraphs(String name, Path work, Generator generator) {
        return new Dataset(
                name, name, work.resolve(name + ".nq").toAbsolutePath().toString(), generator);
    }

    /** This graph as one of a family. */
    public Dataset inFamily(String newFamily) {
        return new Dataset(name, newFamily, file, generator);
    }

    /** Writes the file anew if it is a generated one. */
    public void generate() throws IOException {
        if (generator != null) {
            try (Writer out = Files.newBufferedWriter(Path.of(file))) {
                generator.write(new TripleWriter(out));
            }
        }
    }

    /** The N-Triples text. */
    public InputStream open() throws IOException {
        InputStream in = Files.newInputStream(Path.of(file));
        return new BufferedInputStream(file.endsWith(".gz") ? new GZIPInputStream(in, 1 << 16) : in, 1 << 16);
    }

    /** Hands over every statement. */
    public void read(Consumer<Statement> consumer) throws IOException {
        RDFParser parser = Rio.createParser(file.endsWith(".nq") ? RDFFormat.NQUADS : RDFFormat.NTRIPLES);
        parser.set(BasicParserSettings.VERIFY_URI_SYNTAX, false);
        parser.setRDFHandler(new AbstractRDFHandler() {
            @Override
            public void handleStatement(Statement statement) {
                consumer.accept(statement);
            }
        });
        try (InputStream in = open()) {
            parser.parse(in);
        }
    }

    /** The first IRI in the file that is an object of the predicate. */
    public Optional<IRI> firstObjectOf(IRI predicate) throws IOException {
        Pattern triple = Pattern.compile("\\s<" + Pattern.quote(predicate.stringValue()) + ">\\s+<([^>]*)>");
        try (BufferedReader in = new BufferedReader(new InputStreamReader(open(), StandardCharsets.UTF_8))) {
            return in.lines()
                    .map(triple::matcher)
                    .filter(Matcher::find)
                    .findFirst()
                    .map(found -> Values.iri(found.group(1)));
        }
    }

    /** A checksum of the file, which tells whether a store that was built from it is still good. */
    public String checksum() throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(Path.of(file)), new CRC32())) {
            return in.transferTo(OutputStream.nullOutputStream()) + "-"
                    + Long.toHexString(in.getChecksum().getValue());
        }
    }
}
