package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.answers.IgnoredAxioms;
import io.github.rdf4jepp.internal.answers.ProofPrinter;
import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.input.KnownPrefixes;
import io.github.rdf4jepp.reasoning.Contradiction;
import io.github.rdf4jepp.reasoning.Reasoning;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code epp check}: prints each contradiction with its proof. */
@Command(
        name = "check",
        description = "Show where the data contradicts its ontology, under owl-rl. Exits with 1 if it does.",
        sortOptions = false,
        sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class CheckCommand implements Callable<Integer> {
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

    @Override
    public Integer call() throws IOException {
        proofs.check(spec.commandLine());
        Settings settings = SettingOptions.apply(
                settingOptions.texts(),
                Settings.DEFAULTS.with(Settings.RULES, Rules.OWL_RL),
                "--set",
                Settings.all(),
                spec.commandLine());
        Repository repository = data.open(spec.commandLine(), epp.streams(), settings, false, loaded -> {});
        try (RepositoryConnection connection = repository.getConnection()) {
            if (settings.get(Settings.RULES) != Rules.OWL_RL) {
                tell("note: No rule of " + settings.get(Settings.RULES)
                        + " can find a contradiction. Leave --rules out to check under owl-rl.");
                return ExitCode.OK;
            }
            // What is ignored limits what the verdict says, so scripts are told too.
            IgnoredAxioms.notices(connection, SettingOptions::howToSet).forEach(notice -> tell("note: " + notice));
            List<Contradiction> found = Reasoning.contradictions(connection);
            ProofPrinter printer =
                    ProofOptions.printer(KnownPrefixes.of(connection).all());
            proofs.print(
                    () -> found.isEmpty()
                            ? "no contradiction\n"
                            : found.stream().map(printer::tree).collect(Collectors.joining("\n")),
                    found.stream()
                            .flatMap(one -> one.statements().stream())
                            .distinct()
                            .toList(),
                    epp.streams().out());
            if (!found.isEmpty()) {
                throw new CommandFailure("found " + ProofPrinter.count(found));
            }
        } finally {
            repository.shutDown();
        }
        return ExitCode.OK;
    }

    private void tell(String line) {
        epp.streams().err().println("epp: " + line);
    }
}
