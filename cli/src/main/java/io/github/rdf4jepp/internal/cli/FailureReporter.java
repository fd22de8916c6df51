package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.console.Reasons;
import io.github.rdf4jepp.internal.cli.console.StandardOutput;
import java.io.PrintStream;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into a message and an exit code. Stack traces go to the debug log only. */
final class FailureReporter {
    private final PrintStream err;

    FailureReporter(PrintStream err) {
        this.err = err;
    }

    int reportMisuse(ParameterException misuse) {
        CommandLine command = misuse.getCommandLine();
        err.println("epp: " + String.valueOf(misuse.getMessage()).replaceFirst("^Error: ", ""));
        if (command.getParent() == null) {
            command.usage(command.getErr());
        } else {
            UnmatchedArgumentException.printSuggestions(misuse, command.getErr());
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitCode.USAGE;
    }

    int report(Throwable failure) {
        if (Reasons.find(failure, StandardOutput.ClosedPipe.class).isPresent()) {
            return ExitCode.OK;
        }
        LoggerFactory.getLogger(Epp.class).debug("The command failed", failure);
        Throwable explained = Reasons.find(failure, CommandFailure.class)
                .map(Throwable.class::cast)
                .orElse(failure);
        err.println("epp: " + Reasons.of(explained));
        return ExitCode.SOFTWARE;
    }
}
