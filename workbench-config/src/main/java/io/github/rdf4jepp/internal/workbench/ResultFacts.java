package io.github.rdf4jepp.internal.workbench;

import static io.github.rdf4jepp.internal.workbench.PageFacts.add;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.rdf4jepp.internal.answers.ResultPage;
import io.github.rdf4jepp.internal.answers.Rows;
import io.github.rdf4jepp.internal.answers.TermNames;
import io.github.rdf4jepp.internal.answers.TypedQuery;
import io.github.rdf4jepp.internal.templates.RepositoryType;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;
import org.w3c.dom.Element;

/**
 * A page of results, as {@code query-page.xsl} reads it.
 *
 * @param chosenSize the rows on a page as the form has it, with 0 for all
 */
record ResultFacts(TypedQuery query, ResultPage result, TermNames names, int chosenSize) implements Findings {
    /** Browsers and proxies take an address of this length. */
    static final int LONGEST_ADDRESS = 1800;

    private static final int LONGEST_CELL = 10_000;

    @Override
    public void addTo(Element page) throws IOException {
        if (result.read().lacksTextIndex() && query.searchesText()) {
            add(
                    page,
                    "warning",
                    Map.of(
                            "text",
                            "This query has a text search, and the repository has no text index, so the search finds nothing."
                                    + " Under New repository, “"
                                    + RepositoryType.find("epp-lucene")
                                            .orElseThrow()
                                            .name() + "” has one."));
        }
        Element described = add(
                page,
                "result",
                Map.of(
                        "kind", result.read().kind().name().toLowerCase(Locale.ROOT),
                        "heading", result.heading(),
                        "time", result.timeText(),
                        "size", String.valueOf(chosenSize),
                        "method", LinkEncoder.encode(query.text()).length() > LONGEST_ADDRESS ? "post" : "get",
                        "previous",
                                result.offset() > 0 ? String.valueOf(Math.max(0, result.offset() - result.size())) : "",
                        "next", result.hasNext() ? String.valueOf(result.offset() + result.size()) : ""));
        if (result.read().kind() != Rows.Kind.BOOLEAN) {
            addTable(described);
        }
        if (result.picture().isPresent()) {
            add(
                    described,
                    "picture",
                    Map.of(
                            "json",
                            new ObjectMapper()
                                    .writeValueAsString(result.picture().get())));
        }
    }

    private void addTable(Element described) {
        result.read().columns().forEach(name -> add(described, "column", Map.of("name", name)));
        for (BindingSet row : result.rows()) {
            Element cells = add(described, "row", Map.of());
            for (String column : result.read().columns()) {
                Value term = row.getValue(column);
                add(cells, "cell", term == null ? Map.of() : cell(term));
            }
        }
    }

    private Map<String, String> cell(Value term) {
        String text = names.text(term);
        if (text.length() > LONGEST_CELL) {
            return Map.of("text", text.substring(0, LONGEST_CELL) + "…", "suffix", names.suffix(term));
        }
        return Map.of(
                "text",
                text,
                "suffix",
                names.suffix(term),
                "iri",
                term.isIRI() ? term.stringValue() : "",
                "link",
                "explore?resource=" + LinkEncoder.encode(explorable(term)));
    }

    /** Explore decodes no escapes. */
    private static String explorable(Value term) {
        if (term instanceof Literal literal) {
            return '"'
                    + literal.getLabel()
                    + '"'
                    + literal.getLanguage().map(tag -> "@" + tag).orElse("^^<" + literal.getDatatype() + ">");
        }
        return term.isIRI() ? "<" + term + ">" : NTriplesUtil.toNTriplesString(term);
    }
}
