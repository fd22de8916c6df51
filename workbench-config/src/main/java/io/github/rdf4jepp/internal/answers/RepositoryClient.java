package io.github.rdf4jepp.internal.answers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.hosting.Hosting;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.http.protocol.Protocol;
import org.eclipse.rdf4j.http.protocol.UnauthorizedException;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.impl.ListBindingSet;
import org.eclipse.rdf4j.query.resultio.BooleanQueryResultFormat;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.eclipse.rdf4j.query.resultio.helpers.QueryResultCollector;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFParser;
import org.jspecify.annotations.Nullable;

/**
 * Queries a Server's repository for its first rows. RDF4J's client cannot send the protocol's {@code limit}, and reads a
 * result to its end to close it, which a list of walks may never reach.
 */
public final class RepositoryClient {
    private static final String TABLE = TupleQueryResultFormat.BINARY.getDefaultMIMEType();
    private static final String GRAPH = RDFFormat.BINARY.getDefaultMIMEType();
    private static final String BOOLEAN = BooleanQueryResultFormat.TEXT.getDefaultMIMEType();
    private static final int LONGEST_MESSAGE = 1 << 14;

    private final String address;
    private final @Nullable String login;

    /** The login is {@code user:password}. */
    public RepositoryClient(String server, String repository, @Nullable String login) {
        this.address = Protocol.getRepositoryLocation(
                server, URLEncoder.encode(repository, UTF_8).replace("+", "%20"));
        this.login = login;
    }

    /** Starts a request for at most so many rows. */
    public Request query(String text, boolean includeInferred, long mostRows) {
        return new Request()
                .with(Protocol.QUERY_PARAM_NAME, text)
                .with(Protocol.INCLUDE_INFERRED_PARAM_NAME, includeInferred)
                .with(Protocol.LIMIT_PARAM_NAME, mostRows);
    }

    private static Rows read(String mediaType, InputStream body) throws IOException {
        if (mediaType.equals(BOOLEAN)) {
            List<String> column = List.of("answer");
            Value answer = Values.literal(QueryResultIO.parseBoolean(body, BooleanQueryResultFormat.TEXT));
            return new Rows(Rows.Kind.BOOLEAN, column, List.of(new ListBindingSet(column, answer)));
        }
        if (mediaType.equals(TABLE)) {
            QueryResultCollector table = new QueryResultCollector();
            QueryResultIO.createTupleParser(TupleQueryResultFormat.BINARY)
                    .setQueryResultHandler(table)
                    .parseQueryResult(body);
            return new Rows(Rows.Kind.TABLE, table.getBindingNames(), table.getBindingSets());
        }
        List<BindingSet> triples = new ArrayList<>();
        AbstractRDFParser parser = (AbstractRDFParser) Rio.createParser(RDFFormat.BINARY);
        // Not through the setting, whose field has another type in RDF4J 4.
        parser.setPreserveBNodeIDs(true);
        parser.setRDFHandler(new AbstractRDFHandler() {
                    @Override
                    public void handleStatement(Statement triple) {
                        triples.add(new ListBindingSet(
                                Rows.TRIPLE, triple.getSubject(), triple.getPredicate(), triple.getObject()));
                    }
                })
                .parse(body, "");
        return new Rows(Rows.Kind.GRAPH, Rows.TRIPLE, triples);
    }

    private static RuntimeException refusal(HttpURLConnection connection) throws IOException {
        int status = connection.getResponseCode();
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            return new UnauthorizedException();
        }
        try (InputStream body =
                Objects.requireNonNullElse(connection.getErrorStream(), InputStream.nullInputStream())) {
            String text = new String(body.readNBytes(LONGEST_MESSAGE), UTF_8).strip();
            if (text.isEmpty() || String.valueOf(connection.getContentType()).startsWith("text/html")) {
                return new QueryEvaluationException("The Server answered with status " + status);
            }
            return text.startsWith("MALFORMED QUERY: ")
                    ? new MalformedQueryException(text.substring("MALFORMED QUERY: ".length()))
                    : new QueryEvaluationException(
                            text.replaceFirst("^(Query evaluation error: |[\\w.]+Exception: )+", ""));
        }
    }

    /** A query and its parameters. */
    public final class Request {
        private final Map<String, String> form = new LinkedHashMap<>();
        private String queryString = "";

        /** Gives a variable a value, which is the only way to name a blank node. */
        Request bind(String variable, Value value) {
            return with(Protocol.BINDING_PREFIX + variable, Protocol.encodeValue(value));
        }

        Request within(int seconds) {
            return with(Protocol.TIMEOUT_PARAM_NAME, seconds);
        }

        /** Leaves repeated rows or triples out. */
        Request distinct(boolean distinct) {
            return with(Protocol.DISTINCT_PARAM_NAME, distinct);
        }

        /** Asks for the plan in place of the result. */
        Request planOnly() {
            queryString = "?" + Hosting.PLAN_REQUEST;
            return this;
        }

        /** Fails with one of RDF4J's exceptions, whose message is fit for a user. */
        public Rows send() {
            try {
                HttpURLConnection connection = (HttpURLConnection)
                        URI.create(address + queryString).toURL().openConnection();
                post(connection);
                if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
                    throw refusal(connection);
                }
                try (InputStream body = connection.getInputStream()) {
                    return read(String.valueOf(connection.getContentType()).split(";", 2)[0], body);
                }
            } catch (IOException e) {
                throw new QueryEvaluationException(
                        "The Server's answer broke off, as it does when a query runs out of time or memory: " + e, e);
            }
        }

        private Request with(String name, Object value) {
            form.put(name, String.valueOf(value));
            return this;
        }

        private void post(HttpURLConnection connection) throws IOException {
            connection.setDoOutput(true);
            connection.setInstanceFollowRedirects(false);
            connection.setRequestProperty("Accept", String.join(", ", TABLE, GRAPH, BOOLEAN));
            connection.setRequestProperty("Content-Type", Protocol.FORM_MIME_TYPE + "; charset=UTF-8");
            if (login != null) {
                connection.setRequestProperty(
                        "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
            }
            try (OutputStream body = connection.getOutputStream()) {
                body.write(form.entrySet().stream()
                        .map(field -> URLEncoder.encode(field.getKey(), UTF_8) + "="
                                + URLEncoder.encode(field.getValue(), UTF_8))
                        .collect(Collectors.joining("&"))
                        .getBytes(UTF_8));
            }
        }
    }
}
