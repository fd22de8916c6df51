package io.github.rdf4jepp.suites;

import io.github.rdf4jepp.testing.Store;
import java.nio.file.Path;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.testsuite.sail.SailConcurrencyTest;
import org.eclipse.rdf4j.testsuite.sail.SailInterruptTest;
import org.eclipse.rdf4j.testsuite.sail.SailIsolationLevelTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** RDF4J's suites for the SAIL API. */
@ExtendWith(NoNetwork.class)
class SailSuitesIT {
    @TempDir
    Path folder;

    @Nested
    class InMemory extends NotifyingSuite {
        @Override
        protected NotifyingSail createSail() {
            return Subject.over(new MemoryStore());
        }
    }

    @Nested
    class Native extends NotifyingSuite {
        @Override
        protected NotifyingSail createSail() {
            return Subject.over(Store.NATIVE.create(folder));
        }
    }

    @Nested
    class Isolation extends SailIsolationLevelTest {
        @Override
        protected NotifyingSail createSail() {
            return Subject.over(new MemoryStore());
        }
    }

    @Nested
    class Concurrency extends SailConcurrencyTest {
        @Override
        protected NotifyingSail createSail() {
            return Subject.over(new MemoryStore());
        }
    }

    @Nested
    class Interrupts extends SailInterruptTest {
        @Override
        protected NotifyingSail createSail() {
            return Subject.over(new MemoryStore());
        }
    }
}
