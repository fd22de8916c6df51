package io.github.rdf4jepp.internal.templates;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** Reads the files that are packaged beside a class. */
public final class Resources {
    private Resources() {}

    /** A file in UTF-8. */
    public static String text(Class<?> neighbour, String name) {
        try (InputStream in = Objects.requireNonNull(neighbour.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A properties file in UTF-8. */
    public static Properties properties(Class<?> neighbour, String name) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(text(neighbour, name)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return properties;
    }
}
