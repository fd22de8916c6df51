package io.github.rdf4jepp.internal.cli.input;

import java.io.IOException;
import java.io.Reader;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;
import org.jspecify.annotations.Nullable;

/** Rio's Turtle parser with {@link TurtleRepairs}. */
final class RepairedTurtleParser extends TurtleParser {
    private final IriShortcut iris = new IriShortcut(super::createURI);
    private final TurtleRepairs repairs;

    RepairedTurtleParser(@Nullable FaultListener faults) {
        repairs = new TurtleRepairs(faults, super::getLineNumber);
    }

    @Override
    public synchronized void parse(Reader reader, String baseIri) throws IOException {
        repairs.start(reader);
        super.parse(reader, baseIri);
    }

    @Override
    protected int readCodePoint() throws IOException {
        return repairs.input().read();
    }

    @Override
    protected void unread(int character) {
        repairs.input().unread(character);
    }

    @Override
    protected void unread(String characters) {
        repairs.input().unread(characters);
    }

    @Override
    protected int getLineNumber() {
        return repairs.line();
    }

    @Override
    protected void parseStatement() throws IOException {
        repairs.statement(super::parseStatement);
    }

    @Override
    protected Value parseValue() throws IOException {
        repairs.input().closeTerm();
        return super.parseValue();
    }

    @Override
    protected String parseQuotedString() throws IOException {
        String label = super.parseQuotedString();
        repairs.input().closeTerm();
        return label;
    }

    @Override
    protected Literal parseNumber() throws IOException {
        return repairs.requireDigits(super.parseNumber());
    }

    @Override
    protected IRI createURI(String text) {
        return iris.create(text);
    }
}
