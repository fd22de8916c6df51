package io.github.rdf4jepp.server;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.EppRepository;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/** Runs the conformance cases, and those of any files named, on the RDF4J of the class path. It prints each failure, and a count. */
final class CaseRunner {
    private CaseRunner() {}

    public static void main(String[] moreFiles) {
        int passed = 0;
        for (AdjacencyPolicy adjacency : List.of(AdjacencyPolicy.NEVER, AdjacencyPolicy.ALWAYS)) {
            try (EppRepository repository = new EppRepository(new MemoryStore(), adjacency)) {
                for (ConformanceCase given : cases(moreFiles)) {
                    Object expected = given.malformed() ? MalformedQueryException.class : given.rows();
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
        return Stream.of(ConformanceCase.FILES, List.of("regressions"), List.of(moreFiles))
                .flatMap(List::stream)
                .flatMap(file -> ConformanceCase.read(file).stream())
                .toList();
    }

    private static Object outcome(ConformanceCase given, EppRepository repository) {
        try {
            repository.load(given.model()).sail().setReasoning(given.reasoning());
            return repository.select(given.query());
        } catch (RuntimeException | LinkageError e) {
            return given.malformed() && e instanceof MalformedQueryException ? MalformedQueryException.class : e;
        }
    }
}
