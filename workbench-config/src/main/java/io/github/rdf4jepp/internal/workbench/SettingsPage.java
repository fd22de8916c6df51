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

    private static final String APPLIED = "applied";

    private SettingsPage() {}

    static Page form(Visit visit) {
        RepositorySettings settings = stored(visit);
        Map<String, String> values = new HashMap<>(settings.values());
        if (visit.isPost()) {
            values.putAll(changes(visit, settings));
        }
        Page page = Page.titled(visit, "Settings", FormFacts.form(Map.of(), settings.fields(), values));
        return switch (visit.parameter(APPLIED)) {
            case "all" -> page.with(Findings.notice("The settings are saved, and apply now."));
            case "some" ->
                page.with(Findings.notice("The settings are saved, and apply now. Those of " + LiveSettings.AT_START
                        + " wait for the next start."));
            default -> page;
        };
    }

    static Page apply(Visit visit) throws IOException {
        RepositorySettings settings = stored(visit);
        RepositoryManager manager = visit.server().manager();
        Map<String, String> changes = changes(visit, settings);
        manager.addRepositoryConfig(settings.with(changes));
        // A Server does this itself.
        if (manager instanceof LocalRepositoryManager folder) {
            LiveSettings.apply(folder, visit.repositoryId());
        }
        boolean someWait = LiveSettings.AT_START.stream().anyMatch(setting -> changes.containsKey(setting.key()));
        return Page.redirect(visit, "settings?" + APPLIED + "=" + (someWait ? "some" : "all"));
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
