package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.rdf4jepp.internal.install.Tree;
import io.github.rdf4jepp.testing.Terms;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * A team's load on {@code epp serve} in a 512 MB heap. {@code -Depp.slow -Depp.soak.seconds=300 -Depp.compiler=4} is the full run. It
 * prints times, and asserts none.
 */
@EnabledIfSystemProperty(named = "epp.slow", matches = "true", disabledReason = "pass -Depp.slow")
class SoakIT {
    private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("epp.soak.seconds", 15));

    /** Tomcat closes an idle connection after a minute, and ends the thread that did so after another. A long run waits. */
    private static final boolean AWAITS_IDLE = LENGTH.toSeconds() >= 120;

    private static final String ID = "soak";
    private static final int RING = 100_000;
    private static final int GROUPS = 2_000;
    private static final int WRITERS = 4;

    /** For Tomcat's idle buffers, the store's cache of terms and the SAIL's log of commits, each of which is bounded. */
    private static final long HEAP_SLACK = 32 << 20;

    /** Each with its count. The first two search, and so cannot spill. Any few of them would fill the heap. */
    private static final Map<String, Long> HUGE = Map.of(
            "SHORTEST 2 { :ring0 ((:ring | :jump){3})+ ?x } LENGTH ?l", 2L * RING,
            "SHORTEST 3 { ?x ((:ring | :jump){2})+ :ring7 } LENGTH ?l", 3L * RING,
            "SELECT DISTINCT ?a ?c { ?a :group ?g . ?b :group ?g . ?b :ring ?c }", (long) RING * RING / GROUPS,
            "SELECT ?t { ?a :group ?g VALUES ?i { 1 2 } } GROUP BY (CONCAT(STR(?a), '/', STR(?i)) AS ?t)", 2L * RING);

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicIntegerArray acknowledged = new AtomicIntegerArray(WRITERS);
    private final Map<String, LongAdder> outcomes = new ConcurrentSkipListMap<>();
    private final Queue<Long> smallNanos = new ConcurrentLinkedQueue<>();
    private Server server;
    private Watch watch;

    private interface Client {
        void act(Random random) throws Exception;
    }

    /** What the process holds, apart from the caches. */
    private record Holdings(List<String> threads, List<String> files, long bytes) {
        @Override
        public String toString() {
            return "%d threads, %d files, %.1f MiB".formatted(threads.size(), files.size(), bytes / (double) (1 << 20));
        }
    }

    @AfterEach
    void stopClients() {
        threads.shutdownNow();
    }

    @Test
    void thirtyTwoClientsGetNoWrongAnswerLoseNoWriteAndLeaveNothingBehind(@TempDir Path folder) throws Exception {
        try (Server started = Server.serve(folder)) {
            server = started;
            watch = new Watch(server);
            load();
            run(LENGTH.dividedBy(10), Collections.nCopies(2, this::small));
            smallNanos.clear();
            run(LENGTH.dividedBy(10), List.of(this::small));
            String alone = percentiles();
            Holdings before = holdings(65);

            List<Client> clients = new ArrayList<>(Collections.nCopies(10, this::small));
            clients.addAll(Collections.nCopies(12, this::huge));
            IntStream.range(0, WRITERS).forEach(writer -> clients.add(random -> write(writer)));
            clients.addAll(Collections.nCopies(3, this::cancel));
            clients.addAll(Collections.nCopies(3, this::drop));
            run(LENGTH, clients);
            watch.await(JsonNode::isEmpty);
            Holdings after = holdings(130);
            System.out.printf(
                    "%d clients for %d s: %s%nsmall queries alone: %s%nunder load: %s%nbefore: %s%nafter: %s%n",
                    clients.size(), LENGTH.toSeconds(), outcomes, alone, percentiles(), before, after);

            assertThat(outcomes).containsKeys("small", "huge", "write", "cancelled", "dropped");
            assertThat(watch.metric("epp_memory_used_bytes{by=\"queries\"}")).isZero();
            assertThat(after.threads())
                    .hasSizeLessThanOrEqualTo(before.threads().size());
            assertThat(after.files()).hasSizeLessThanOrEqualTo(before.files().size());
            assertThat(after.bytes()).isLessThan(before.bytes() + HEAP_SLACK);
            assertThat(server.process().output()).doesNotContain("OutOfMemoryError");
            for (String log : List.of("server/logs/main.log", "runtime/tomcat.log")) {
                assertThat(Files.readString(folder.resolve(log))).as(log).doesNotContain("OutOfMemoryError");
            }
        }
        try (Server again = Server.serve(folder)) {
            for (int writer = 0; writer < WRITERS; writer++) {
                assertThat(count(again.query(ID, counting(":writer" + writer + " :wrote ?n"))))
                        .isEqualTo(acknowledged.get(writer));
            }
        }
    }

    /** In parts, since NativeStore is very slow with a transaction that nears the size of the heap. */
    private void load() throws Exception {
        server.create("epp-native", ID, Map.of());
        server.load(ID, ":wrote rdfs:subPropertyOf :did .");
        int part = RING / 10;
        for (int first = 0; first < RING; first += part) {
            String triples = IntStream.range(first, first + part)
                    .mapToObj(i -> ":ring%d :ring :ring%d ; :group :group%d ; :jump :ring%d .\n"
                            .formatted(i, (i + 1) % RING, i % GROUPS, i * 7 % RING))
                    .collect(Collectors.joining());
            Server.accepted(server.send("POST", ID + "/statements", "text/turtle", Terms.PREFIXES + triples));
        }
    }

    private void run(Duration length, List<Client> clients) throws Exception {
        long end = System.nanoTime() + length.toNanos();
        List<Callable<Void>> loops = new ArrayList<>();
        for (Client client : clients) {
            Random random = new Random(loops.size());
            loops.add(() -> {
                while (System.nanoTime() - end < 0) {
                    client.act(random);
                }
                return null;
            });
        }
        for (Future<Void> loop : threads.invokeAll(loops)) {
            loop.get();
        }
    }

    /** It pauses as an application would. Without that, these clients would time only their own queue. */
    private void small(Random random) throws Exception {
        int node = random.nextInt(RING);
        long start = System.nanoTime();
        List<List<String>> rows = server.select(ID, "SELECT ?g { :ring" + node + " :ring{3}/:group ?g }");
        smallNanos.add(System.nanoTime() - start);
        assertThat(rows).containsExactly(List.of(":group" + (node + 3) % RING % GROUPS));
        note("small");
        Thread.sleep(20);
    }

    private void huge(Random random) throws Exception {
        String pattern = pick(random);
        HttpResponse<String> answer = server.query(ID, counting(pattern));
        if (answer.statusCode() == 503) {
            assertThat(answer.body()).contains("no memory to spare");
            note("refused");
        } else {
            assertThat(count(answer)).as(pattern).isEqualTo(HUGE.get(pattern));
            note("huge");
        }
    }

    private void write(int writer) throws Exception {
        server.update(ID, "INSERT DATA { :writer%d :wrote %d }".formatted(writer, acknowledged.get(writer)));
        int written = acknowledged.incrementAndGet(writer);
        assertThat(count(server.query(ID, counting(":writer" + writer + " :did ?n"))))
                .isEqualTo(written);
        note("write");
        Thread.sleep(100);
    }

    private void cancel(Random random) throws Exception {
        String pattern = pick(random);
        String mark = "# " + random.nextLong();
        Future<HttpResponse<String>> answer = threads.submit(() -> server.query(ID, counting(pattern) + mark));
        Thread.sleep(random.nextInt(2000));
        while (!answer.isDone()) {
            for (JsonNode query : watch.queries()) {
                if (query.get("text").asText().endsWith(mark)) {
                    watch.stop(query);
                }
            }
            Thread.sleep(100);
        }
        if (answer.get().statusCode() == 503) {
            assertThat(answer.get().body()).contains("stopped on request");
            note("cancelled");
        } else {
            assertThat(count(answer.get())).as(pattern).isEqualTo(HUGE.get(pattern));
        }
    }

    /** Before the first row, or in the middle of a long answer. */
    private void drop(Random random) throws Exception {
        String query = random.nextBoolean() ? counting(pick(random)) : "SELECT * { ?a :ring+ ?b }";
        try (Socket client = server.ask("POST", server.repository(ID), Terms.PREFIXES + query)) {
            Thread.sleep(random.nextInt(2000));
            client.setSoLinger(random.nextBoolean(), 0);
        }
        note("dropped");
    }

    private Holdings holdings(int idleSeconds) throws Exception {
        Thread.sleep(AWAITS_IDLE ? idleSeconds * 1000L : 1_500);
        List<String> names = server.diagnose("Thread.print")
                .lines()
                .filter(line -> line.matches("\".*\" #\\d.*") && (AWAITS_IDLE || !line.contains("-exec-")))
                // The JVM and the log add these up to a fixed number, and a pool's stay for the next query.
                .filter(line -> !line.matches("\"(C\\d Compiler|Attach|logback).*")
                        && (AWAITS_IDLE || !line.startsWith("\"rdf4j-epp-")))
                .map(line -> line.split("\"")[1].replaceAll("\\d+", "N"))
                .sorted()
                .toList();
        // After the first jcmd, for which the JVM opens a socket that it keeps.
        List<String> files = openFiles();
        String objects = server.liveObjects();
        long caches = (long) watch.metric("epp_memory_used_bytes{by=\"caches\"}");
        return new Holdings(names, files, LoadIT.count(objects, "Total +\\d+ +(\\d+)") - caches);
    }

    /** On Linux. A class that is loaded late opens its jar for good, and the cache keeps its own files open. */
    private List<String> openFiles() throws IOException {
        List<String> files = new ArrayList<>();
        for (Path descriptor :
                Tree.list(Path.of("/proc", String.valueOf(server.process().pid()), "fd"))) {
            try {
                String target = Files.readSymbolicLink(descriptor).toString();
                if (!target.matches(".*\\.(jar|epp)") && (AWAITS_IDLE || !target.startsWith("socket:"))) {
                    files.add(target);
                }
            } catch (NoSuchFileException closedSince) {
                // Then it is not open.
            }
        }
        return files;
    }

    private String percentiles() {
        long[] nanos = smallNanos.stream().mapToLong(Long::longValue).sorted().toArray();
        smallNanos.clear();
        return "median %.1f ms, 99th percentile %.1f ms, of %d"
                .formatted(nanos[nanos.length / 2] / 1e6, nanos[(int) (nanos.length * 0.99)] / 1e6, nanos.length);
    }

    private void note(String outcome) {
        outcomes.computeIfAbsent(outcome, any -> new LongAdder()).increment();
    }

    private static String pick(Random random) {
        return HUGE.keySet().stream().sorted().toList().get(random.nextInt(HUGE.size()));
    }

    private static String counting(String pattern) {
        return "SELECT (COUNT(*) AS ?count) { " + pattern + " }";
    }

    private static long count(HttpResponse<String> answer) throws IOException {
        return Long.parseLong(Server.rows(answer).get(0).get(0));
    }
}
