package io.github.rdf4jepp.settings;

import java.util.function.Function;

/**
 * One setting: its key in a repository configuration, its default, and how its value reads and prints as text.
 *
 * @param <T> the type of the value
 */
public final class Setting<T> {
    private final String key;
    private final T defaultValue;
    private final Function<String, T> reader;
    private final Function<T, String> printer;

    Setting(String key, T defaultValue, Function<String, T> reader, Function<T, String> printer) {
        this.key = key;
        this.defaultValue = defaultValue;
        this.reader = reader;
        this.printer = printer;
    }

    /** The local name in the configuration namespace, which error messages also use. */
    public String key() {
        return key;
    }

    /** The value that holds unless another is given. */
    public T defaultValue() {
        return defaultValue;
    }

    /**
     * Reads a value.
     *
     * @throws IllegalArgumentException naming this setting, if the text is no value for it
     */
    public T parse(String text) {
        try {
            return reader.apply(text.strip());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("setting " + key + " cannot be '" + text + "': " + e.getMessage(), e);
        }
    }

    /** The text that {@link #parse} reads back as this value. */
    public String print(T value) {
        return printer.apply(value);
    }

    @Override
    public String toString() {
        return key;
    }
}
