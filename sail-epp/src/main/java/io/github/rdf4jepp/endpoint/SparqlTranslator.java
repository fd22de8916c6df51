package io.github.rdf4jepp.endpoint;

import io.github.rdf4jepp.internal.translation.Refusal;
import io.github.rdf4jepp.internal.translation.Target;
import io.github.rdf4jepp.internal.translation.Translation;
import io.github.rdf4jepp.settings.Rules;
import org.jspecify.annotations.Nullable;

/**
 * Turns a query with extended paths into standard SPARQL 1.1 with the same bag of rows.
 *
 * <pre>{@code
 * String standard = SparqlTranslator.translate("SELECT ?y { <urn:a> <urn:p>{1,3} ?y }", null, false);
 * }</pre>
 */
public final class SparqlTranslator {
    private SparqlTranslator() {}

    /**
     * Translates a whole query. Its prefixes, comments and layout are kept.
     *
     * @param baseIri what relative IRIs resolve against, or null
     * @param reasoning whether the translation is to answer on the ρdf closure, by reading the schema as it runs
     * @throws org.eclipse.rdf4j.query.MalformedQueryException if the text is no query
     * @throws UntranslatableQueryException if standard SPARQL cannot express it
     */
    public static String translate(String query, @Nullable String baseIri, boolean reasoning) {
        try {
            return Translation.of(query, baseIri, Target.standard(reasoning));
        } catch (Refusal refusal) {
            throw new UntranslatableQueryException(String.valueOf(refusal.getMessage()));
        }
    }

    /**
     * Translates a whole query so that it answers on the closure under a rule set.
     *
     * @throws UntranslatableQueryException also for any rule set but {@link Rules#RHO_DF}
     */
    public static String translate(String query, @Nullable String baseIri, Rules rules) {
        if (rules != Rules.RHO_DF) {
            throw new UntranslatableQueryException("a translation reasons with rho-df only, not with " + rules
                    + ": standard SPARQL cannot express those rules. Query the endpoint through this SAIL instead,"
                    + " with the setting rules");
        }
        return translate(query, baseIri, true);
    }
}
