package io.github.rdf4jepp.internal.syntax;

/**
 * Where a query, or one operation of an update, stands in the text.
 *
 * @param prologue replaces its own declarations by all that are in force
 * @param end the offset of the semicolon after it, or of the text's end
 * @param isEmpty whether it has nothing but declarations
 * @param hasUsing whether it has {@code USING} or {@code USING NAMED}
 */
record OperationText(Rewrite.Edit prologue, int end, boolean isEmpty, boolean hasUsing) {}
