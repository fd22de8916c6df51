package io.github.rdf4jepp.internal.store;

import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Reads memory that is about to be needed. A short loop lets the processor wait for many reads at once. */
final class Prefetcher {
    private static final int LEAST_TERMS = 16;

    private String[] texts = {};

    @SuppressWarnings("unused") // written so that the compiler cannot drop the reads
    private int read;

    /** Takes a number that stems from such reads. */
    void keep(int outcome) {
        read += outcome;
    }

    /** Reads the text of the first so many terms. It lies several pointers deep, and each loop goes one further. */
    @SuppressWarnings("ReferenceEquality") // the same object again is at hand
    void readText(@Nullable Value[] terms, int count) {
        if (count < LEAST_TERMS) {
            return;
        } else if (texts.length < count) {
            texts = new String[2 * count];
        }
        int fetched = 0;
        for (int i = 1; i < count; i++) {
            Value term = terms[i];
            if (term != null && term != terms[i - 1]) {
                texts[fetched++] = term.stringValue();
            }
        }
        int length = 0;
        for (int i = 0; i < fetched; i++) {
            length += texts[i].length();
        }
        keep(length);
    }
}
