package io.github.rdf4jepp.internal.cli.output;

import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.util.Locale;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.turtle.TurtleWriterSettings;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The formats of a dump. Each keeps graphs, blank nodes and spellings, and is written as the statements come. */
public enum DumpFormat {
    NQUADS,
    TRIG,
    TRIX,
    JSONLD,
    BINARY;

    /** A writer that has flushed all once it has been told the end. */
    public RDFHandler writerTo(OutputStream target) {
        OutputStream out = new BufferedOutputStream(target, 1 << 16);
        return new BlankNodeLabels(
                switch (this) {
                    case NQUADS -> Rio.createWriter(RDFFormat.NQUADS, out);
                    case TRIG ->
                        Rio.createWriter(RDFFormat.TRIG, out).set(TurtleWriterSettings.ABBREVIATE_NUMBERS, false);
                    case TRIX -> XmlGuard.statements(Rio.createWriter(RDFFormat.TRIX, out));
                    case JSONLD -> new JsonLdPrinter(out);
                    case BINARY -> Rio.createWriter(RDFFormat.BINARY, out);
                });
    }

    /** Reads a name or an extension, in any letter case. {@code json} is what {@code epp query} calls JSON-LD. */
    public static final class Converter implements ITypeConverter<DumpFormat> {
        private static final String CHOICES = "nquads, trig, trix, jsonld or binary";

        @Override
        public DumpFormat convert(String name) {
            return switch (name.toLowerCase(Locale.ROOT).replace("-", "")) {
                case "nquads", "nq" -> NQUADS;
                case "trig" -> TRIG;
                case "trix" -> TRIX;
                case "jsonld", "json" -> JSONLD;
                case "binary", "brf" -> BINARY;
                case "turtle", "ttl", "ntriples", "nt", "n3", "xml", "rdfxml", "rdf", "dot", "csv", "tsv", "table" ->
                    throw new TypeConversionException(name + " would lose the graphs. Use " + CHOICES + ".");
                default -> throw new TypeConversionException("'" + name + "' is not " + CHOICES);
            };
        }
    }
}
