package io.github.rdf4jepp.internal.graph;

/** A view of one term's text in UTF-8, where it lies in the columns. */
final class Utf8Text {
    /** So many bytes may be read beyond the end, so that a long can be read at a time. */
    static final int PADDING = Long.BYTES;

    byte[] bytes = {};
    int from;
    int to;
}
