package io.github.rdf4jepp.internal.cli.output;

import java.io.IOException;
import java.io.Writer;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.rio.turtle.TurtleWriterSettings;
import org.eclipse.rdf4j.rio.turtlestar.TurtleStarWriter;

/** RDF4J's Turtle writer, except that it leaves the spelling of numbers alone. */
final class TurtlePrinter extends TurtleStarWriter {
    TurtlePrinter(Writer out) {
        super(out);
        set(TurtleWriterSettings.ABBREVIATE_NUMBERS, false);
    }

    @Override
    protected void writeLiteral(Literal literal) throws IOException {
        if (TermFormatter.isBare(literal)) {
            writer.write(literal.getLabel());
        } else {
            super.writeLiteral(literal);
        }
    }
}
