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
import org.eclipse.rdf4j.model.Model;

/**
 * One line of a file under {@code cases/}.
 *
 * @param data TriG
 * @param reasoning the SAIL's setting
 * @param rules the SAIL's setting
 * @param malformed whether the query must be refused as a syntax error
 * @param rows the answer in the form of {@link Rows}; empty for a malformed query
 */
public record ConformanceCase(
        String id,
        String data,
        boolean reasoning,
        Rules rules,
        String query,
        boolean malformed,
        List<List<String>> rows) {

    /** The files that define the language, without their extension. {@code regressions} is for the SAIL alone. */
    public static final List<String> FILES = List.of(
            "examples", "reported", "standard", "extended", "reasoning", "axes", "variables", "named", "shortest");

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

    @Override
    public String toString() {
        return id;
    }

    private static ConformanceCase of(JsonNode line) {
        List<List<String>> rows = new ArrayList<>();
        for (JsonNode row : line.path("rows")) {
            List<String> terms = new ArrayList<>();
            row.forEach(term -> terms.add(term.asText()));
            rows.add(terms);
        }
        return new ConformanceCase(
                line.get("id").asText(),
                line.get("data").asText(),
                line.get("reasoning").asBoolean(),
                Settings.RULES.parse(line.path("rules").asText("rho-df")),
                line.get("query").asText(),
                line.has("error"),
                Rows.sorted(rows));
    }
}
