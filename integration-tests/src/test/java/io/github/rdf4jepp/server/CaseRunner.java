package io.github.rdf4jepp.server;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.EppRepository;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/** Runs the conformance cases, and those of any files named, on the RDF4J of the class path. It prints each failure, and a count. */
final class CaseRunner {
    private CaseRunner() {}

    public static void main(String[] moreFiles) {
        int passed = 0;
        for (AdjacencyPolicy adjacency : List.of(AdjacencyPolicy.NEVER, AdjacencyPolicy.ALWAYS)) {
            try (EppRepository repository = new EppRepository(new MemoryStore(), adjacency)) {
                for (ConformanceCase given : cases(moreFiles)) {
                    Object expected = given.malformed() ? MalformedQueryException.class : Optional.empty();
                    Object outcome = outcome(given, repository);
                    if (expected.equals(outcome)) {
                        passed++;
                    } else {
                        System.out.println(
                                "FAILED " + given + " on " + repository + ": " + outcome + ", not " + expected);
                    }
                }
            }
        }
        System.out.println(passed + " runs passed on "
                + MemoryStore.class.getProtectionDomain().getCodeSource().getLocation());
    }

    static List<ConformanceCase> cases(String... moreFiles) {
        // The further files come first: in RDF4J 6.0.0-M2, STRLANGDIR may give the other direction in a well-used
        // store.
        return Stream.of(
                        List.of(moreFiles),
                        ConformanceCase.FILES,
                        ConformanceCase.FORMS,
                        ConformanceCase.VALUES,
                        ConformanceCase.RULES,
                        List.of("regressions"))
                .flatMap(List::stream)
                .flatMap(file -> ConformanceCase.read(file).stream())
                // RDF4J 6 gives the syntax of quoted triples another meaning, which has its own cases.
                .filter(given -> moreFiles.length == 0 || given.update() == null || !given.quotesTriples())
                .toList();
    }

    private static Object outcome(ConformanceCase given, EppRepository repository) {
        try {
            repository.load(given.model()).sail().setReasoning(given.reasoning());
            repository.sail().set(Settings.RULES, given.rules());
            repository.sail().set(Settings.SHACL_RULES, given.shaclRules());
            try (RepositoryConnection connection = repository.getConnection()) {
                return given.mismatch(connection);
            }
        } catch (RuntimeException | LinkageError e) {
            return given.malformed() && e instanceof MalformedQueryException ? MalformedQueryException.class : e;
        }
    }
}
