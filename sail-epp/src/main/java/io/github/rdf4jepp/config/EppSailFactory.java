package io.github.rdf4jepp.config;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.internal.parser.EppParserFactory;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.config.SailConfigException;
import org.eclipse.rdf4j.sail.config.SailFactory;
import org.eclipse.rdf4j.sail.config.SailImplConfig;

/** Creates an {@link EppSail} for the SAIL type {@value #SAIL_TYPE}. RDF4J finds it through its service file. */
public class EppSailFactory implements SailFactory {
    /** The type name in repository configurations. */
    public static final String SAIL_TYPE = "epp:EppSail";

    /** Extends the parser at once, so that a Server gives a clear error before any such repository is open. */
    public EppSailFactory() {
        EppParserFactory.install();
    }

    @Override
    public String getSailType() {
        return SAIL_TYPE;
    }

    @Override
    public SailImplConfig getConfig() {
        return new EppSailConfig();
    }

    @Override
    public Sail getSail(SailImplConfig config) throws SailConfigException {
        if (!SAIL_TYPE.equals(config.getType())) {
            throw new SailConfigException("expected the SAIL type " + SAIL_TYPE + ", found " + config.getType());
        }
        EppSail sail = new EppSail();
        if (config instanceof EppSailConfig own) {
            sail.setSettings(own.getSettings());
        }
        return sail;
    }
}
