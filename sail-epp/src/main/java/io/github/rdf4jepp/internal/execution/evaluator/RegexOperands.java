package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.value.XPathRegex;
import java.util.Objects;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/** The pattern and the flags of {@code REGEX} or {@code REPLACE}. It compiles them again only when they change. */
final class RegexOperands {
    private final Evaluator pattern;
    private final Evaluator flags;
    private @Nullable ValueVector patterns;
    private @Nullable ValueVector flagValues;
    private @Nullable String lastPattern;
    private String lastFlags = "";
    private @Nullable XPathRegex last;

    RegexOperands(Workspace space, Evaluator pattern, @Nullable Evaluator flags) {
        this.pattern = pattern;
        this.flags = flags == null
                ? new Constant(space, SimpleValueFactory.getInstance().createLiteral(""))
                : flags;
    }

    /** The pattern, if it and the flags are constant strings. */
    @Nullable
    String fixedPattern() {
        return pattern instanceof Constant constant && fixedFlags() != null ? constant.string() : null;
    }

    @Nullable
    String fixedFlags() {
        return flags instanceof Constant constant ? constant.string() : null;
    }

    void evaluate(int[] selected, int count) {
        patterns = pattern.values(selected, count);
        flagValues = flags.values(selected, count);
    }

    /** The expression of one of the rows that were last evaluated, or null for an error. */
    @Nullable
    XPathRegex at(int row) {
        ValueVector texts = Objects.requireNonNull(patterns);
        ValueVector letters = Objects.requireNonNull(flagValues);
        return Tags.kind(texts.tags[row]) == Tags.STRING && Tags.kind(letters.tags[row]) == Tags.STRING
                ? compiled(texts.text(row), letters.text(row))
                : null;
    }

    @Nullable
    XPathRegex compiled(String text, String letters) {
        if (!text.equals(lastPattern) || !letters.equals(lastFlags)) {
            last = XPathRegex.compile(text, letters);
            lastPattern = text;
            lastFlags = letters;
        }
        return last;
    }
}
