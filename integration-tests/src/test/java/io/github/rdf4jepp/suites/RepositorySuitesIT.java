package io.github.rdf4jepp.suites;

import java.io.File;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.testsuite.query.parser.sparql.SPARQLUpdateTest;
import org.eclipse.rdf4j.testsuite.repository.CascadeValueExceptionTest;
import org.eclipse.rdf4j.testsuite.repository.GraphQueryResultTest;
import org.eclipse.rdf4j.testsuite.repository.RDFStarSupportTest;
import org.eclipse.rdf4j.testsuite.repository.RepositoryConnectionTest;
import org.eclipse.rdf4j.testsuite.repository.RepositoryTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlAggregatesTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlDatasetTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlOrderByTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlRegexTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlSetBindingTest;
import org.eclipse.rdf4j.testsuite.repository.TupleQueryResultTest;
import org.eclipse.rdf4j.testsuite.sparql.RepositorySPARQLComplianceTestSuite;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtendWith;

/** RDF4J's suites for the Repository API and for its own SPARQL regressions. */
@ExtendWith(NoNetwork.class)
class RepositorySuitesIT {

    @Nested
    @ExtendWith(AgainstTheStandard.class)
    class Queries extends RepositorySPARQLComplianceTestSuite {
        Queries() {
            super(Subject.factory());
        }
    }

    @Nested
    class Updates extends SPARQLUpdateTest {
        @Override
        protected Repository newRepository() {
            return Subject.inMemory();
        }
    }

    @Nested
    class Connections extends RepositoryConnectionTest {
        @Override
        protected Repository createRepository(File directory) {
            return Subject.inMemory();
        }
    }

    @Nested
    class Repositories extends RepositoryTest {
        @Override
        protected Repository createRepository() {
            return Subject.inMemory();
        }
    }

    @Nested
    class RdfStar extends RDFStarSupportTest {
        @Override
        protected Repository createRepository() {
            return Subject.inMemory();
        }
    }

    @Nested
    class Aggregates extends SparqlAggregatesTest {
        @Override
        protected Repository newRepository() {
            return Subject.inMemory();
        }
    }

    @Nested
    class Datasets extends SparqlDatasetTest {
        @Override
        protected Repository newRepository() {
            return Subject.inMemory();
        }
    }

    @Nested
    class OrderBy extends SparqlOrderByTest {
        @Override
        protected Repository newRepository() {
            return Subject.inMemory();
        }
    }

    @Nested
    class Regex extends SparqlRegexTest {
        @Override
        protected Repository newRepository() {
            return Subject.inMemory();
        }
    }

    @Nested
    class SetBinding extends SparqlSetBindingTest {
        @Override
        protected Repository newRepository() {
            return Subject.inMemory();
        }
    }

    @Nested
    class TupleResults extends TupleQueryResultTest {
        @Override
        protected Repository newRepository() {
            return Subject.inMemory();
        }
    }

    @Nested
    class GraphResults extends GraphQueryResultTest {
        @Override
        protected Repository newRepository() {
            return Subject.inMemory();
        }
    }

    @Nested
    class ValueErrors extends CascadeValueExceptionTest {
        @Override
        protected Repository newRepository() {
            return Subject.inMemory();
        }
    }
}
