package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.path.PathPrinter;
import io.github.rdf4jepp.internal.syntax.Prologue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;

/** Makes the variables and writes the constants of one translation. */
final class Names {
    /** A predicate that no data has. With {@code ?} it joins each node to itself, as SPARQL has no word for that. */
    static final String NO_PREDICATE = "<urn:rdf4j-epp:nothing>";

    private static final int MOST_VARIABLES = 100_000;

    private final String stem;
    private final Map<String, String> declared;
    private final Map<String, String> added = new TreeMap<>();
    private final Map<Value, Term> constants = new HashMap<>();
    private int variables;

    Names(String query, Map<String, String> declared) {
        StringBuilder free = new StringBuilder("_");
        while (query.contains("?" + free) || query.contains("$" + free)) {
            free.append('_');
        }
        this.stem = free.toString();
        this.declared = declared;
    }

    Term fresh() {
        if (++variables > MOST_VARIABLES) {
            throw new Refusal("its translation would need more than " + MOST_VARIABLES + " variables");
        }
        return Term.generated(stem + variables);
    }

    boolean hasMadeVariables() {
        return variables > 0;
    }

    Term constant(Value value) {
        Term term = constants.get(value);
        if (term == null) {
            term = value instanceof IRI iri
                    ? new Term(shortened(iri), Term.Kind.CONSTANT, iri)
                    : new Term(SparqlText.of(value), Term.Kind.CONSTANT, null);
            constants.put(value, term);
        }
        return term;
    }

    /** Notes a use of a prefix. RDF4J knows some without a declaration, and other engines do not. */
    void use(String prefix) {
        String namespace = Prologue.HOST_PREFIXES.get(prefix);
        if (namespace != null && !declared.containsKey(prefix)) {
            added.put(prefix, namespace);
        }
    }

    /** The declarations that the translation needs besides the user's. */
    String declarations() {
        StringBuilder text = new StringBuilder();
        added.forEach((prefix, namespace) -> text.append("PREFIX " + prefix + ": <" + namespace + ">\n"));
        return text.toString();
    }

    private String shortened(IRI iri) {
        if (!SparqlText.canWrite(iri)) {
            throw new Refusal("SPARQL cannot write the IRI " + iri);
        }

        String name = PathPrinter.shortened(iri, declared);
        for (String prefix : List.of("rdf", "rdfs")) {
            if (name == null && !declared.containsKey(prefix)) {
                name = PathPrinter.shortened(
                        iri, Map.of(prefix, Objects.requireNonNull(Prologue.HOST_PREFIXES.get(prefix))));
                if (name != null) {
                    use(prefix);
                }
            }
        }
        return name == null ? SparqlText.of(iri) : name;
    }
}
