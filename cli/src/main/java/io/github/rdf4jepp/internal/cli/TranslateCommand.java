package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.endpoint.SparqlTranslator;
import io.github.rdf4jepp.endpoint.UntranslatableQueryException;
import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.input.KnownPrefixes;
import io.github.rdf4jepp.internal.cli.input.QueryText;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.eclipse.rdf4j.query.MalformedQueryException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code epp translate}: prints a query as standard SPARQL 1.1. */
@Command(
        name = "translate",
        description = "Print a query as standard SPARQL 1.1, with the reasoning of rho-df.",
        sortOptions = false,
        sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class TranslateCommand implements Callable<Integer> {
    @ParentCommand
    private Epp epp;

    @Spec
    private CommandSpec spec;

    @Option(names = "--no-reasoning", description = "Translate for the stated triples only.")
    private boolean noReasoning;

    @Mixin
    private RulesOption rules;

    @Mixin
    private QuerySource source;

    @Override
    public Integer call() throws IOException {
        QueryText query = source.read(spec.commandLine(), epp.streams());
        if (query.isUpdate()) {
            throw new CommandFailure("translate works on queries, not on updates");
        }
        if (rules.texts().containsKey(Settings.SHACL_RULES.key())) {
            throw new CommandFailure("a translation cannot apply --shacl-rules. Load the data, and use 'epp query'.");
        }
        if (rules.given().filter(chosen -> chosen != Rules.RHO_DF).isPresent()) {
            throw new CommandFailure("a translation covers only the rule set rho-df. To use another on an endpoint, run"
                    + " 'epp query --endpoint URL --rules " + rules.given().get() + "'.");
        }
        String standard;
        try {
            standard = translate(query, !noReasoning);
        } catch (MalformedQueryException e) {
            throw query.refused(e);
        } catch (UntranslatableQueryException e) {
            throw new CommandFailure("cannot translate " + e.getMessage() + "\n" + advice(query), e);
        }
        epp.streams().out().write((standard.stripTrailing() + "\n").getBytes(UTF_8));
        return ExitCode.OK;
    }

    private static String translate(QueryText query, boolean reasoning) {
        return SparqlTranslator.translate(new KnownPrefixes(List.of()).declareIn(query), query.baseIri(), reasoning);
    }

    private static String advice(QueryText query) {
        try {
            translate(query, false);
            return "It has a translation with --no-reasoning. With reasoning, run it by 'epp query --endpoint URL'.";
        } catch (UntranslatableQueryException e) {
            return "To run it on an endpoint all the same, use 'epp query --endpoint URL'.";
        }
    }
}
