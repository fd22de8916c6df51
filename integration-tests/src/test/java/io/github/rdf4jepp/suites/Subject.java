package io.github.rdf4jepp.suites;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.config.EppSailConfig;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import org.eclipse.rdf4j.repository.config.RepositoryFactory;
import org.eclipse.rdf4j.repository.config.RepositoryImplConfig;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.config.SailRepositoryConfig;
import org.eclipse.rdf4j.repository.sail.config.SailRepositoryFactory;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.config.SailImplConfig;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.sail.memory.config.MemoryStoreConfig;

/** What the suites test. With {@code -Depp.bare} it is the store alone, which tells whose fault a failure is. */
final class Subject {
    private static final boolean BARE = Boolean.getBoolean("epp.bare");
    private static final long SHUTDOWN_WAIT_MILLIS = 1000;

    private Subject() {}

    static NotifyingSail over(NotifyingSail store) {
        if (BARE) {
            return store;
        }
        EppSail sail = new EppSail(store);
        sail.setReasoning(false);
        // The suites' data is too small for the default policy ever to build adjacency.
        sail.set(Settings.ADJACENCY, AdjacencyPolicy.ALWAYS);
        return sail;
    }

    static NotifyingSail with(Rules rules) {
        EppSail sail = new EppSail(new MemoryStore());
        sail.set(Settings.RULES, rules);
        return sail;
    }

    static SailRepository inMemory() {
        MemoryStore store = new MemoryStore();
        // Two update tests leave a connection open, and a store waits 20 seconds for it by default.
        store.setConnectionTimeOut(SHUTDOWN_WAIT_MILLIS);
        return new SailRepository(over(store));
    }

    /** Makes the repository from a configuration, as a server does. */
    static RepositoryFactory factory() {
        return new SailRepositoryFactory() {
            @Override
            public RepositoryImplConfig getConfig() {
                SailImplConfig store = new MemoryStoreConfig();
                return new SailRepositoryConfig(BARE ? store : new EppSailConfig(store).set(Settings.REASONING, false));
            }
        };
    }
}
