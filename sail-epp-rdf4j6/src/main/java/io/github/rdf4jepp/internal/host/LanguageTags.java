package io.github.rdf4jepp.internal.host;

import java.util.Optional;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/** What follows the {@code @} of a literal: its language, and any base direction, as in {@code ar--rtl}. */
public final class LanguageTags {
    private LanguageTags() {}

    /** The literal's tag, if it has one. */
    public static Optional<String> of(Literal literal) {
        return switch (literal.getBaseDirection()) {
            case NONE -> literal.getLanguage();
            case LTR -> literal.getLanguage().map(language -> language + Literal.LTR_SUFFIX);
            case RTL -> literal.getLanguage().map(language -> language + Literal.RTL_SUFFIX);
        };
    }

    /** The literal with this tag. */
    public static Literal literal(String label, String tag) {
        int end = tag.lastIndexOf(Literal.BASE_DIR_SEPARATOR);
        if (tag.endsWith(Literal.LTR_SUFFIX) || tag.endsWith(Literal.RTL_SUFFIX)) {
            Literal.BaseDirection direction =
                    tag.endsWith(Literal.LTR_SUFFIX) ? Literal.BaseDirection.LTR : Literal.BaseDirection.RTL;
            return SimpleValueFactory.getInstance().createLiteral(label, tag.substring(0, end), direction);
        }
        return SimpleValueFactory.getInstance().createLiteral(label, tag);
    }
}
