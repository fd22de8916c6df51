package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.settings.Setting;
import java.util.List;

/** Finds the setting that the key of a {@code KEY=VALUE} option names. */
final class SettingNames {
    private SettingNames() {}

    /**
     * The setting with the key.
     *
     * @param owner what has the settings, for the message that lists them
     */
    static Setting<?> find(String key, String owner, List<Setting<?>> settings) {
        return settings.stream()
                .filter(setting -> setting.key().equals(key))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(owner + " has no setting " + key + "; it has " + settings));
    }
}
