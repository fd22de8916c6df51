package io.github.rdf4jepp.suites;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.SailConnectionListener;
import org.eclipse.rdf4j.testsuite.sail.RDFNotifyingStoreTest;
import org.junit.jupiter.api.Test;

/** RDF4J's suite for statements and notifications, with the standard's order of an update's writes. */
abstract class NotifyingSuite extends RDFNotifyingStoreTest {
    /** RDF4J's version expects a deletion and an insertion for each solution in turn, an order that loses triples. */
    @Test
    @Override
    public void testUpdateQuery2() {
        List<String> heard = new ArrayList<>();
        try (SailRepositoryConnection connection = new SailRepository(sail).getConnection()) {
            connection.prepareUpdate("INSERT DATA { <urn:a> <urn:n> 1, 2 }").execute();
            ((NotifyingSailConnection) connection.getSailConnection())
                    .addConnectionListener(new SailConnectionListener() {
                        @Override
                        public void statementAdded(Statement statement) {
                            heard.add("+" + statement.getObject().stringValue());
                        }

                        @Override
                        public void statementRemoved(Statement statement) {
                            heard.add("-" + statement.getObject().stringValue());
                        }
                    });

            connection
                    .prepareUpdate("DELETE { ?s <urn:n> 1 } INSERT { ?s <urn:n> 1 } WHERE { ?s <urn:n> ?any }")
                    .execute();

            assertThat(heard).containsExactly("-1", "-1", "+1", "+1");
            assertThat(connection.size()).isEqualTo(2);
        }
    }
}
