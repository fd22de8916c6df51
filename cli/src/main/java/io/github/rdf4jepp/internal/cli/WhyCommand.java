package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.answers.ProofPrinter;
import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.input.KnownPrefixes;
import io.github.rdf4jepp.internal.cli.input.TripleText;
import io.github.rdf4jepp.reasoning.IgnoredAxiom;
import io.github.rdf4jepp.reasoning.Proof;
import io.github.rdf4jepp.reasoning.Reasoning;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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
    @ParentCommand
    private Epp epp;

    @Spec
    private CommandSpec spec;

    @Mixin
    private LocalData data;

    @Mixin
    private SettingOptions settingOptions;

    @Mixin
    private ProofOptions proofs;

    @Parameters(
            arity = "1..*",
            paramLabel = "'S P O'",
            hideParamSyntax = true,
            description = "The triple in Turtle, with the data's prefixes.")
    private List<String> words;

    @Override
    public Integer call() throws IOException {
        proofs.check(spec.commandLine());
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
            ProofPrinter printer = ProofOptions.printer(prefixes);
            Proof proof = Reasoning.why(connection, triple.getSubject(), triple.getPredicate(), triple.getObject())
                    .orElseThrow(() -> doesNotHold(triple, connection, printer));
            proofs.print(
                    () -> printer.tree(proof), proof.statements(), epp.streams().out());
        } finally {
            repository.shutDown();
        }
        return ExitCode.OK;
    }

    private Statement tripleWith(Map<String, String> prefixes) {
        return TripleText.read(String.join(" ", words), prefixes);
    }

    private static CommandFailure doesNotHold(Statement triple, RepositoryConnection connection, ProofPrinter printer) {
        List<Rules> others =
                Reasoning.rulesThatGive(connection, triple.getSubject(), triple.getPredicate(), triple.getObject());
        String claim =
                printer.triple(triple.getSubject(), triple.getPredicate(), triple.getObject()) + " does not hold ";
        if (others.isEmpty()) {
            return new CommandFailure(claim + "under any rule set"
                    + (Reasoning.ignoredAxioms(connection).stream().anyMatch(IgnoredAxiom::isShaclRule)
                                    && Reasoning.skippedRules(connection).isEmpty()
                            ? ". The data has sh:rule rules, which --shacl-rules would apply"
                            : ""));
        }
        return new CommandFailure(claim
                + Reasoning.rules(connection).map(rules -> "under " + rules).orElse("without reasoning")
                + others.stream()
                        .filter(rules -> rules != Rules.OWL_RL || others.size() == 1)
                        .map(Rules::toString)
                        .collect(Collectors.joining(" or ", ", but does with --rules ", "")));
    }
}
