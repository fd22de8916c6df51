package io.github.rdf4jepp.internal.cli.input;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/** schema.org is published under both {@code http} and {@code https}, and a query in the other one finds nothing. */
public final class SchemaOrgCheck {
    private static final String PLAIN = "http://schema.org/";
    private static final String SECURE = "https://schema.org/";
    private static final Pattern NAME = Pattern.compile("(?:<([^<>\\s]*/)|(?<![\\w.-])([\\w.-]*+):)(\\w++)");

    private SchemaOrgCheck() {}

    /** A warning, if the data has the query's schema.org terms only in the other spelling. */
    public static Optional<String> warning(String query, Map<String, String> prefixes, RepositoryConnection data) {
        return warning(namesIn(query, prefixes, PLAIN), PLAIN, SECURE, data)
                .or(() -> warning(namesIn(query, prefixes, SECURE), SECURE, PLAIN, data));
    }

    private static Optional<String> warning(Set<String> names, String used, String other, RepositoryConnection data) {
        return names.stream().anyMatch(name -> has(data, other + name))
                        && names.stream().noneMatch(name -> has(data, used + name))
                ? Optional.of("the query uses " + used + ", but the data has those terms only under " + other
                        + ". Write PREFIX schema: <" + other + ">")
                : Optional.empty();
    }

    private static Set<String> namesIn(String query, Map<String, String> prefixes, String namespace) {
        Set<String> names = new LinkedHashSet<>();
        Matcher name = NAME.matcher(query);
        while (name.find()) {
            if (namespace.equals(name.group(1) == null ? prefixes.get(name.group(2)) : name.group(1))) {
                names.add(name.group(3));
            }
        }
        return names;
    }

    /** Only the look-ups that a store has an index for. */
    private static boolean has(RepositoryConnection data, String text) {
        IRI term = data.getValueFactory().createIRI(text);
        return data.hasStatement(null, term, null, false)
                || data.hasStatement(null, RDF.TYPE, term, false)
                || data.hasStatement(term, null, null, false);
    }
}
