package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Path;

/** Two engines that share a JVM, each with its own store, so that they can take turns. It opens as the subject. */
public record Pair(Engine subject, Engine peer) implements Engine {
    @Override
    public String id() {
        return subject.id() + "+" + peer.id();
    }

    @Override
    public String title() {
        return subject.title();
    }

    @Override
    public void prepare(Dataset dataset, Path work) throws IOException {
        subject.prepare(dataset, work);
        peer.prepare(dataset, work);
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        return subject.open(dataset, work, scratch);
    }

    @Override
    public boolean isOurs() {
        return subject.isOurs();
    }

    @Override
    public void takeTurn() {
        subject.takeTurn();
    }
}
