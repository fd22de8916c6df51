package io.github.rdf4jepp.endpoint;

import io.github.rdf4jepp.internal.endpoint.EndpointConnection;
import io.github.rdf4jepp.internal.endpoint.Remote;
import io.github.rdf4jepp.internal.endpoint.client.Address;
import io.github.rdf4jepp.internal.endpoint.client.Credentials;
import io.github.rdf4jepp.internal.endpoint.client.Endpoint;
import io.github.rdf4jepp.internal.parser.EppParserFactory;
import io.github.rdf4jepp.internal.reasoning.ruleset.Inquiry;
import io.github.rdf4jepp.internal.xml.ServiceResultParsers;
import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Setting;
import io.github.rdf4jepp.settings.Settings;
import java.util.Objects;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolverClient;
import org.eclipse.rdf4j.repository.sparql.federation.SPARQLServiceResolver;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.helpers.AbstractSail;
import org.jspecify.annotations.Nullable;

/**
 * A read-only SAIL that gives extended paths and ρdf reasoning over a remote SPARQL 1.1 endpoint.
 *
 * <pre>{@code
 * Repository repository = new SailRepository(new EndpointSail("http://localhost:3030/data/sparql"));
 * }</pre>
 *
 * <p>A query is sent as one standard query where that is exact. Otherwise it runs here, on triples that are fetched in
 * batches. Creating one extends the JVM's SPARQL parser, as creating an {@code EppSail} does.
 */
public class EndpointSail extends AbstractSail implements FederatedServiceResolverClient {
    private final Address address;
    private volatile Settings settings = Settings.DEFAULTS;
    private volatile Credentials credentials = Credentials.NONE;
    private volatile @Nullable FederatedServiceResolver services;
    private volatile @Nullable SPARQLServiceResolver ownServices;
    private volatile @Nullable Endpoint endpoint;

    /**
     * A SAIL over the endpoint at the URL.
     *
     * @throws IllegalArgumentException unless it is an HTTP or HTTPS URL without credentials
     */
    public EndpointSail(String url) {
        address = Address.of(url);
        EppParserFactory.install();
        ServiceResultParsers.install();
        setSupportedIsolationLevels(IsolationLevels.NONE, IsolationLevels.READ_COMMITTED);
        setDefaultIsolationLevel(IsolationLevels.READ_COMMITTED);
    }

    /** The current settings. */
    public Settings getSettings() {
        return settings;
    }

    /**
     * Changes one setting, for the queries that start from now on.
     *
     * @throws IllegalArgumentException if it is not among {@link EndpointSettings#all}, or is {@link Rules#OWL_RL}
     */
    public synchronized <T> void set(Setting<T> setting, T value) {
        if (!EndpointSettings.all().contains(setting)) {
            throw new IllegalArgumentException(
                    "an endpoint has no setting " + setting + "; it has " + EndpointSettings.all());
        }
        if (value == Rules.OWL_RL) {
            throw new IllegalArgumentException(Inquiry.NOT_OVER_ENDPOINTS);
        }
        settings = settings.with(setting, value);
    }

    /** Turns ρdf reasoning on or off. It is on by default. */
    public void setReasoning(boolean reasoning) {
        set(Settings.REASONING, reasoning);
    }

    /** Authenticates as a user, by HTTP Basic, or by Digest if the endpoint asks for that. */
    public void setUsernameAndPassword(String username, String password) {
        credentials = new Credentials(Objects.requireNonNull(username), Objects.requireNonNull(password));
    }

    /** Authenticates by a bearer token, in place of a user. */
    public void setToken(String token) {
        credentials = Credentials.token(token);
    }

    @Override
    public void setFederatedServiceResolver(FederatedServiceResolver resolver) {
        services = resolver;
    }

    @Override
    public @Nullable FederatedServiceResolver getFederatedServiceResolver() {
        return services == null ? ownServices : services;
    }

    @Override
    public boolean isWritable() {
        return false;
    }

    @Override
    public ValueFactory getValueFactory() {
        return SimpleValueFactory.getInstance();
    }

    @Override
    protected void initializeInternal() {
        endpoint = new Endpoint(address);
        ownServices = new SPARQLServiceResolver();
    }

    @Override
    protected SailConnection getConnectionInternal() {
        Endpoint open = Objects.requireNonNull(endpoint);
        return new EndpointConnection(
                this, () -> new Remote(open, credentials, settings, getFederatedServiceResolver()));
    }

    @Override
    protected void shutDownInternal() {
        Objects.requireNonNull(ownServices).shutDown();
        Objects.requireNonNull(endpoint).close();
    }
}
