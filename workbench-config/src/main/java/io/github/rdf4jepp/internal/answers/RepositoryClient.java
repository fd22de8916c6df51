package io.github.rdf4jepp.internal.answers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.hosting.Failures;
import io.github.rdf4jepp.internal.hosting.Hosting;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import org.apache.http.HttpStatus;
import org.apache.http.NameValuePair;
import org.apache.http.client.entity.UrlEncodedFormEntity;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.entity.ContentType;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.message.BasicNameValuePair;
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
    private final CloseableHttpClient http;

    /** The HTTP client brings the login. */
    public RepositoryClient(CloseableHttpClient http, String server, String repository) {
        this.http = http;
        this.address = Protocol.getRepositoryLocation(
                server, URLEncoder.encode(repository, UTF_8).replace("+", "%20"));
    }

    /** Starts a request for at most so many rows. */
    public Request query(String text, boolean includeInferred, long mostRows) {
        return new Request()
                .with(Protocol.QUERY_PARAM_NAME, text)
                .with(Protocol.INCLUDE_INFERRED_PARAM_NAME, includeInferred)
                .with(Protocol.LIMIT_PARAM_NAME, mostRows);
    }

    private static Rows read(String mediaType, InputStream body, boolean lacksTextIndex) throws IOException {
        if (mediaType.equals(BOOLEAN)) {
            List<String> column = List.of("answer");
            Value answer = Values.literal(QueryResultIO.parseBoolean(body, BooleanQueryResultFormat.TEXT));
            return new Rows(Rows.Kind.BOOLEAN, column, List.of(new ListBindingSet(column, answer)), lacksTextIndex);
        }
        if (mediaType.equals(TABLE)) {
            QueryResultCollector table = new QueryResultCollector();
            QueryResultIO.createTupleParser(TupleQueryResultFormat.BINARY)
                    .setQueryResultHandler(table)
                    .parseQueryResult(body);
            return new Rows(Rows.Kind.TABLE, table.getBindingNames(), table.getBindingSets(), lacksTextIndex);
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
        return new Rows(Rows.Kind.GRAPH, Rows.TRIPLE, triples, lacksTextIndex);
    }

    private static RuntimeException refusal(int status, String mediaType, InputStream body) throws IOException {
        String text = new String(body.readNBytes(LONGEST_MESSAGE), UTF_8).strip();
        if (status == HttpStatus.SC_UNAUTHORIZED) {
            return new UnauthorizedException();
        } else if (text.isEmpty() || mediaType.equals("text/html")) {
            return new QueryEvaluationException("The Server answered with status " + status);
        }
        return text.startsWith("MALFORMED QUERY: ")
                ? new MalformedQueryException(text.substring("MALFORMED QUERY: ".length()))
                : new QueryEvaluationException(Failures.reason(text));
    }

    /** A query and its parameters. */
    public final class Request {
        private final List<NameValuePair> form = new ArrayList<>();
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
            HttpPost post = new HttpPost(address + queryString);
            post.setHeader("Accept", String.join(", ", TABLE, GRAPH, BOOLEAN));
            post.setEntity(new UrlEncodedFormEntity(form, UTF_8));
            try (CloseableHttpResponse answer = http.execute(post)) {
                int status = answer.getStatusLine().getStatusCode();
                String mediaType =
                        ContentType.getLenientOrDefault(answer.getEntity()).getMimeType();
                InputStream body = answer.getEntity().getContent();
                if (status != HttpStatus.SC_OK) {
                    throw refusal(status, mediaType, body);
                }
                return read(mediaType, body, answer.containsHeader(Hosting.NO_TEXT_INDEX));
            } catch (IOException e) {
                throw new QueryEvaluationException(
                        "The Server's answer broke off, as it does when a query runs out of time or memory: " + e, e);
            }
        }

        private Request with(String name, Object value) {
            form.add(new BasicNameValuePair(name, String.valueOf(value)));
            return this;
        }
    }
}
