package io.github.rdf4jepp.internal.host;

import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;

/**
 * Refuses a version of RDF4J that lacks a private part without which answers could be silently wrong. The parts that only
 * make the SAIL faster, {@link StoreIds} and {@link FlushedSnapshot}, are left unused where they are not known.
 */
public final class HostCheck {
    private HostCheck() {}

    /**
     * Runs the check.
     *
     * @throws SailException naming the part
     */
    public static void run() {
        if (ByName.field(StrictStrategy.class, AddedOptimizers.PIPELINE) == null) {
            throw ByName.lacks(
                    EvaluationStrategy.class, "pipeline to read, so an application's optimizers would not run");
        }
        if (Fingerprint.of(new Slice(new SingletonSet(), 0, 1))
                == Fingerprint.of(new Slice(new SingletonSet(), 0, 2))) {
            throw ByName.lacks(Slice.class, "fields to read, so a change to a parsed query would go unnoticed");
        }
    }
}
