package io.github.rdf4jepp.internal.cli.output;

import jakarta.json.Json;
import jakarta.json.stream.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.rio.RDFHandlerException;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.RDFStarUtil;

/** Streams expanded JSON-LD, an object for each statement. RDF4J's writer holds all statements in memory. */
final class JsonLdPrinter extends AbstractRDFHandler {
    private final OutputStream out;
    private final JsonGenerator json;

    JsonLdPrinter(OutputStream out) {
        this.out = out;
        json = Json.createGeneratorFactory(Map.of(JsonGenerator.PRETTY_PRINTING, true))
                .createGenerator(out);
    }

    @Override
    public void startRDF() {
        json.writeStartArray();
    }

    @Override
    public void handleStatement(Statement statement) {
        Value graph = statement.getContext();
        if (graph != null) {
            json.writeStartObject().write("@id", idOf(graph)).writeStartArray("@graph");
        }
        json.writeStartObject().write("@id", idOf(statement.getSubject()));
        json.writeStartArray(statement.getPredicate().stringValue());
        write(statement.getObject());
        json.writeEnd().writeEnd();
        if (graph != null) {
            json.writeEnd().writeEnd();
        }
    }

    @Override
    public void endRDF() {
        json.writeEnd().flush();
        try {
            out.write('\n');
            out.flush();
        } catch (IOException e) {
            throw new RDFHandlerException(e);
        }
    }

    private void write(Value object) {
        json.writeStartObject();
        if (object instanceof Literal literal) {
            json.write("@value", literal.getLabel());
            if (literal.getLanguage().isPresent()) {
                json.write("@language", literal.getLanguage().get());
            } else if (!literal.getDatatype().equals(XSD.STRING)) {
                json.write("@type", literal.getDatatype().stringValue());
            }
        } else {
            json.write("@id", idOf(object));
        }
        json.writeEnd();
    }

    private static String idOf(Value node) {
        return node.isBNode()
                ? "_:" + node.stringValue()
                : RDFStarUtil.toRDFEncodedValue(node).stringValue();
    }
}
