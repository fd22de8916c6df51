package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.endpoint.SparqlTranslator;
import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.algebra.Algebra;

/** Section 8.1 of the paper: the time to translate ever longer paths, against Jena's to read the translation. */
final class TranslationTables {
    private static final int SHORT = 8;
    private static final int LONG = 64;
    private static final int WARM_UP_ROUNDS = 2000;

    /** The paper does not print its four, so these follow its description: the last has every construct. */
    private static final List<String> EXPRESSIONS = List.of(
            "(:country/^:country) ~ (:region/^:region)",
            "(:country/^:country) & (:region/^:region)",
            ":party && TP(_o, :founded && T(_o < 2010))",
            "((:country/^:country) ~ (:region/^:region)) & ((:party || !:mayor) && TP(_o, :founded && T(_o < 2010))/^:party)");

    /** Neither runs the query, so neither has rows. */
    private enum Stage implements Engine {
        TRANSLATE("translate", "Translation"),
        JENA_COMPILE("jena-compile", "Jena's parse and compile");

        private final String id;
        private final String title;

        Stage(String id, String title) {
            this.id = id;
            this.title = title;
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public boolean isOurs() {
            return this == TRANSLATE;
        }

        @Override
        public String title() {
            return title;
        }

        @Override
        public Session open(Dataset dataset, Path work, Path scratch) {
            // Otherwise the first rows would pay for compiling the code that all rows share.
            List<Operation> all = EXPRESSIONS.stream()
                    .map(expression -> operation(query(expression, SHORT)))
                    .toList();
            for (int round = 0; round < WARM_UP_ROUNDS; round++) {
                all.forEach(operation -> operation.run(Operation.NO_LIMIT));
            }
            return this::operation;
        }

        private Operation operation(String text) {
            String standard = SparqlTranslator.translate(text, null, false);
            return limit -> {
                Object result = this == TRANSLATE
                        ? SparqlTranslator.translate(text, null, false)
                        : Algebra.compile(QueryFactory.create(standard));
                return Answer.counted(result == null ? 0 : 1);
            };
        }
    }

    private TranslationTables() {}

    static List<Table> of(Workloads workloads) {
        Dataset none = Dataset.generated("no data", workloads.work(), triples -> {});
        Table cost = new Table("Checking and translating a sequence of copies of an expression, from text to text.")
                .ratio(Ratio.cost("Time ÷ Jena's", Stage.TRANSLATE, Stage.JENA_COMPILE)
                        .each(atMost(1)));
        Table growth = new Table("The same times, by length. Linear growth is a factor of " + LONG / SHORT + ".")
                .ratio(Ratio.cost("Growth", LONG + " steps", SHORT + " steps").each(atMost(1.25 * LONG / SHORT)));
        for (int i = 0; i < EXPRESSIONS.size(); i++) {
            String name = "T" + (i + 1);
            for (int steps : List.of(SHORT, LONG)) {
                WarmQuery task = new WarmQuery(Query.of(name + "x" + steps, none, query(EXPRESSIONS.get(i), steps)));
                cost.row(name + ", " + steps + " steps", task, Stage.values());
                growth.cell(name, steps + " steps", new Measurement(Stage.TRANSLATE, task));
            }
        }
        return List.of(cost, growth);
    }

    private static String query(String expression, int steps) {
        String path = String.join("/", Collections.nCopies(steps, "(" + expression + ")"));
        return "PREFIX : <http://example.org/> SELECT ?x ?y { ?x " + path + " ?y }";
    }
}
