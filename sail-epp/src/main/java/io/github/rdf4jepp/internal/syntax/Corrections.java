package io.github.rdf4jepp.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Edits that turn standard SPARQL which the host's parser refuses or misreads into text of the same meaning that it reads
 * rightly. They do not depend on paths, so they are found in a pass of their own, and each {@link Rewrite} applies those
 * in its stretch.
 */
final class Corrections {
    private final List<Rewrite.Edit> edits = new ArrayList<>();
    private final List<OperationText> operations = new ArrayList<>();
    private boolean isNeeded;

    /** Reads the whole text. */
    void find(Source source, @Nullable String base, Markers markers) {
        Prologue prologue = new Prologue(source, base, Map.of());
        Lexer lexer = new Lexer(source, prologue);
        OperationReader reader = new OperationReader(prologue, lexer, this);
        do {
            operations.add(reader.read());
            Tokens tokens = reader.tokens();
            new TemplateCorrector(source, tokens, markers, this).correct();
            new ModifierCorrector(tokens, prologue, markers, this).correct();
            ExpressionCorrector.correct(source, tokens, this);
        } while (lexer.accept(";"));

        // A request with an empty operation is malformed, though each of its operations is not.
        boolean hasGap = operations.subList(0, operations.size() - 1).stream().anyMatch(OperationText::isEmpty);
        isNeeded = !hasGap && (!edits.isEmpty() || reader.misleadsHost());
        if (isNeeded) {
            operations.forEach(operation -> edits.add(operation.prologue()));
            edits.sort(Rewrite.Edit.IN_TEXT_ORDER);
        } else {
            edits.clear();
        }
    }

    /** Whether the host would refuse or misread the text as it stands. */
    boolean areNeeded() {
        return isNeeded;
    }

    /** In the order of the text. */
    List<Rewrite.Edit> edits() {
        return edits;
    }

    /** The query, or the operations of the update. */
    List<OperationText> operations() {
        return operations;
    }

    void replace(Token token, String text) {
        edits.add(new Rewrite.Edit(token.start(), token.end(), () -> text));
    }

    /** Texts for one offset appear in the order of the calls. */
    void insert(int offset, String text) {
        edits.add(new Rewrite.Edit(offset, offset, () -> text));
    }
}
