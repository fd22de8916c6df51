package io.github.rdf4jepp.suites;

import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.parser.ParsedOperation;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.dataset.DatasetRepository;
import org.eclipse.rdf4j.testsuite.query.parser.sparql.manifest.SPARQL10QueryComplianceTest;
import org.eclipse.rdf4j.testsuite.query.parser.sparql.manifest.SPARQL11QueryComplianceTest;
import org.eclipse.rdf4j.testsuite.query.parser.sparql.manifest.SPARQL11SyntaxComplianceTest;
import org.eclipse.rdf4j.testsuite.query.parser.sparql.manifest.SPARQL11UpdateComplianceTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtendWith;

/** The W3C SPARQL suites, as RDF4J packages them. */
@ExtendWith(NoNetwork.class)
class W3cSuitesIT {

    @Nested
    class Query10 extends SPARQL10QueryComplianceTest {
        @Override
        protected Repository newRepository() {
            return loadingItsGraphs();
        }
    }

    @Nested
    class Query11 extends SPARQL11QueryComplianceTest {
        @Override
        protected Repository newRepository() {
            return loadingItsGraphs();
        }
    }

    @Nested
    class Update11 extends SPARQL11UpdateComplianceTest {
        @Override
        protected Repository newRepository() {
            return Subject.inMemory();
        }
    }

    @Nested
    class Syntax11 extends SPARQL11SyntaxComplianceTest {
        @BeforeEach
        void registerTheParser() {
            Subject.inMemory().shutDown();
        }

        @Override
        protected ParsedOperation parseOperation(String operation, String base) {
            return QueryParserUtil.parseOperation(QueryLanguage.SPARQL, operation, base);
        }
    }

    /** Some queries name files of the suite in FROM, and expect the repository to read them. */
    private static Repository loadingItsGraphs() {
        return new DatasetRepository(Subject.inMemory());
    }
}
