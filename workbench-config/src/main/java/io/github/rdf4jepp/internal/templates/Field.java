package io.github.rdf4jepp.internal.templates;

import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.settings.Setting;
import io.github.rdf4jepp.settings.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * One variable of a template, as a form shows it.
 *
 * @param name the variable, which for a setting is its key
 * @param values the template's suggestions, the default first; more than one make a closed choice
 */
public record Field(String name, List<String> values) {
    private static final Properties TEXTS = Resources.properties(Field.class, "fields.properties");

    /** The name as words: {@code cacheMemory} is "Cache memory". */
    public String label() {
        if (Character.isUpperCase(name.charAt(0))) {
            return name;
        }
        String words = name.replaceAll("\\p{Upper}", " $0").toLowerCase(Locale.ROOT);
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    /** What the field means. */
    public String help() {
        return TEXTS.getProperty(name + ".help", "");
    }

    /** Whether what is typed should be hidden. */
    public boolean isSecret() {
        return Boolean.parseBoolean(TEXTS.getProperty(name + ".secret"));
    }

    /** What the field holds at first. */
    public String initialValue() {
        return values.isEmpty() ? "" : values.get(0);
    }

    /** The values to choose from, or none if the field is free text. */
    public List<String> choices() {
        return values.size() > 1 ? values : List.of();
    }

    /** What holds while the field is empty. */
    public String placeholder() {
        String settingDefault = Stream.concat(Settings.all().stream(), EndpointSettings.all().stream())
                .filter(setting -> setting.key().equals(name))
                .map(Field::printDefault)
                .findFirst()
                .orElse(initialValue());
        return TEXTS.getProperty(name + ".placeholder", settingDefault);
    }

    /** Refuses what RDF4J would accept now and fail on when it first opens the repository. */
    void check(String value) {
        String pattern = TEXTS.getProperty(name + ".pattern");
        if (pattern != null && !value.matches(pattern)) {
            throw new IllegalArgumentException(name + " cannot be '" + value + "'. " + help());
        }
    }

    static <T> String printDefault(Setting<T> setting) {
        return setting.print(setting.defaultValue());
    }
}
