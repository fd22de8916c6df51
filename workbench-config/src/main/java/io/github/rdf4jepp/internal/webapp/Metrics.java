package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.CacheStatistics;
import io.github.rdf4jepp.internal.graph.SharedBudget;
import io.github.rdf4jepp.internal.hosting.Layers;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.lang.ref.WeakReference;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;
import org.eclipse.rdf4j.repository.Repository;

/** Counts what the Server has done, and writes it in Prometheus's text format. */
final class Metrics {
    static final String CONTENT_TYPE = "text/plain;version=0.0.4;charset=UTF-8";

    private static final double[] BUCKETS = {0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300};

    private final Map<RunningQuery.Outcome, Long> outcomes = new EnumMap<>(RunningQuery.Outcome.class);
    private final long[] atMost = new long[BUCKETS.length];
    private final Map<String, WeakReference<Repository>> repositories = new ConcurrentHashMap<>();
    private final SharedBudget budget;
    private double totalSeconds;

    Metrics(SharedBudget budget) {
        this.budget = budget;
    }

    synchronized void count(RunningQuery.Outcome outcome, double seconds) {
        outcomes.merge(outcome, 1L, Long::sum);
        totalSeconds += seconds;
        for (int i = 0; i < BUCKETS.length; i++) {
            atMost[i] += seconds <= BUCKETS[i] ? 1 : 0;
        }
    }

    /** Notes a repository that a request has opened. To ask the Server for the others would open them too. */
    void notice(String id, Repository repository) {
        repositories.put(id, new WeakReference<>(repository));
    }

    String text(List<RunningQuery> running) {
        Page page = new Page();
        addQueries(page);
        page.family("epp_queries_running", "gauge", "Queries and updates that are running.");
        page.sample("", running.size());
        page.family("epp_query_memory_bytes", "gauge", "What those have taken of their queryMemory.");
        page.sample(
                "",
                running.stream().mapToLong(query -> query.supervision().bytes()).sum());
        SharedBudget.Usage usage = budget.usage();
        page.family("epp_queries_waiting", "gauge", "Those that wait for memory.");
        page.sample("", usage.waiting());
        page.family("epp_memory_budget_bytes", "gauge", "What all queries and caches share.");
        page.sample("", usage.total());
        page.family("epp_memory_used_bytes", "gauge", "What they hold of it.");
        page.sample(label("by", "queries"), usage.ofQueries());
        page.sample(label("by", "caches"), usage.ofCaches());
        MemoryUsage heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
        page.family("epp_heap_used_bytes", "gauge", "The heap in use, with its garbage.");
        page.sample("", heap.getUsed());
        page.family("epp_heap_max_bytes", "gauge", "The largest that the heap can be.");
        page.sample("", heap.getMax());
        addCaches(page);
        return page.text.toString();
    }

    private synchronized void addQueries(Page page) {
        page.family("epp_queries_total", "counter", "Queries and updates that have ended.");
        long all = 0;
        for (RunningQuery.Outcome outcome : RunningQuery.Outcome.values()) {
            long count = outcomes.getOrDefault(outcome, 0L);
            page.sample(label("outcome", outcome.label()), count);
            all += count;
        }
        page.family("epp_query_seconds", "histogram", "How long those took.");
        for (int i = 0; i < BUCKETS.length; i++) {
            page.sample("_bucket" + label("le", String.valueOf(BUCKETS[i])), atMost[i]);
        }
        page.sample("_bucket" + label("le", "+Inf"), all);
        page.sample("_sum", totalSeconds);
        page.sample("_count", all);
    }

    private void addCaches(Page page) {
        Map<String, CacheStatistics> caches = new TreeMap<>();
        repositories.forEach((id, reference) -> {
            Repository repository = reference.get();
            if (repository == null || !repository.isInitialized()) {
                repositories.remove(id, reference);
            } else {
                Layers.sail(repository).ifPresent(sail -> caches.put(id, sail.getCacheStatistics()));
            }
        });
        page.family("epp_cache_bytes", "gauge", "The heap that a repository's cache holds.");
        page.samples(caches, CacheStatistics::bytes);
        page.family("epp_cache_hits_total", "counter", "How often a query found arrays for its snapshot.");
        page.samples(caches, CacheStatistics::hits);
        page.family("epp_cache_misses_total", "counter", "How often it did not.");
        page.samples(caches, CacheStatistics::misses);
        page.family("epp_cache_builds_total", "counter", "How often arrays were built from a scan.");
        page.samples(caches, CacheStatistics::builds);
        page.family("epp_cache_evictions_total", "counter", "Arrays that were dropped for lack of room.");
        page.samples(caches, CacheStatistics::evictions);
    }

    private static String label(String name, String value) {
        return "{" + name + "=\""
                + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"}";
    }

    private static final class Page {
        final StringBuilder text = new StringBuilder();
        private String family = "";

        void family(String name, String type, String help) {
            family = name;
            text.append("# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n");
        }

        void sample(String suffix, Number value) {
            text.append(family + suffix + " " + value + "\n");
        }

        void samples(Map<String, CacheStatistics> caches, ToLongFunction<CacheStatistics> figure) {
            caches.forEach((id, cache) -> sample(label("repository", id), figure.applyAsLong(cache)));
        }
    }
}
