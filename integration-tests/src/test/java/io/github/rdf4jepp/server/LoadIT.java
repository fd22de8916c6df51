package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.testing.Rows;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code epp serve} under many clients, and when it is killed. {@code -Depp.load.seconds=60} is the full run. */
class LoadIT {
    private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("epp.load.seconds", 9));
    private static final int ROUNDS = 3;
    private static final int CLIENTS = 16;
    private static final int CHAIN = 12;
    private static final int RING = 3_000;
    private static final long HEAP_SLACK = 12 << 20;
    private static final String CONNECTIONS = "(\\d+) +\\d+ +\\S+\\.NativeStoreConnection\\s";
    private static final String REPOSITORY = "load";

    /** Three closures of a ring join to some 10^14 rows, and the filter is false for each. */
    private static final String ENDLESS = "SELECT * { ?a :ring+ ?b . ?b :ring+ ?c . ?c :ring+ ?d"
            + " FILTER (CONCAT(STR(?a), STR(?b), STR(?c), STR(?d)) = '') }";

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicIntegerArray acknowledgedHeads = new AtomicIntegerArray(CLIENTS);
    private final LongAdder reads = new LongAdder();
    private final LongAdder writes = new LongAdder();
    private final LongAdder timeouts = new LongAdder();

    @TempDir
    Path folder;

    @AfterEach
    void stopClients() {
        threads.shutdownNow();
    }

    static String ring(String predicate, int size) {
        return IntStream.range(0, size)
                .mapToObj(i -> ":%1$s%2$d :%1$s :%1$s%3$d .\n".formatted(predicate, i, (i + 1) % size))
                .collect(Collectors.joining());
    }

    @Test
    void sixteenClientsGetNoWrongRowAndLeaveNothingBehind() throws Exception {
        try (Server server = Server.serve(folder)) {
            server.create("epp-native", REPOSITORY, Map.of());
            StringBuilder data = new StringBuilder(ring("ring", RING));
            for (int client = 0; client < CLIENTS; client++) {
                data.append(":step%1$d rdfs:subPropertyOf :next . :client%1$d :head %2$s .\n"
                        .formatted(client, node(client, 0)));
                for (int i = 0; i < CHAIN; i++) {
                    data.append(edge(client, i));
                }
            }
            server.load(REPOSITORY, data.toString());

            List<Long> liveBytes = new ArrayList<>();
            for (int round = 0; round < ROUNDS; round++) {
                runClients(server, round);
                String histogram = server.liveObjects();
                assertThat(count(histogram, CONNECTIONS))
                        .as("connections that are still reachable")
                        .isZero();
                liveBytes.add(count(histogram, "Total +\\d+ +(\\d+)"));
            }
            System.out.printf(
                    "%d clients, %d s: %s reads, %s writes, %s timeouts; live KiB after each third: %s%n",
                    CLIENTS,
                    LENGTH.toSeconds(),
                    reads,
                    writes,
                    timeouts,
                    liveBytes.stream().map(bytes -> bytes >> 10).toList());
            assertThat(List.of(reads, writes, timeouts)).allMatch(count -> count.sum() > 0);
            assertThat(liveBytes.get(ROUNDS - 1)).isBetween(1L, liveBytes.get(0) + HEAP_SLACK);

            String transaction = server.send("POST", REPOSITORY + "/transactions", Server.FORM, "")
                    .headers()
                    .firstValue("Location")
                    .orElseThrow();
            assertThat(count(server.liveObjects(), CONNECTIONS))
                    .as("the count sees an open connection")
                    .isOne();
            Server.accepted(Server.exchange("DELETE", transaction, Server.FORM, "", "*/*"));
        }
    }

    @Test
    void killingTheServerDuringWritesLosesNoAcknowledgedCommit() throws Exception {
        Map<String, Set<List<String>>> acknowledged =
                Map.of("bare", ConcurrentHashMap.newKeySet(), "extended", ConcurrentHashMap.newKeySet());
        try (Server server = Server.serve(folder)) {
            server.create("bare", Server.plainNativeStore("bare", true));
            server.create("epp-native", "extended", Map.of("Force sync", "true"));
            CountDownLatch underWay = new CountDownLatch(acknowledged.size());
            List<Future<?>> writers = new ArrayList<>();
            acknowledged.forEach((id, commits) ->
                    writers.add(threads.submit(() -> writeUntilKilled(server, id, commits, underWay))));
            assertThat(underWay.await(2, TimeUnit.MINUTES)).isTrue();
            // Otherwise the slower writer would always be between two commits.
            Thread.sleep(250);
            server.process().kill();
            for (Future<?> writer : writers) {
                writer.get();
            }
        }
        try (Server server = Server.serve(folder)) {
            for (String id : List.of("bare", "extended")) {
                Set<List<String>> kept = new HashSet<>(server.select(id, "SELECT ?y { :n0 :next+ ?y }"));
                System.out.printf(
                        "%s: %d acknowledged, %d kept%n",
                        id, acknowledged.get(id).size(), kept.size());
                assertThat(kept).as(id).containsAll(acknowledged.get(id));
                assertThat(kept.size()).isLessThanOrEqualTo(acknowledged.get(id).size() + 1);
            }
        }
    }

    private static Void writeUntilKilled(Server server, String id, Set<List<String>> commits, CountDownLatch underWay)
            throws InterruptedException {
        try {
            for (int i = 0; i < 1_000_000; i++) {
                server.update(id, "INSERT DATA { :n%d :next :n%d }".formatted(i, i + 1));
                commits.add(List.of(":n" + (i + 1)));
                if (i == 50) {
                    underWay.countDown();
                }
            }
            throw new AssertionError("the server was not killed");
        } catch (IOException killed) {
            return null;
        }
    }

    private void runClients(Server server, int round) throws Exception {
        long end = System.nanoTime() + LENGTH.toNanos() / ROUNDS;
        List<Callable<Void>> clients = new ArrayList<>();
        for (int number = 0; number < CLIENTS; number++) {
            int client = number;
            Random random = new Random((long) round * CLIENTS + client);
            clients.add(() -> {
                // One client in each round starts with a timeout, so that a short run has some too.
                int choice = client == round ? 0 : 1;
                while (System.nanoTime() < end) {
                    if (choice == 0) {
                        timeOut(server);
                    } else if (choice < 50) {
                        moveChain(server, client);
                    } else {
                        readChain(server, random.nextInt(CLIENTS), choice % 2 == 0);
                    }
                    choice = random.nextInt(200);
                }
                return null;
            });
        }
        for (Future<Void> client : threads.invokeAll(clients)) {
            client.get();
        }
    }

    /** In one commit, a client's chain loses its first edge and gains a last one. */
    private void moveChain(Server server, int client) throws Exception {
        int head = acknowledgedHeads.get(client);
        server.update(
                REPOSITORY,
                "DELETE { :client%1$d :head ?old . ?old :step%1$d ?new } INSERT { :client%1$d :head ?new . %2$s }"
                                .formatted(client, edge(client, head + CHAIN))
                        + " WHERE { :client%d :head ?old . ?old :next{1} ?new }".formatted(client));
        acknowledgedHeads.set(client, head + 1);
        writes.increment();
    }

    /** Any snapshot has a whole chain, and none is older than a commit that was acknowledged before the query. */
    private void readChain(Server server, int owner, boolean bounded) throws Exception {
        int earliest = acknowledgedHeads.get(owner);
        String path = bounded ? ":next{2,} ~ :next{4}" : ":next+";
        List<List<String>> rows = server.select(
                REPOSITORY, "SELECT ?head ?y { :client%d :head ?head . ?head %s ?y }".formatted(owner, path));
        assertThat(rows).isNotEmpty();
        int head = Integer.parseInt(rows.get(0).get(0).replaceFirst(".*_", ""));
        assertThat(head).isBetween(earliest, acknowledgedHeads.get(owner) + 1);
        assertThat(rows)
                .isEqualTo(Rows.sorted(IntStream.rangeClosed(1, CHAIN)
                        .filter(steps -> !bounded || steps != 1 && steps != 4)
                        .mapToObj(steps -> List.of(node(owner, head), node(owner, head + steps)))
                        .toList()));
        reads.increment();
    }

    private void timeOut(Server server) throws Exception {
        HttpResponse<String> response = server.query(REPOSITORY + "?timeout=1", ENDLESS);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(503);
        timeouts.increment();
    }

    private static String node(int client, int index) {
        return ":c" + client + "_" + index;
    }

    private static String edge(int client, int index) {
        return node(client, index) + " :step" + client + " " + node(client, index + 1) + " .\n";
    }

    static long count(String histogram, String regex) {
        return Pattern.compile(regex)
                .matcher(histogram)
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .sum();
    }
}
