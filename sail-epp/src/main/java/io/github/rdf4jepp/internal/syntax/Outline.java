package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where the parts of a query stand in its text, for a caller that rewrites more of it than the paths. */
public final class Outline {
    /** Records nothing. */
    static final Outline NONE = new Outline(false);

    private final boolean records;
    private final List<Part> finished = new ArrayList<>();
    private final Map<TripleTest, Part> tests = new IdentityHashMap<>();

    /** The sorts of part. */
    public enum Kind {
        /** A group or a sub-select, with its braces. */
        GROUP,
        /** A subject with its property list. */
        TRIPLES,
        /** A subject or an object. Brackets hold a property list, and parentheses hold terms. */
        TERM,
        /** A predicate or a path. */
        VERB,
        /** The SPARQL inside a test, with its parentheses or braces. */
        TEST,
        DEFINITION,
        /** {@code SHORTEST} or {@code ALL}, with its pattern and clauses. */
        WALKS,
        SERVICE
    }

    /** A stretch of {@link Source#text}, and the parts directly inside it. */
    public record Part(Kind kind, int start, int end, List<Part> children) {}

    private Outline(boolean records) {
        this.records = records;
    }

    /** An outline for {@link #scan} to fill. */
    public Outline() {
        this(true);
    }

    /** As {@link LiftedQuery#of}, but it lifts plain paths too. */
    public LiftedQuery scan(Source source, @Nullable String base) {
        return new QueryScanner(source, new Prologue(source, base, Map.of()), this).operation();
    }

    /** The outermost parts. */
    public List<Part> parts() {
        return Collections.unmodifiableList(finished);
    }

    /** The text of a test that the scan found. */
    public Part of(TripleTest.Embedded test) {
        return Objects.requireNonNull(tests.get(test));
    }

    boolean records() {
        return records;
    }

    /** Records a part that has just ended. It adopts those that began within it. */
    void add(Kind kind, int start, int end) {
        if (records) {
            int first = finished.size();
            while (first > 0 && finished.get(first - 1).start >= start) {
                first--;
            }
            List<Part> inside = finished.subList(first, finished.size());
            Part part = new Part(kind, start, end, List.copyOf(inside));
            inside.clear();
            finished.add(part);
        }
    }

    void addTest(TripleTest test, int start, int end) {
        if (records) {
            add(Kind.TEST, start, end);
            tests.put(test, finished.get(finished.size() - 1));
        }
    }
}
