package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.input.KnownPrefixes;
import io.github.rdf4jepp.internal.cli.input.TripleText;
import io.github.rdf4jepp.internal.cli.output.BlankNodeLabels;
import io.github.rdf4jepp.internal.cli.output.ProofPrinter;
import io.github.rdf4jepp.reasoning.Proof;
import io.github.rdf4jepp.reasoning.Reasoning;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code epp why}: prints one proof of a triple. */
@Command(
        name = "why",
        description = "Show why a triple holds: each rule, down to the stated triples.",
        sortOptions = false,
        sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class WhyCommand implements Callable<Integer> {
    private static final String TREE = "tree";
    private static final Map<String, RDFFormat> STATEMENT_FORMATS =
            Map.of("ntriples", RDFFormat.NTRIPLES, "nquads", RDFFormat.NQUADS);

    @ParentCommand
    private Epp epp;

    @Spec
    private CommandSpec spec;

    @Mixin
    private LocalData data;

    @Mixin
    private SettingOptions settingOptions;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "tree, the default; or ntriples or nquads, for only the stated triples.")
    private String format = TREE;

    @Parameters(
            arity = "1..*",
            paramLabel = "'S P O'",
            hideParamSyntax = true,
            description = "The triple in Turtle, with the data's prefixes.")
    private List<String> words;

    @Override
    public Integer call() throws IOException {
        format = format.toLowerCase(Locale.ROOT);
        if (!format.equals(TREE) && !STATEMENT_FORMATS.containsKey(format)) {
            throw new ParameterException(spec.commandLine(), "--format must be tree, ntriples or nquads");
        }
        LocalData.refuseStrayFiles(words.subList(0, words.size() - 1), "the triple", spec.commandLine());
        Settings settings = settingOptions.settings(spec.commandLine());
        Repository repository = data.open(
                spec.commandLine(),
                epp.streams(),
                settings,
                false,
                loaded -> tripleWith(KnownPrefixes.of(loaded).all()));
        try (RepositoryConnection connection = repository.getConnection()) {
            Map<String, String> prefixes = KnownPrefixes.of(connection).all();
            Statement triple = tripleWith(prefixes);
            ProofPrinter printer = new ProofPrinter(prefixes);
            print(
                    Reasoning.why(connection, triple.getSubject(), triple.getPredicate(), triple.getObject())
                            .orElseThrow(() -> doesNotHold(triple, connection, printer)),
                    printer);
        } finally {
            repository.shutDown();
        }
        return ExitCode.OK;
    }

    private Statement tripleWith(Map<String, String> prefixes) {
        return TripleText.read(String.join(" ", words), prefixes);
    }

    private void print(Proof proof, ProofPrinter printer) throws IOException {
        OutputStream out = epp.streams().out();
        RDFFormat statementFormat = STATEMENT_FORMATS.get(format);
        if (statementFormat == null) {
            out.write(printer.tree(proof).getBytes(UTF_8));
        } else {
            Rio.write(proof.statements(), new BlankNodeLabels(Rio.createWriter(statementFormat, out)));
        }
    }

    private static CommandFailure doesNotHold(Statement triple, RepositoryConnection connection, ProofPrinter printer) {
        List<Rules> others =
                Reasoning.rulesThatGive(connection, triple.getSubject(), triple.getPredicate(), triple.getObject());
        String claim =
                printer.triple(triple.getSubject(), triple.getPredicate(), triple.getObject()) + " does not hold ";
        if (others.isEmpty()) {
            return new CommandFailure(claim + "under any rule set");
        }
        return new CommandFailure(claim
                + Reasoning.rules(connection).map(rules -> "under " + rules).orElse("without reasoning")
                + others.stream()
                        .map(Rules::toString)
                        .collect(Collectors.joining(" or ", ", but does with --rules ", "")));
    }
}
