package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;

/** The program that {@link SmallHeapTest} forks. It prints a line for each query, and exits with 1 if one went wrong. */
final class SmallHeapScenarios {
    private static final int EDGES = 1_000_000;
    private static final int EDGES_A_COMMIT = 100_000;
    private static final int PATIENCE_SECONDS = 30;

    private SmallHeapScenarios() {}

    public static void main(String[] arguments) throws InterruptedException {
        boolean passed = switch (arguments[0]) {
            case "chain" -> walkChain(Path.of(arguments[1]));
            case "concatenation" -> concatenate();
            default -> askOversized();
        };
        System.exit(passed ? 0 : 1);
    }

    private static boolean walkChain(Path folder) {
        try (EppRepository repository =
                        new EppRepository(new NativeStore(folder.toFile(), "spoc"), AdjacencyPolicy.AUTO);
                RepositoryConnection connection = repository.getConnection()) {
            for (int first = 0; first < EDGES; first += EDGES_A_COMMIT) {
                connection.begin(IsolationLevels.NONE);
                for (int i = first; i < first + EDGES_A_COMMIT; i++) {
                    connection.add(Graphs.node(i), iri("p"), Graphs.node(i + 1));
                }
                connection.commit();
            }
            try (TupleQueryResult nodes = connection
                    .prepareTupleQuery(Terms.PREFIXES + "SELECT ?y { :n0 :p* ?y }")
                    .evaluate()) {
                long count = nodes.stream().count();
                System.out.println(count);
                return count == EDGES + 1;
            }
        }
    }

    /** Prints how many characters came, with a separator after each string, or the setting that the refusal names. */
    private static boolean concatenate() {
        Model texts = new LinkedHashModel();
        for (int i = 0; i < 1000; i++) {
            texts.add(iri("a"), iri("text"), Values.literal("%0104d".formatted(i)));
            texts.add(iri("a"), iri("number"), Values.literal(BigInteger.valueOf(i)));
        }
        try (EppRepository repository = EppRepository.holding("").load(texts);
                RepositoryConnection connection = repository.getConnection()) {
            for (int[] shape : new int[][] {{1, 300}, {1, 750}, {30, 50}}) {
                // Each group gets a value of its own.
                String query = """
                        SELECT (GROUP_CONCAT(IF(?copy = 0, CONCAT(SUBSTR(?text, 3), STR(10 + ?group)), ?text)) AS ?all) {
                          :a :number ?group, ?copy ; :text ?text FILTER(?group < %d && ?copy < %d)
                        } GROUP BY ?group""".formatted(shape[0], shape[1]);
                System.out.print("groups of " + shape[1] * 1000 + ": ");
                try (TupleQueryResult rows =
                        connection.prepareTupleQuery(Terms.PREFIXES + query).evaluate()) {
                    System.out.println(rows.stream()
                            .mapToLong(row -> row.getValue("all").stringValue().length() + 1)
                            .sum());
                } catch (QueryEvaluationException refusal) {
                    System.out.println(refusal.getMessage().replaceAll(".*(queryMemory).*", "$1"));
                }
            }
        }
        return true;
    }

    private static boolean askOversized() throws InterruptedException {
        boolean passed = true;
        for (OversizedQuery query : OversizedQuery.all()) {
            FutureTask<String> task = new FutureTask<>(() -> ask(query));
            Thread thread = new Thread(task);
            long start = System.nanoTime();
            thread.start();
            String outcome;
            try {
                outcome = task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (ExecutionException | TimeoutException e) {
                thread.interrupt();
                outcome = "FAILED with " + (e.getCause() == null ? e : e.getCause());
                passed = false;
            }
            System.out.printf(
                    "%.300s: %s, %d ms%n",
                    outcome.replaceAll("\\s+", " "), query.name(), (System.nanoTime() - start) / 1_000_000);
        }
        return passed;
    }

    private static String ask(OversizedQuery query) {
        try (EppRepository repository = EppRepository.holding(query.data())) {
            Internals.forceThreads(repository.sail());
            assertThat(repository.select(query.text())).isEqualTo(query.answer());
            return "answered rightly";
        } catch (MalformedQueryException | QueryEvaluationException refusal) {
            assertThat(query.mayBeRefused())
                    .as("may be refused with %s", refusal)
                    .isTrue();
            assertThat(refusal.getMessage()).containsAnyOf("limit", "too deeply", Settings.QUERY_MEMORY.key());
            return "refused with " + refusal.getMessage().lines().findFirst().orElseThrow();
        }
    }
}
