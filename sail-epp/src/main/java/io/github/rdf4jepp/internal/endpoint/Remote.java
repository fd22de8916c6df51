package io.github.rdf4jepp.internal.endpoint;

import io.github.rdf4jepp.internal.endpoint.client.Credentials;
import io.github.rdf4jepp.internal.endpoint.client.Endpoint;
import io.github.rdf4jepp.settings.Settings;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.jspecify.annotations.Nullable;

/** An endpoint, and how to ask it at one moment. */
public record Remote(
        Endpoint endpoint,
        Credentials credentials,
        Settings settings,
        @Nullable FederatedServiceResolver services) {}
