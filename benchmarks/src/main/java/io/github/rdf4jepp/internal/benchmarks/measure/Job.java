package io.github.rdf4jepp.internal.benchmarks.measure;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/**
 * What one JVM is to measure, all on one engine. It and the outcomes pass as files in a scratch folder, so that what
 * was measured survives the JVM's sudden end.
 */
record Job(List<Measurement> measurements, Protocol protocol, String work) implements Serializable {
    void write(Path scratch) throws IOException {
        write(this, scratch.resolve("job"));
    }

    static Job read(Path scratch) throws IOException {
        return read(Job.class, scratch.resolve("job"));
    }

    static void writeOutcome(Path scratch, int index, Outcome outcome) throws IOException {
        write(outcome, scratch.resolve("outcome-" + index));
    }

    /** The outcomes so far, in the order of the measurements. */
    static List<Outcome> readOutcomes(Path scratch) throws IOException {
        List<Outcome> outcomes = new ArrayList<>();
        while (Files.exists(scratch.resolve("outcome-" + outcomes.size()))) {
            outcomes.add(read(Outcome.class, scratch.resolve("outcome-" + outcomes.size())));
        }
        return outcomes;
    }

    static void write(Serializable value, Path file) throws IOException {
        Path partial = Path.of(file + ".partial");
        try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(partial))) {
            out.writeObject(value);
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }

    static <T> T read(Class<T> type, Path file) throws IOException {
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(file))) {
            return type.cast(in.readObject());
        } catch (ClassNotFoundException e) {
            throw new IOException(file + " is from another build", e);
        }
    }
}
