package io.github.rdf4jepp.config;

import io.github.rdf4jepp.settings.Setting;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;

/** The vocabulary of the SAIL's configuration. */
public final class EppSailSchema {
    /** The namespace of every setting. */
    public static final String NAMESPACE = "urn:rdf4j-epp:config:";

    private EppSailSchema() {}

    /** The property that holds a setting. */
    public static IRI property(Setting<?> setting) {
        return Values.iri(NAMESPACE, setting.key());
    }
}
