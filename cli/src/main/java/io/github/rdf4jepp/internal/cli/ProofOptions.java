package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.answers.ProofPrinter;
import io.github.rdf4jepp.internal.cli.output.BlankNodeLabels;
import io.github.rdf4jepp.internal.cli.output.TermFormatter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code --format} of the commands that print proofs, as a mixin. */
final class ProofOptions {
    private static final String TREE = "tree";
    private static final Map<String, RDFFormat> STATEMENT_FORMATS =
            Map.of("ntriples", RDFFormat.NTRIPLES, "nquads", RDFFormat.NQUADS);

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "tree, the default; or ntriples or nquads, for only the stated triples.")
    private String format = TREE;

    /** A printer of trees with these prefixes. */
    static ProofPrinter printer(Map<String, String> prefixes) {
        TermFormatter terms = new TermFormatter(prefixes);
        return new ProofPrinter(term -> {
            StringBuilder text = new StringBuilder();
            terms.append(term, text);
            return text.toString();
        });
    }

    void check(CommandLine command) {
        format = format.toLowerCase(Locale.ROOT);
        if (!format.equals(TREE) && !STATEMENT_FORMATS.containsKey(format)) {
            throw new ParameterException(command, "--format must be tree, ntriples or nquads");
        }
    }

    /** Writes the trees, or their stated triples. */
    void print(Supplier<String> trees, List<Statement> stated, OutputStream out) throws IOException {
        RDFFormat statementFormat = STATEMENT_FORMATS.get(format);
        if (statementFormat == null) {
            out.write(trees.get().getBytes(StandardCharsets.UTF_8));
        } else {
            Rio.write(stated, new BlankNodeLabels(Rio.createWriter(statementFormat, out)));
        }
    }
}
