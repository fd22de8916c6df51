package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.cli.console.Reasons;
import io.github.rdf4jepp.internal.endpoint.client.Address;
import io.github.rdf4jepp.internal.endpoint.client.Credentials;
import io.github.rdf4jepp.internal.endpoint.client.EndpointException;
import io.github.rdf4jepp.internal.http.ChallengeLogin;
import io.github.rdf4jepp.internal.http.Excerpts;
import io.github.rdf4jepp.internal.http.HttpCall;
import io.github.rdf4jepp.internal.http.HttpReply;
import io.github.rdf4jepp.internal.http.HttpTransport;
import io.github.rdf4jepp.internal.http.UserAgent;
import java.io.EOFException;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;

/**
 * Reads the statements of a repository on an RDF4J Server. It asks for RDF4J's binary format, which keeps every term
 * as it is and marks its own end, so that an answer which stops early is never taken for the whole.
 */
final class RemoteRepository {
    private static final String HINT =
            ". The URL must be an RDF4J repository's, such as http://localhost:8080/rdf4j-server/repositories/NAME";

    private final Address address;
    private final Credentials credentials;
    private final URI statements;

    private final Excerpts excerpts;

    RemoteRepository(Address address, Credentials credentials) {
        this.address = address;
        this.credentials = credentials;
        URI given = URI.create(address.url());
        String parameters = given.getRawQuery() == null ? "" : "&" + given.getRawQuery();
        String repository = address.url().replaceFirst("/*(\\?.*)?$", "");
        statements = URI.create(repository.replaceFirst("(/repositories/[^/]+)/statements$", "$1")
                + "/statements?infer=false" + parameters);

        // A parameter may be a key, and a server may quote it with its name or without.
        List<String> secrets = new ArrayList<>(List.of(parameters.split("&")));
        secrets.addAll(List.of(parameters.split("&([^=&]*=)?")));
        secrets.addAll(credentials.secrets());
        excerpts = new Excerpts(secrets);
    }

    /** Hands over the prefixes and the stated triples of every graph. */
    void export(RDFHandler handler) {
        try (HttpTransport transport = HttpTransport.trusting(1);
                HttpReply reply = ask(transport)) {
            requireStatements(reply);
            Rio.createParser(RDFFormat.BINARY)
                    .set(BasicParserSettings.PRESERVE_BNODE_IDS, true)
                    .set(BasicParserSettings.VERIFY_URI_SYNTAX, false)
                    .setRDFHandler(handler)
                    .parse(reply.body());
        } catch (IOException | RDFParseException e) {
            String reason = e instanceof EOFException ? "" : excerpts.afterColon(Reasons.of(e));
            throw new EndpointException(address, "broke off its answer, so the dump is not whole" + reason);
        }
    }

    private HttpReply ask(HttpTransport transport) {
        String user = credentials.user();
        String password = credentials.secret();
        try {
            HttpReply reply = credentials
                    .authorization()
                    .map(header -> request().header("Authorization", header))
                    .orElseGet(this::request)
                    .send(transport);
            if (reply.status() != 401 || user == null || password == null) {
                return reply;
            }
            reply.close();
            return request()
                    .answering(new ChallengeLogin(statements, user, password))
                    .send(transport);
        } catch (IOException e) {
            throw new EndpointException(address, "cannot be reached" + excerpts.afterColon(Reasons.of(e)));
        }
    }

    private HttpCall request() {
        return HttpCall.get(statements, new UserAgent("")).header("Accept", RDFFormat.BINARY.getDefaultMIMEType());
    }

    private void requireStatements(HttpReply reply) {
        int status = reply.status();
        String type = reply.fields().mediaType().name();
        if (status == 401 || status == 403) {
            throw new EndpointException(address, "refused access (status " + status + "); check the credentials");
        } else if (status / 100 == 3) {
            String location = reply.fields().first("Location").orElse("").replaceFirst("(/statements)?\\?.*", "");
            throw new EndpointException(address, "redirects to " + excerpts.of(location) + HINT);
        } else if (status != 200) {
            String said = excerpts.afterColon(reply.startOfBody());
            throw new EndpointException(address, "answered with status " + status + said + (status < 500 ? HINT : ""));
        } else if (!RDFFormat.BINARY.hasMIMEType(type)) {
            throw new EndpointException(address, "answered with '" + excerpts.of(type) + "'" + HINT);
        }
    }
}
