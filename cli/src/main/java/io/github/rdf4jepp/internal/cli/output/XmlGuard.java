package io.github.rdf4jepp.internal.cli.output;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import java.io.Writer;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleLiteral;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.TupleQueryResultHandler;
import org.eclipse.rdf4j.query.resultio.sparqlxml.SPARQLResultsXMLWriter;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.helpers.RDFHandlerWrapper;
import org.jspecify.annotations.Nullable;

/** Keeps RDF4J's XML writers from writing what is not XML. No escape exists for the characters that XML 1.0 forbids. */
final class XmlGuard {
    private static final int MOST_SHOWN = 100;

    private XmlGuard() {}

    /** A writer of SPARQL results. */
    static TupleQueryResultHandler rows(Writer out) {
        return new SPARQLResultsXMLWriter(out) {
            @Override
            public void handleSolution(BindingSet row) {
                row.forEach(binding -> requireWritable(binding.getValue()));
                super.handleSolution(row);
            }
        };
    }

    /** Guards a writer of RDF/XML or TriX. */
    static RDFHandler statements(RDFHandler writer) {
        return new RDFHandlerWrapper(writer) {
            @Override
            public void handleStatement(Statement statement) {
                Value object = statement.getObject();
                requireWritable(statement.getSubject());
                requireWritable(statement.getPredicate());
                requireWritable(object);
                requireWritable(statement.getContext());
                super.handleStatement(Statements.statement(
                        statement.getSubject(),
                        statement.getPredicate(),
                        object instanceof Literal literal
                                        && literal.getDatatype().equals(RDF.XMLLITERAL)
                                ? new EscapedXmlLiteral(literal.getLabel())
                                : object,
                        statement.getContext()));
            }
        };
    }

    private static void requireWritable(@Nullable Value term) {
        if (term instanceof Triple triple) {
            requireWritable(triple.getSubject());
            requireWritable(triple.getPredicate());
            requireWritable(triple.getObject());
        } else if (term instanceof Literal literal) {
            requireWritable(literal.getLabel(), term);
            requireWritable(literal.getLanguage().orElse(literal.getDatatype().stringValue()), term);
        } else if (term != null) {
            requireWritable(term.stringValue(), term);
        }
    }

    private static void requireWritable(String text, Value term) {
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            if (!isAllowed(text.codePointAt(i))) {
                StringBuilder shown = new StringBuilder();
                new TermFormatter(Map.of()).append(term, shown);
                throw new CommandFailure("XML cannot hold the character U+%04X in %s. Choose another --format."
                        .formatted(text.codePointAt(i), StringUtils.abbreviate(shown.toString(), MOST_SHOWN)));
            }
        }
    }

    /** The production {@code Char} of <a href="https://www.w3.org/TR/xml/#charsets">XML 1.0</a>. */
    private static boolean isAllowed(int character) {
        return character < ' '
                ? character == '\t' || character == '\n' || character == '\r'
                : character < 0xD800 || (character >= 0xE000 && character != 0xFFFE && character != 0xFFFF);
    }

    /** The RDF/XML writer pastes an XML literal in as markup, well-formed or not, if it recognizes the datatype. */
    private static final class EscapedXmlLiteral extends SimpleLiteral {
        private static final long serialVersionUID = 1L;

        EscapedXmlLiteral(String label) {
            super(label, RDF.XMLLITERAL);
        }

        @Override
        public CoreDatatype getCoreDatatype() {
            return CoreDatatype.NONE;
        }
    }
}
