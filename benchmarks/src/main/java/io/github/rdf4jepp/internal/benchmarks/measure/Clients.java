package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The time until each of several clients, all asking at once, has its answer to a query. */
public record Clients(Query query, int count) implements Repeated {
    @Override
    public String manner() {
        return count + " clients";
    }

    @Override
    public Work work(Bench bench) throws IOException {
        Operation operation = bench.session().query(query.text());
        return new Work(
                null,
                limitSeconds -> {
                    List<CompletableFuture<Answer>> answers = Stream.generate(() -> CompletableFuture.supplyAsync(
                                    () -> operation.run(limitSeconds), task -> new Thread(task).start()))
                            .limit(count)
                            .toList();
                    return answers.stream()
                            .map(CompletableFuture::join)
                            .toList()
                            .get(0);
                },
                1);
    }
}
