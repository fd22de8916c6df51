package io.github.rdf4jepp;

import io.github.rdf4jepp.settings.Setting;
import io.github.rdf4jepp.settings.Settings;
import java.util.Objects;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailWrapper;

/** A stacking SAIL that adds extended property paths and query-time ρdf reasoning to the store below it. */
public class EppSail extends NotifyingSailWrapper {
    private volatile Settings settings = Settings.DEFAULTS;

    /** A SAIL whose store is yet to be set. */
    public EppSail() {}

    /** A SAIL over the given store. */
    public EppSail(NotifyingSail store) {
        super(store);
    }

    /** The current settings. */
    public Settings getSettings() {
        return settings;
    }

    /** Replaces every setting, for the queries that start from now on. */
    public synchronized void setSettings(Settings settings) {
        this.settings = Objects.requireNonNull(settings);
    }

    /** Changes one setting, for the queries that start from now on. */
    public synchronized <T> void set(Setting<T> setting, T value) {
        setSettings(settings.with(setting, value));
    }

    /** Turns ρdf reasoning on or off. It is on by default. */
    public void setReasoning(boolean reasoning) {
        set(Settings.REASONING, reasoning);
    }

    /** Whether calls with {@code includeInferred} answer on the ρdf closure. */
    public boolean isReasoning() {
        return settings.get(Settings.REASONING);
    }
}
