package io.github.rdf4jepp.internal.host;

import java.util.Optional;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/** What follows the {@code @} of a literal. Before RDF4J 6 that is only its language. */
public final class LanguageTags {
    private LanguageTags() {}

    /** The literal's tag, if it has one. */
    public static Optional<String> of(Literal literal) {
        return literal.getLanguage();
    }

    /** The literal with this tag. */
    public static Literal literal(String label, String tag) {
        return SimpleValueFactory.getInstance().createLiteral(label, tag);
    }
}
