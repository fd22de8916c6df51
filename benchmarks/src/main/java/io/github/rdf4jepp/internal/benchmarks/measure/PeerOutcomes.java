package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The peers' latest rows and times, kept in the work folder so that tuning the SAIL need not wait for them. */
public final class PeerOutcomes {
    private final Path file;

    /** Each outcome is of the data that had this checksum. */
    private record Key(Measurement measurement, String checksum) implements Serializable {}

    private record Saved(Map<Key, Outcome> outcomes) implements Serializable {}

    public PeerOutcomes(Path work) {
        file = work.resolve("peer-outcomes");
    }

    /** Keeps the peers' outcomes among these, in place of earlier ones. */
    public void remember(Map<Measurement, Outcome> outcomes) throws IOException {
        Map<Key, Outcome> saved = new HashMap<>(read());
        keys(outcomes.keySet()).forEach((measurement, key) -> {
            Outcome outcome = outcomes.get(measurement);
            if (outcome != null && outcome.kind() != Outcome.Kind.FAILED) {
                saved.put(key, outcome);
            }
        });
        Job.write(new Saved(saved), file);
    }

    /** What is known of the peers' measurements among these. */
    public Map<Measurement, Outcome> recall(Collection<Measurement> measurements) throws IOException {
        Map<Key, Outcome> saved = read();
        Map<Measurement, Outcome> known = new LinkedHashMap<>();
        keys(measurements).forEach((measurement, key) -> {
            Outcome outcome = saved.get(key);
            if (outcome != null) {
                known.put(measurement, outcome);
            }
        });
        return known;
    }

    private static Map<Measurement, Key> keys(Collection<Measurement> measurements) throws IOException {
        Map<Dataset, String> checksums = new HashMap<>();
        Map<Measurement, Key> keys = new LinkedHashMap<>();
        for (Measurement measurement : measurements) {
            Dataset dataset = measurement.task().query().dataset();
            if (!measurement.side().isOurs() && Files.exists(Path.of(dataset.file()))) {
                String checksum = checksums.get(dataset);
                if (checksum == null) {
                    checksum = dataset.checksum();
                    checksums.put(dataset, checksum);
                }
                keys.put(measurement, new Key(measurement, checksum));
            }
        }
        return keys;
    }

    private Map<Key, Outcome> read() {
        try {
            return Job.read(Saved.class, file).outcomes();
        } catch (IOException absentOrFromAnotherBuild) {
            return Map.of();
        }
    }
}
