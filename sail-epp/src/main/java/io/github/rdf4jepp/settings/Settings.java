package io.github.rdf4jepp.settings;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;
import org.jspecify.annotations.Nullable;

/** An immutable choice of values, and the list of settings that there are. */
public final class Settings {
    private static final List<Setting<?>> ALL = new ArrayList<>();

    /** Whether calls with {@code includeInferred} answer on the closure. */
    public static final Setting<Boolean> REASONING = define("reasoning", true, Settings::readFlag, String::valueOf);

    /** What reasoning concludes. */
    public static final Setting<Rules> RULES = define("rules", Rules.RHO_DF, Rules::parse, Rules::toString);

    /** Whether each {@code sh:rule} in the schema's graphs applies too. */
    public static final Setting<Boolean> SHACL_RULES = define("shaclRules", false, Settings::readFlag, String::valueOf);

    /** The graphs that hold the schema. Empty means the whole repository. */
    public static final Setting<List<IRI>> SCHEMA_GRAPHS =
            define("schemaGraphs", List.of(), text -> readList(text, Settings::readIri), Settings::printList);

    /** The most memory for the adjacency that queries share. A quarter of the heap by default. */
    public static final Setting<ByteSize> CACHE_MEMORY =
            define("cacheMemory", ByteSize.heapOver(4), ByteSize::parse, ByteSize::toString);

    /**
     * The folder in which that cache outlasts the process, and grows beyond the heap. It is for one NativeStore or
     * LmdbStore, and is read when the SAIL starts. Empty means none.
     */
    public static final Setting<String> CACHE_DIRECTORY =
            define("cacheDirectory", "", Settings::readFolder, String::valueOf);

    /** The most room for the files in that folder. With 0 it is not used. */
    public static final Setting<ByteSize> CACHE_DISK =
            define("cacheDisk", new ByteSize(16L << 30), ByteSize::parse, ByteSize::toString);

    /** The most memory for one query. A third of the heap by default. */
    public static final Setting<ByteSize> QUERY_MEMORY =
            define("queryMemory", ByteSize.heapOver(3), ByteSize::parse, ByteSize::toString);

    /** The most threads that one query runs on, its caller's included. The number of cores by default. */
    public static final Setting<Integer> THREADS =
            defineCount("threads", Runtime.getRuntime().availableProcessors(), 1);

    /** When adjacency arrays are built. */
    public static final Setting<AdjacencyPolicy> ADJACENCY =
            define("adjacency", AdjacencyPolicy.AUTO, AdjacencyPolicy::parse, AdjacencyPolicy::toString);

    /** The predicates whose adjacency is built in the background when the SAIL starts. */
    public static final Setting<List<IRI>> PRELOAD =
            define("preload", List.of(), text -> readList(text, Settings::readIri), Settings::printList);

    /** Whether {@code SERVICE <urn:rdf4j-epp:web>} may look IRIs up on the Web. */
    public static final Setting<Boolean> WEB = define("web", false, Settings::readFlag, String::valueOf);

    /** The only hosts that look-ups may reach, each as {@code host} or {@code host:port}. Empty means public hosts. */
    public static final Setting<List<String>> WEB_ALLOW =
            define("webAllow", List.of(), text -> readList(text, Settings::readHost), Settings::printList);

    /** The most documents that one query may look up. */
    public static final Setting<Integer> WEB_MAX_DOCUMENTS = defineCount("webMaxDocuments", 10_000, 1);

    /** The most bytes, after decompression, that one query may read from the Web. */
    public static final Setting<ByteSize> WEB_MAX_BYTES =
            define("webMaxBytes", new ByteSize(128 << 20), ByteSize::parse, ByteSize::toString);

    /** The most redirects that one look-up may follow. */
    public static final Setting<Integer> WEB_MAX_REDIRECTS = defineCount("webMaxRedirects", 10, 0);

    /** For how many seconds after its first look-up a query may go on fetching. */
    public static final Setting<Integer> WEB_MAX_SECONDS = defineCount("webMaxSeconds", 300, 1);

    /** The most seconds for one request, from connecting to the last byte. */
    public static final Setting<Integer> WEB_REQUEST_SECONDS = defineCount("webRequestSeconds", 30, 1);

    /** The most requests that one query has open to one host. */
    public static final Setting<Integer> WEB_HOST_CONNECTIONS = defineCount("webHostConnections", 8, 1);

    /** The most memory for the HTTP responses that are kept between queries. */
    public static final Setting<ByteSize> WEB_CACHE_MEMORY =
            define("webCacheMemory", new ByteSize(32 << 20), ByteSize::parse, ByteSize::toString);

    /** Whether look-ups obey each site's robots.txt. */
    public static final Setting<Boolean> WEB_ROBOTS = define("webRobots", false, Settings::readFlag, String::valueOf);

    /** A mail address or URL for the {@code User-Agent} of requests to the Web and to endpoints. Empty means none. */
    public static final Setting<String> CONTACT = define("contact", "", Settings::readContact, String::valueOf);

    /** Every setting at its default. */
    public static final Settings DEFAULTS = new Settings(Map.of());

    private final Map<Setting<?>, Object> chosen;

    private Settings(Map<Setting<?>, Object> chosen) {
        this.chosen = chosen;
    }

    /** Every setting that there is. */
    public static List<Setting<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    /** The chosen value, or else the default. */
    @SuppressWarnings("unchecked") // with() is the only writer, and it pairs each setting with its own type
    public <T> T get(Setting<T> setting) {
        return (T) chosen.getOrDefault(setting, setting.defaultValue());
    }

    /** Whether a value was chosen. Some defaults follow the machine, so only chosen values are exported. */
    public boolean isChosen(Setting<?> setting) {
        return chosen.containsKey(setting);
    }

    /**
     * These settings with one changed.
     *
     * @throws IllegalArgumentException naming the setting, if a configuration could not hold the value
     */
    public <T> Settings with(Setting<T> setting, T value) {
        Map<Setting<?>, Object> changed = new HashMap<>(chosen);
        // The round trip validates the value and copies a mutable one.
        changed.put(setting, setting.parse(setting.print(Objects.requireNonNull(value, setting.key()))));
        return new Settings(changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that && chosen.equals(that.chosen);
    }

    @Override
    public int hashCode() {
        return chosen.hashCode();
    }

    @Override
    public String toString() {
        return chosen.toString();
    }

    private static <T> Setting<T> define(
            String key, T defaultValue, Function<String, T> reader, Function<T, String> printer) {
        Setting<T> setting = new Setting<>(key, defaultValue, reader, printer);
        ALL.add(setting);
        return setting;
    }

    private static Setting<Integer> defineCount(String key, int defaultValue, int least) {
        Setting<Integer> setting = count(key, defaultValue, least);
        ALL.add(setting);
        return setting;
    }

    static Setting<Integer> count(String key, int defaultValue, int least) {
        return new Setting<>(key, defaultValue, text -> readCount(text, least), String::valueOf);
    }

    private static int readCount(String text, int least) {
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least) {
            throw new IllegalArgumentException("write a whole number from " + least + " to 999999999");
        }
        return Integer.parseInt(text);
    }

    private static String readHost(String text) {
        if (!text.matches("([\\p{L}\\p{N}_.-]+|\\[[\\p{XDigit}:.]+])(:\\d{1,5})?")) {
            throw new IllegalArgumentException(
                    text + " is not a host; write it as example.org, localhost:8000 or [::1]");
        }
        return text;
    }

    private static String readFolder(String text) {
        return Path.of(text).toString();
    }

    private static String readContact(String text) {
        if (!text.matches("\\p{Print}{0,200}")) {
            throw new IllegalArgumentException("write a mail address or URL in at most 200 printable ASCII characters");
        }
        return text;
    }

    static boolean readFlag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw new IllegalArgumentException("write true or false");
        };
    }

    private static IRI readIri(String text) {
        String bare = text.startsWith("<") && text.endsWith(">") ? text.substring(1, text.length() - 1) : text;
        try {
            if (new ParsedIRI(bare).isAbsolute()) {
                return Values.iri(bare);
            }
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(text + " is not an IRI: " + e.getReason(), e);
        }
        throw new IllegalArgumentException(text + " is not an absolute IRI");
    }

    private static <T> List<T> readList(String text, Function<String, T> reader) {
        return text.isEmpty()
                ? List.of()
                : Stream.of(text.split("\\s+")).map(reader).distinct().toList();
    }

    private static String printList(List<?> values) {
        return values.stream().map(Object::toString).collect(Collectors.joining(" "));
    }
}
