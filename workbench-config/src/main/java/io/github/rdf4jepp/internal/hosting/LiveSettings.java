package io.github.rdf4jepp.internal.hosting;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.config.EppSailConfig;
import io.github.rdf4jepp.endpoint.EndpointSail;
import io.github.rdf4jepp.internal.host.HostStore;
import io.github.rdf4jepp.settings.Settings;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.config.DelegatingRepositoryImplConfig;
import org.eclipse.rdf4j.repository.manager.LocalRepositoryManager;
import org.eclipse.rdf4j.repository.sail.config.SailRepositoryConfig;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.config.DelegatingSailImplConfig;
import org.jspecify.annotations.Nullable;

/** Gives a running repository the settings of its configuration, which RDF4J reads only when it opens one. */
public final class LiveSettings {
    private LiveSettings() {}

    /** Applies what the manager has stored. A store in memory stays open, and so keeps its data. */
    public static void apply(LocalRepositoryManager manager, String id) {
        Repository repository = manager.getRepository(id);
        Optional<EppSail> sail = Layers.sail(repository);
        if (Layers.store(repository) instanceof EndpointSail) {
            repository.shutDown();
            manager.getRepository(id);
        } else if (sail.isPresent()) {
            settingsIn(manager.getRepositoryConfig(id).getRepositoryImplConfig())
                    .ifPresent(settings -> change(repository, sail.get(), settings));
        }
    }

    private static void change(Repository repository, EppSail sail, Settings settings) {
        Settings before = sail.getSettings();
        sail.setSettings(settings);
        // The cache on disk must see the store's files before the store opens them.
        if (Stream.of(Settings.CACHE_DIRECTORY, Settings.CACHE_DISK)
                        .anyMatch(setting -> !settings.get(setting).equals(before.get(setting)))
                && Layers.store(repository) instanceof Sail store
                && new HostStore(store).isOnDisk()) {
            sail.shutDown();
            sail.init();
        }
    }

    private static Optional<Settings> settingsIn(@Nullable Object layer) {
        if (layer instanceof EppSailConfig own) {
            return Optional.of(own.getSettings());
        } else if (layer instanceof SailRepositoryConfig repository) {
            return settingsIn(repository.getSailImplConfig());
        } else if (layer instanceof DelegatingRepositoryImplConfig wrapper) {
            return settingsIn(wrapper.getDelegate());
        }
        return layer instanceof DelegatingSailImplConfig sail ? settingsIn(sail.getDelegate()) : Optional.empty();
    }
}
