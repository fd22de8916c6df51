package io.github.rdf4jepp.internal.cli.input;

import java.io.IOException;
import java.io.InputStream;

/** What may follow packed data and hold none: the zeros that fill a last block, or a line break from a transfer. */
final class Padding {
    private Padding() {}

    /** Skips it in a stream that supports marks, and tells whether anything else follows. */
    static boolean skip(InputStream in) throws IOException {
        int next;
        do {
            in.mark(1);
            next = in.read();
        } while (next == 0 || next == '\n' || next == '\r');
        in.reset();
        return next >= 0;
    }
}
