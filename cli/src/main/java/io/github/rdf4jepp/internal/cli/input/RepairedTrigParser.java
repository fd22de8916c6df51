package io.github.rdf4jepp.internal.cli.input;

import java.io.IOException;
import java.io.Reader;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.rio.trigstar.TriGStarParser;
import org.jspecify.annotations.Nullable;

/** Rio's TriG parser with {@link TurtleRepairs}. */
final class RepairedTrigParser extends TriGStarParser {
    private final IriShortcut iris = new IriShortcut(super::createURI);
    private final TurtleRepairs repairs;
    private int lastRead;

    RepairedTrigParser(@Nullable FaultListener faults) {
        repairs = new TurtleRepairs(faults, super::getLineNumber);
    }

    /** Rio takes any character for the dot after a triple outside braces, so it misreads the term that follows. */
    @Override
    protected void parseGraph() throws IOException {
        super.parseGraph();
        if (lastRead != '}') {
            verifyCharacterOrFail(lastRead, ".");
        }
    }

    /** A fault between braces is skipped here, so that what follows stays in its graph. */
    @Override
    protected void parseTriples() throws IOException {
        repairs.parseOrSkipTo(".}", () -> {
            super.parseTriples();
            verifyCharacterOrFail(skipWSC(), ".}");
        });
    }

    @Override
    public synchronized void parse(Reader reader, String baseIri) throws IOException {
        repairs.start(reader);
        super.parse(reader, baseIri);
    }

    @Override
    protected int readCodePoint() throws IOException {
        lastRead = repairs.input().read();
        return lastRead;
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
