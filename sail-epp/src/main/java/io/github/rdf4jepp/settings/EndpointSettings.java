package io.github.rdf4jepp.settings;

import java.util.List;

/** The settings that only a SAIL over a remote endpoint has. */
public final class EndpointSettings {
    /** The most look-ups in one request. */
    public static final Setting<Integer> BATCH_SIZE = Settings.count("batchSize", 500, 1);

    /** The most seconds for one request, from connecting to the last byte, and for one wait before a retry. */
    public static final Setting<Integer> REQUEST_SECONDS = Settings.count("requestSeconds", 60, 1);

    /** How often a request is sent again after status 429 or 503. */
    public static final Setting<Integer> RETRIES = Settings.count("retries", 3, 0);

    /** Whether a query that has a translation is sent whole. If not, the endpoint gets only look-ups. */
    public static final Setting<Boolean> TRANSLATE =
            new Setting<>("translate", true, Settings::readFlag, String::valueOf);

    private EndpointSettings() {}

    /** Every setting that such a SAIL reads: five of {@link Settings}, and these. */
    public static List<Setting<?>> all() {
        return List.of(
                Settings.REASONING,
                Settings.RULES,
                Settings.SCHEMA_GRAPHS,
                Settings.QUERY_MEMORY,
                BATCH_SIZE,
                REQUEST_SECONDS,
                RETRIES,
                TRANSLATE,
                Settings.CONTACT);
    }
}
