package io.github.rdf4jepp.suites;

import java.io.IOException;
import org.eclipse.rdf4j.testsuite.repository.OptimisticIsolationTest;
import org.junit.AfterClass;
import org.junit.BeforeClass;

/** RDF4J's suite for conflicts between transactions, which is written for JUnit 4. */
public class OptimisticIsolationIT extends OptimisticIsolationTest {
    @BeforeClass
    public static void useTheSail() throws IOException {
        setRepositoryFactory(Subject.factory());
    }

    @AfterClass
    public static void deleteTheLastFolder() throws IOException {
        setRepositoryFactory(null);
    }
}
