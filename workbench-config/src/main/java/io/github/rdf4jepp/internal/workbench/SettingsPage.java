package io.github.rdf4jepp.internal.workbench;

import io.github.rdf4jepp.internal.hosting.LiveSettings;
import io.github.rdf4jepp.internal.templates.Field;
import io.github.rdf4jepp.internal.templates.RepositorySettings;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.rdf4j.repository.manager.LocalRepositoryManager;
import org.eclipse.rdf4j.repository.manager.RepositoryManager;

/** Changes the settings of a repository that is running. */
final class SettingsPage {
    private static final String FORGET = "forget-secrets";

    private SettingsPage() {}

    static Page form(Visit visit) {
        RepositorySettings settings = stored(visit);
        Map<String, String> values = new HashMap<>(settings.values());
        if (visit.isPost()) {
            values.putAll(changes(visit, settings));
        }
        Page page = Page.titled(visit, "Settings", FormFacts.form(Map.of(), settings.fields(), values));
        return visit.parameters().containsKey("applied")
                ? page.with(Findings.notice("The settings are saved, and apply now."))
                : page;
    }

    static Page apply(Visit visit) throws IOException {
        RepositorySettings settings = stored(visit);
        RepositoryManager manager = visit.server().manager();
        manager.addRepositoryConfig(settings.with(changes(visit, settings)));
        // A Server does this itself.
        if (manager instanceof LocalRepositoryManager folder) {
            LiveSettings.apply(folder, visit.repositoryId());
        }
        return Page.redirect(visit, "settings?applied=true");
    }

    private static RepositorySettings stored(Visit visit) {
        // Says so if there is no such repository.
        visit.repository();
        return new RepositorySettings(visit.server().manager().getRepositoryConfig(visit.repositoryId()));
    }

    /** The form does not show secrets, so a field that comes back as it was shown keeps what it had. */
    private static Map<String, String> changes(Visit visit, RepositorySettings settings) {
        Map<String, String> changes = new HashMap<>(visit.parameters());
        if (!changes.containsKey(FORGET)) {
            for (Field field : settings.fields()) {
                String stored = settings.values().getOrDefault(field.name(), "");
                changes.remove(field.name(), field.isSecret() ? "" : FormFacts.withoutLogin(stored));
            }
        }
        return changes;
    }
}
