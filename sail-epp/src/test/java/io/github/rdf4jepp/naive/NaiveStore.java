package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.naive.UpdatePattern.Quad;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A set of quads with the operations of SPARQL 1.1 Update, section 4.3. As in RDF4J, the default graph is the union of all
 * graphs, a deletion that names no graph deletes from each, and an empty graph does not exist.
 */
final class NaiveStore {
    private final Set<Quad> quads = new LinkedHashSet<>();
    private int blankNodes;

    /** The clauses of an operation. {@code with} is empty if there is none. */
    record Clauses(String with, List<String> using, List<String> usingNamed) {}

    void insert(Collection<Quad> more) {
        quads.addAll(more);
    }

    void delete(Collection<Quad> unwanted) {
        quads.removeIf(quad -> unwanted.contains(quad) || unwanted.contains(quad.in("")));
    }

    void clear(Predicate<String> graphs) {
        quads.removeAll(in(graphs));
    }

    /** {@code ADD}, {@code COPY} or {@code MOVE}. */
    void transfer(String operation, String from, String to) {
        if (!from.equals(to)) {
            clear(graph -> graph.equals(to) && !operation.equals("ADD"));
            insert(in(from::equals).stream().map(quad -> quad.in(to)).toList());
            clear(graph -> graph.equals(from) && operation.equals("MOVE"));
        }
    }

    void modify(Clauses clauses, List<Quad> delete, List<Quad> insert, UpdatePattern where) {
        UpdatePattern.Dataset dataset = clauses.using.isEmpty() && clauses.usingNamed.isEmpty()
                ? new UpdatePattern.Dataset(
                        in(graph -> clauses.with.isEmpty() || graph.equals(clauses.with)),
                        in(graph -> !graph.isEmpty()))
                : new UpdatePattern.Dataset(in(clauses.using::contains), in(clauses.usingNamed::contains));
        Set<Quad> deleted = new LinkedHashSet<>();
        Set<Quad> inserted = new LinkedHashSet<>();
        for (Map<String, String> solution : where.solutions(dataset)) {
            blankNodes++;
            deleted.addAll(fill(delete, solution, clauses.with));
            inserted.addAll(fill(insert, solution, clauses.with));
        }
        delete(deleted);
        insert(inserted);
    }

    boolean has(String graph) {
        return !in(graph::equals).isEmpty();
    }

    long countBlankQuads() {
        return quads.stream().filter(quad -> quad.toString().contains("_:")).count();
    }

    String trig() {
        return quads.stream().map(Quad::toString).collect(Collectors.joining(" "));
    }

    private List<Quad> in(Predicate<String> graphs) {
        return quads.stream().filter(quad -> graphs.test(quad.graph())).toList();
    }

    private List<Quad> fill(List<Quad> template, Map<String, String> solution, String with) {
        List<Quad> filled = new ArrayList<>();
        for (Quad pattern : template) {
            Quad quad = new Quad(
                    term(pattern.subject(), solution),
                    term(pattern.predicate(), solution),
                    term(pattern.object(), solution),
                    pattern.graph().isEmpty() ? with : term(pattern.graph(), solution));
            if (!quad.toString().contains("?")
                    && !UpdatePattern.isNumber(quad.subject())
                    && quad.predicate().startsWith(":")
                    && !UpdatePattern.isNumber(quad.graph())) {
                filled.add(quad);
            }
        }
        return filled;
    }

    private String term(String place, Map<String, String> solution) {
        return place.startsWith("_:") ? place + blankNodes : solution.getOrDefault(place, place);
    }
}
