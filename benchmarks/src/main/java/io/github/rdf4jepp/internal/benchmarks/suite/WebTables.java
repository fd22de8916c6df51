package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.WebEngine.CONCURRENT;
import static io.github.rdf4jepp.internal.benchmarks.engine.WebEngine.DELAY_MILLIS;
import static io.github.rdf4jepp.internal.benchmarks.engine.WebEngine.ONE_AT_A_TIME;
import static io.github.rdf4jepp.internal.benchmarks.engine.WebEngine.ROOT;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;

import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.TripleWriter;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.io.IOException;
import java.util.List;
import java.util.Random;

/** What fetching a search's frontier concurrently gains on a slow web. */
final class WebTables {
    private static final int DOCUMENTS = 300;

    private WebTables() {}

    static List<Table> of(Workloads workloads) {
        int people = Math.max(2, (int) (DOCUMENTS * Math.min(1, workloads.scale())));
        Dataset web = Dataset.generated("web", workloads.work(), out -> write(people, out));
        String text =
                "PREFIX : <" + ROOT + "> SELECT ?name { SERVICE <urn:rdf4j-epp:web> { :p0 :knows*/:name ?name } }";
        return List.of(new Table(people + " documents on one loopback host that answers after " + DELAY_MILLIS
                        + " ms and forbids caching. The peer is the SAIL with `webHostConnections` at 1.")
                .ratio(Ratio.speedUp("Speed-up over one request at a time", CONCURRENT, ONE_AT_A_TIME)
                        .each(atLeast(5)))
                .row(new WarmQuery(Query.of("Web1", web, text).expecting(people)), CONCURRENT, ONE_AT_A_TIME));
    }

    /** A ring, so that everyone is reached, with two random acquaintances each. */
    private static void write(int people, TripleWriter out) throws IOException {
        Random random = new Random(1);
        for (int person = 0; person < people; person++) {
            out.literal(ROOT + "p" + person, ROOT + "name", "Person " + person);
            for (int friend : new int[] {(person + 1) % people, random.nextInt(people), random.nextInt(people)}) {
                out.link(ROOT + "p" + person, ROOT + "knows", ROOT + "p" + friend);
            }
        }
    }
}
