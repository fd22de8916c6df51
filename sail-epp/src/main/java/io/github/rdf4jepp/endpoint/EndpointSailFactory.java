package io.github.rdf4jepp.endpoint;

import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.config.SailConfigException;
import org.eclipse.rdf4j.sail.config.SailFactory;
import org.eclipse.rdf4j.sail.config.SailImplConfig;

/** Creates an {@link EndpointSail} for the SAIL type {@value #SAIL_TYPE}. RDF4J finds it through its service file. */
public class EndpointSailFactory implements SailFactory {
    /** The type name in repository configurations. */
    public static final String SAIL_TYPE = "epp:EndpointSail";

    @Override
    public String getSailType() {
        return SAIL_TYPE;
    }

    @Override
    public SailImplConfig getConfig() {
        return new EndpointSailConfig();
    }

    @Override
    public Sail getSail(SailImplConfig config) {
        if (config instanceof EndpointSailConfig own) {
            return own.create();
        }
        throw new SailConfigException("expected the configuration of " + SAIL_TYPE + ", found " + config.getType());
    }
}
