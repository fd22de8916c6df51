package io.github.rdf4jepp.suites;

import io.github.rdf4jepp.settings.Rules;
import java.io.File;
import java.util.Set;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.testsuite.repository.RDFSchemaRepositoryConnectionTest;
import org.eclipse.rdf4j.testsuite.sail.InferencingTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The suites that expect RDFS inferences, under the rule set {@code rdfs}. */
@ExtendWith(NoNetwork.class)
class RdfsSuitesIT {
    @Nested
    class Inferencing extends InferencingTest {
        @Override
        protected Sail createSail() {
            return Subject.with(Rules.RDFS);
        }
    }

    /** Four tests expect every inference in the unnamed context. RDF4J disables them for its own inferencer too. */
    static final class InferencesKeepTheirContext implements ExecutionCondition {
        private static final Set<String> SKIPPED = Set.of(
                "testQueryDefaultGraph",
                "testDeleteDefaultGraph",
                "testContextStatementsNotDuplicated",
                "testContextStatementsNotDuplicated2");

        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            return context.getTestMethod()
                            .filter(test -> SKIPPED.contains(test.getName()))
                            .isPresent()
                    ? ConditionEvaluationResult.disabled("it expects every inference in the unnamed context")
                    : ConditionEvaluationResult.enabled("it holds for inferences that keep their context");
        }
    }

    @Nested
    @ExtendWith(InferencesKeepTheirContext.class)
    class Connections extends RDFSchemaRepositoryConnectionTest {
        @Override
        protected Repository createRepository(File directory) {
            return new SailRepository(Subject.with(Rules.RDFS));
        }
    }
}
