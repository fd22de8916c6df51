package io.github.rdf4jepp.internal.cli.input;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.console.Reasons;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.SimpleNamespace;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;

/** A triple as an argument gives it: in Turtle, with or without its dot. */
public final class TripleText {
    private TripleText() {}

    /** A blank node keeps its label, so it can be one that a query on a store has printed. */
    public static Statement read(String text, Map<String, String> prefixes) {
        Set<Namespace> namespaces = prefixes.entrySet().stream()
                .map(prefix -> new SimpleNamespace(prefix.getKey(), prefix.getValue()))
                .collect(Collectors.toSet());
        String turtle = SpaceCleaner.cleanQuery(text).strip().replaceFirst("\\.$", "") + "\n.";
        List<Statement> triples = new ArrayList<>();
        try {
            Parsers.of(RDFFormat.TURTLE, null)
                    .set(BasicParserSettings.NAMESPACES, namespaces)
                    .set(BasicParserSettings.PRESERVE_BNODE_IDS, true)
                    .setRDFHandler(new StatementCollector(triples))
                    .parse(new StringReader(turtle), Origin.of(Path.of("")).baseIri());
        } catch (IOException | RDFParseException e) {
            throw refusal(Wording.naming(Reasons.of(e).replaceFirst("\\s*\\[line.*", "")));
        }
        if (triples.size() != 1) {
            throw refusal("It has " + Wording.count(triples.size(), "triple"));
        }
        return triples.get(0);
    }

    private static CommandFailure refusal(String reason) {
        return new CommandFailure("cannot read the triple. " + reason
                + ".\nWrite three terms as in Turtle, with no variable, such as ':Harbour a :Stop'.");
    }
}
