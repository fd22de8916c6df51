package io.github.rdf4jepp.internal.cli.output;

import java.util.HexFormat;
import org.eclipse.rdf4j.common.text.ASCIIUtil;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.helpers.RDFHandlerWrapper;

/**
 * Gives blank nodes labels that every syntax allows, and that differ wherever their ids do. RDF4J's writers would make
 * one node of {@code _:a-b} and {@code _:a2db}.
 */
public final class BlankNodeLabels extends RDFHandlerWrapper {
    private static final char ESCAPE = 'X';

    public BlankNodeLabels(RDFHandler writer) {
        super(writer);
    }

    @Override
    public void handleStatement(Statement statement) {
        Resource graph = statement.getContext();
        super.handleStatement(Statements.statement(
                (Resource) relabel(statement.getSubject()),
                statement.getPredicate(),
                relabel(statement.getObject()),
                graph == null ? null : (Resource) relabel(graph)));
    }

    private static Value relabel(Value term) {
        if (term instanceof Triple triple) {
            return Values.triple(
                    (Resource) relabel(triple.getSubject()), triple.getPredicate(), relabel(triple.getObject()));
        }
        return term instanceof BNode node ? Values.bnode(labelOf(node.getID())) : term;
    }

    /** A label starts with a letter, and goes on with letters and digits. */
    private static String labelOf(String id) {
        StringBuilder label = new StringBuilder();
        for (int i = 0; i < id.length(); i++) {
            char character = id.charAt(i);
            if (character != ESCAPE
                    && (i == 0 ? ASCIIUtil.isLetter(character) : ASCIIUtil.isLetterOrNumber(character))) {
                label.append(character);
            } else {
                label.append(ESCAPE).append(HexFormat.of().toHexDigits(character));
            }
        }
        return id.isEmpty() ? String.valueOf(ESCAPE) : label.toString();
    }
}
