package io.github.rdf4jepp.internal.install;

import io.github.rdf4jepp.internal.templates.Vocabulary;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A release line of RDF4J, such as 4.3. */
record Release(int major, int minor) {
    static final Release OLDEST = new Release(4, 1);
    static final Release RDF4J_5 = new Release(5, 0);
    static final Release RDF4J_6 = new Release(6, 0);
    static final Release BEYOND_NEWEST = new Release(7, 0);

    private static final Pattern VERSION = Pattern.compile("(\\d{1,4})\\.(\\d{1,4})\\b.*");

    /** The line of a version, if the plugin is made for it. */
    static Optional<Release> accepted(String version) {
        Matcher parts = VERSION.matcher(version);
        return parts.matches()
                ? Optional.of(new Release(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))))
                        .filter(line -> line.isWithin(OLDEST, BEYOND_NEWEST))
                : Optional.empty();
    }

    boolean isWithin(Release first, Release beyondLast) {
        return !isBefore(first) && isBefore(beyondLast);
    }

    /** The vocabulary of its repository configurations. */
    Vocabulary vocabulary() {
        return isBefore(RDF4J_5) ? Vocabulary.RDF4J_4 : Vocabulary.RDF4J_5;
    }

    boolean isBefore(Release other) {
        return major < other.major || (major == other.major && minor < other.minor);
    }
}
