package io.github.rdf4jepp.internal.answers;

import io.github.rdf4jepp.internal.algebra.StandardRoot;
import io.github.rdf4jepp.internal.sail.TextSearches;
import io.github.rdf4jepp.internal.syntax.Prefixes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.parser.QueryParser;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;

/** A query as its user wrote it, and what its text alone tells. */
public final class TypedQuery {
    /** IRIs and escapes come first, as they may hold a {@code #} or a quote. */
    private static final Pattern COMMENT_OR_STRING = Pattern.compile(
            "(<[^<>\"\\s]*+>|\\\\.)|#.*|([\"'])\\2\\2(?s:.*?)\\2\\2\\2|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'");

    private static final Pattern PREFIX = Pattern.compile("(?i)\\bPREFIX\\s*+([^\\s:]*+):\\s*+<([^<>]*+)>");
    private static final Pattern FORM = Pattern.compile("(?i)(?<![^\\s>])(SELECT|ASK|CONSTRUCT|DESCRIBE)(?![\\w:-])");

    private static final Pattern SIGN_OF_SEARCH = Pattern.compile("lucenesail#");

    private final String text;
    private final String code;

    public TypedQuery(String text) {
        this.text = text;
        code = COMMENT_OR_STRING.matcher(text).replaceAll("$1 ");
    }

    /** What the parser has against a query or an update, in the words of the command line. */
    public static Optional<String> syntaxError(String text, boolean isUpdate) {
        QueryParser parser = QueryParserUtil.createParser(QueryLanguage.SPARQL);
        try {
            // Without this mark of ours, a standard query gets RDF4J's own message, which lists every token it knows.
            String marked = Prefixes.declareMissing(text, Map.of());
            if (isUpdate) {
                parser.parseUpdate(marked, null);
            } else {
                parser.parseQuery(marked, null);
            }
            return Optional.empty();
        } catch (MalformedQueryException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    public String text() {
        return text;
    }

    /** The namespaces that it declares, by prefix. */
    public Map<String, String> prefixes() {
        Map<String, String> prefixes = new LinkedHashMap<>();
        PREFIX.matcher(code).results().forEach(found -> prefixes.put(found.group(1), found.group(2)));
        return prefixes;
    }

    /** Whether it has one of LuceneSail's patterns. */
    public boolean searchesText() {
        return algebraIfItHas(SIGN_OF_SEARCH).filter(TextSearches::areIn).isPresent();
    }

    /** The parsed query. The sign spares most texts the parser. */
    Optional<TupleExpr> algebraIfItHas(Pattern sign) {
        try {
            return sign.matcher(code).find()
                    ? Optional.of(StandardRoot.resolve(QueryParserUtil.parseQuery(QueryLanguage.SPARQL, text, null)
                            .getTupleExpr()))
                    : Optional.empty();
        } catch (MalformedQueryException | QueryEvaluationException onlyTheServerReadsIt) {
            return Optional.empty();
        }
    }

    boolean asksForGraph() {
        Matcher form = FORM.matcher(code);
        return form.find() && form.group(1).matches("(?i)CONSTRUCT|DESCRIBE");
    }
}
