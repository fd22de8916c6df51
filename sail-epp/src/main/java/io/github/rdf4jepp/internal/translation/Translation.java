package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.parser.EppParser;
import io.github.rdf4jepp.internal.syntax.Fragment;
import io.github.rdf4jepp.internal.syntax.Outline;
import io.github.rdf4jepp.internal.syntax.Token;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.jspecify.annotations.Nullable;

/** One query on its way to standard SPARQL. */
public final class Translation {
    private static final java.util.regex.Pattern ABSOLUTE =
            java.util.regex.Pattern.compile("<\\p{Alpha}[\\p{Alnum}+.-]*:");

    private final String original;
    private final @Nullable String base;
    private final OutlinedQuery query;

    /** Scans a query. This checks only its paths. */
    public Translation(String text, @Nullable String base) {
        this.original = text;
        this.base = base;
        this.query = new OutlinedQuery(text, base);
    }

    /**
     * Checks and translates a query.
     *
     * @throws MalformedQueryException if it is no query
     * @throws Refusal if it has no translation
     */
    public static String of(String text, @Nullable String base, Target target) {
        Translation translation = new Translation(text, base);
        if (!translation.isPlainlyValid()) {
            new EppParser(new SPARQLParser()).parseQuery(text, base);
        }
        return translation.query(target);
    }

    /** The whole query. */
    public String query(Target target) {
        QueryRewriter rewriter = new QueryRewriter(query, target);
        String form = form(rewriter);
        List<OutlinedQuery.Piece> clauses = query.pieces(query.form());
        if (rewriter.changed
                && clauses.get(0).is("CONSTRUCT")
                && !clauses.get(1).is(Outline.Kind.GROUP)) {
            // The short form uses its pattern as its template.
            int keyword =
                    query.source.original(query.formStart, clauses.get(0).end()).length();
            form = "CONSTRUCT " + query.original(query.outline.parts().get(0)) + form.substring(keyword);
        }
        return declarations(rewriter) + form;
    }

    /** The query for the solutions: {@code SELECT} in place of {@code CONSTRUCT}, which {@link #template} completes. */
    public String solutions(Target target) {
        List<OutlinedQuery.Piece> clauses = query.pieces(query.form());
        if (clauses.get(0).is("DESCRIBE")) {
            throw new Refusal("each endpoint describes in its own way");
        } else if (!clauses.get(0).is("CONSTRUCT")) {
            return query(target);
        }
        QueryRewriter rewriter = new QueryRewriter(query, target);
        int head = clauses.get(clauses.get(1).is(Outline.Kind.GROUP) ? 1 : 0).end();
        String rest = form(rewriter)
                .substring(query.source.original(query.formStart, head).length());
        return declarations(rewriter) + "SELECT *" + rest;
    }

    /** For {@code CONSTRUCT}, a query with its template over one block of {@code VALUES}. Otherwise null. */
    public @Nullable String template() {
        if (!query.first(query.form()).is("CONSTRUCT")) {
            return null;
        }
        return query.source.original(0, query.formStart) + "CONSTRUCT "
                + query.original(query.outline.parts().get(0)) + " WHERE { VALUES ?solution { UNDEF } }";
    }

    /**
     * Gives the host's parser the text around the paths, and then all their tests at once. The SAIL's parser takes each
     * test on its own, which words its errors better but costs more than the translation.
     */
    private boolean isPlainlyValid() {
        StringBuilder tests = new StringBuilder();
        for (Fragment fragment : query.lifted.fragments().values()) {
            String ask = fragment.rewrite().text();
            tests.append(ask, ask.indexOf('{') + 1, ask.lastIndexOf('}'));
        }
        try {
            new SPARQLParser().parseQuery(query.lifted.rewrite().text(), base);
            if (!tests.isEmpty()) {
                new SPARQLParser().parseQuery(query.source.original(0, query.formStart) + "ASK {" + tests + "}", base);
            }
            return true;
        } catch (RuntimeException | Error e) {
            // The host fails in many ways, a bare Error among them. The SAIL's parser tells which are the query's
            // fault.
            return false;
        }
    }

    private String form(QueryRewriter rewriter) {
        if (original.indexOf(Pattern.BREAK) >= 0) {
            throw new Refusal("it holds U+FFFF, which is not a character")
                    .at(query.source, query.source.text().indexOf(Pattern.BREAK));
        }
        String form = rewriter.copy(
                        query.form(), Place.top(rewriter.target.cautious() ? query.sharedVariables() : Set.of()))
                .replace(Pattern.BREAK, '\n');
        if (rewriter.changed
                && rewriter.target.cautious()
                && query.tokens(query.form()).stream().anyMatch(token -> token.is("sameTerm"))) {
            rewriter.target.avoid("sameTerm beside a path, since RDF4J loses it above a union");
        }
        return rewriter.changed ? form : query.original(query.form());
    }

    private String declarations(QueryRewriter rewriter) {
        boolean usesBase = false;
        Names names = rewriter.changed ? rewriter.names : new Names("", query.prologue.prefixes());
        Outline.Part all =
                new Outline.Part(Outline.Kind.GROUP, 0, query.source.text().length(), List.of());
        for (Token token : query.tokens(all)) {
            if (token.kind() == Token.Kind.PREFIXED_NAME) {
                names.use(token.text().substring(0, token.text().indexOf(':')));
            }
            usesBase |= base != null
                    && (token.is("IRI")
                            || token.is("URI")
                            || (token.kind() == Token.Kind.IRI && !hasScheme(token.text())));
        }
        String declaredBase = usesBase && base != null ? "BASE " + SparqlText.of(Values.iri(base)) + "\n" : "";
        String written = query.source.original(0, query.formStart);
        if (query.source.hasPreamble()) {
            // Its first line holds the declarations that a program added, and a comment that marks them.
            int end = written.indexOf('\n') + 1;
            written = written.substring(0, written.lastIndexOf(" #", end - 1)).replace("> ", ">\n")
                    + written.substring(end);
        }
        return declaredBase + names.declarations() + written;
    }

    private static boolean hasScheme(String bracketed) {
        return ABSOLUTE.matcher(bracketed).lookingAt();
    }
}
