package io.github.rdf4jepp.internal.hosting;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.config.EppSailConfig;
import io.github.rdf4jepp.endpoint.EndpointSail;
import io.github.rdf4jepp.settings.Setting;
import io.github.rdf4jepp.settings.Settings;
import java.util.List;
import java.util.Optional;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.config.DelegatingRepositoryImplConfig;
import org.eclipse.rdf4j.repository.manager.LocalRepositoryManager;
import org.eclipse.rdf4j.repository.sail.config.SailRepositoryConfig;
import org.eclipse.rdf4j.sail.config.DelegatingSailImplConfig;
import org.jspecify.annotations.Nullable;

/** Gives a running repository the settings of its configuration, which RDF4J reads only when it opens one. */
public final class LiveSettings {
    /** A store reads these only as it opens, and to close one under its users would fail their queries and transactions. */
    public static final List<Setting<?>> AT_START =
            List.of(Settings.CACHE_DIRECTORY, Settings.CACHE_DISK, Settings.PRELOAD);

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
                    .ifPresent(sail.get()::setSettings);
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
