package io.github.rdf4jepp.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/**
 * One line of a file under {@code cases/}.
 *
 * @param data TriG
 * @param reasoning the SAIL's setting
 * @param rules the SAIL's setting
 * @param shaclRules the SAIL's setting
 * @param update runs before the query; null if there is none
 * @param query null if the case has only an update
 * @param malformed whether the query must be refused as a syntax error
 * @param rows the answer in the form of {@link Rows}; empty for a malformed query
 * @param truth the answer of an {@code ASK}, or null
 * @param graph as TriG, the answer of a {@code CONSTRUCT} or {@code DESCRIBE}, or without a query the stated triples; or null
 */
public record ConformanceCase(
        String id,
        String data,
        boolean reasoning,
        Rules rules,
        boolean shaclRules,
        String update,
        String query,
        boolean malformed,
        List<List<String>> rows,
        Boolean truth,
        String graph) {

    /** The files that define the language, without their extension. {@code regressions} is for the SAIL alone. */
    public static final List<String> FILES = List.of(
            "examples", "reported", "standard", "extended", "reasoning", "axes", "variables", "named", "shortest");

    /** The files with updates and the other query forms, which {@link #mismatch} can check. */
    public static final List<String> FORMS = List.of("updates", "forms", "form-variants");

    /** The files about the values of expressions and aggregates. A few of their cases set {@link #rules}. */
    public static final List<String> VALUES = List.of("values", "reported-values");

    /** The files about {@code owl-rl} and SHACL rules. */
    public static final List<String> RULES = List.of("owl-rl", "shacl-rules", "rule-features");

    /** Every case of {@link #FILES}. */
    public static List<ConformanceCase> all() {
        return FILES.stream().flatMap(file -> read(file).stream()).toList();
    }

    /** The cases of one file. */
    public static List<ConformanceCase> read(String file) {
        String resource = "/cases/" + file + ".jsonl";
        try (InputStream in = Objects.requireNonNull(ConformanceCase.class.getResourceAsStream(resource), resource);
                MappingIterator<JsonNode> lines =
                        new ObjectMapper().readerFor(JsonNode.class).readValues(in)) {
            return lines.readAll().stream().map(ConformanceCase::of).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The data, parsed. */
    public Model model() {
        return Terms.model(data);
    }

    /** Whether it needs a store with quoted triples: a MemoryStore before RDF4J 6. */
    public boolean quotesTriples() {
        return data.contains("<<") || (update != null && update.contains("<<"));
    }

    /** Runs a well-formed case on a connection that holds its data. Gives what is wrong with the outcome, if anything. */
    public Optional<String> mismatch(RepositoryConnection connection) {
        if (update != null) {
            connection.prepareUpdate(update).execute();
        }
        if (graph != null) {
            Model found = QueryResults.asModel(
                    query == null
                            ? connection.getStatements(null, null, null, false)
                            : connection.prepareGraphQuery(query).evaluate());
            return Models.isomorphic(found, Terms.model(graph))
                    ? Optional.empty()
                    : Optional.of(found + ", not " + graph);
        }
        Object found = truth == null
                ? Rows.select(connection, query)
                : connection.prepareBooleanQuery(query).evaluate();
        Object expected = truth == null ? rows : truth;
        return expected.equals(found) ? Optional.empty() : Optional.of(found + ", not " + expected);
    }

    @Override
    public String toString() {
        return id;
    }

    /** The cases write a boolean as Turtle does, and {@link Terms#print} in full. */
    private static String asPrinted(String term) {
        return term.equals("true") || term.equals("false") ? Terms.print(Values.literal(term.equals("true"))) : term;
    }

    private static ConformanceCase of(JsonNode line) {
        List<List<String>> rows = new ArrayList<>();
        for (JsonNode row : line.path("rows")) {
            List<String> terms = new ArrayList<>();
            row.forEach(term -> terms.add(asPrinted(term.asText())));
            rows.add(terms);
        }
        return new ConformanceCase(
                line.get("id").asText(),
                line.get("data").asText(),
                line.path("reasoning").asBoolean(true),
                Settings.RULES.parse(line.path("rules").asText("rho-df")),
                line.path("shaclRules").asBoolean(false),
                line.path("update").asText(null),
                line.path("query").asText(null),
                line.has("error"),
                Rows.sorted(rows),
                line.has("boolean") ? line.get("boolean").asBoolean() : null,
                line.path(line.has("after") ? "after" : "graph").asText(null));
    }
}
