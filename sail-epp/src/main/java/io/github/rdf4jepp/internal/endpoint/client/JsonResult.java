package io.github.rdf4jepp.internal.endpoint.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.Objects;
import org.eclipse.rdf4j.query.AbstractTupleQueryResultHandler;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.resultio.sparqljson.SPARQLResultsJSONParser;

/** Reads SPARQL results in JSON with RDF4J's parser, which by itself takes any object for an empty result. */
final class JsonResult extends AbstractTupleQueryResultHandler {
    /** RDF4J holds rows that come before the head in a set, which loses repeats. So it is given a head first. */
    private static final byte[] OPENING = "{\"head\":{\"vars\":[]},".getBytes(UTF_8);

    private final ResultRows rows;
    private int answers;

    private JsonResult(ResultRows rows) {
        this.rows = rows;
    }

    static void read(InputStream body, ResultRows rows) throws IOException {
        JsonOutline outline = new JsonOutline(body);
        JsonResult result = new JsonResult(rows);
        outline.skipOpeningBrace();
        try {
            new SPARQLResultsJSONParser()
                    .setQueryResultHandler(result)
                    .parseQueryResult(new SequenceInputStream(new ByteArrayInputStream(OPENING), outline));
        } catch (QueryEvaluationException | NotAResult e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            outline.requireNoComplaint();
            throw new NotAResult(
                    e instanceof NullPointerException
                            ? "a term is incomplete"
                            : Objects.requireNonNullElse(e.getMessage(), e.toString()));
        }
        outline.transferTo(OutputStream.nullOutputStream());
        outline.requireNoComplaint();
        if (result.answers != 1) {
            throw new NotAResult(result.answers == 0 ? "it has neither rows nor a boolean" : "it has several results");
        }
    }

    @Override
    public void handleBoolean(boolean value) {
        answers++;
        rows.verdict(value);
    }

    @Override
    public void handleSolution(BindingSet row) {
        for (Binding binding : row) {
            if (binding.getValue() == null) {
                throw new NotAResult("a term has an unknown type");
            }
        }
        rows.add(row);
    }

    @Override
    public void endQueryResult() {
        answers++;
    }
}
