package io.github.rdf4jepp.internal.answers;

import io.github.rdf4jepp.internal.answers.Rows.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.http.protocol.Protocol;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;

/**
 * What {@code picture.js} draws, as it is sent in JSON. A term's id is its text in N-Triples.
 *
 * @param note what was left out, or nothing
 */
public record Picture(List<Node> nodes, List<Arrow> edges, List<Route> walks, String note) {
    /** More would be neither quick to lay out nor readable. */
    static final int MOST_EDGES = 300;

    private static final int MOST_WALKS = 50;
    private static final int MOST_ROWS_OF_WALKS = 2000;
    private static final String NO_WALKS =
            "These rows do not show whole walks, so their steps are drawn as plain triples."
                    + " Select WALK, the index of the step and any variable end.";

    /**
     * A term.
     *
     * @param name the term with a prefix
     * @param label what is written beside it
     */
    public record Node(String id, String name, String label, boolean literal) {}

    /** A triple, or a step between two nodes of a walk, whose predicate is empty. */
    public record Arrow(String subject, String predicate, String object, String label, boolean inferred) {}

    /** A walk, by the ids of its terms and the indexes of its edges. */
    public record Route(List<String> terms, List<Integer> edges) {}

    /** Draws with one repository's labels, for one reader. */
    static final class Painter {
        private final DataFacts facts;
        private final TermNames names;
        private final boolean includeInferred;
        private final String language;

        Painter(RepositoryClient client, TermNames names, boolean includeInferred, String language) {
            this.facts = new DataFacts(client);
            this.names = names;
            this.includeInferred = includeInferred;
            this.language = language;
        }

        /** The picture of a graph or of walks. Other results have none. */
        Optional<Picture> of(TypedQuery query, Rows result) {
            if (result.kind() == Kind.GRAPH && !result.rows().isEmpty()) {
                return Optional.of(ofTriples(result.rows(), MOST_EDGES));
            }
            List<BindingSet> first =
                    result.rows().subList(0, Math.min(result.rows().size(), MOST_ROWS_OF_WALKS));
            boolean isCutShort = first.size() < result.rows().size();
            return WalkReader.of(query, result.columns()).flatMap(reader -> {
                List<Walk> walks = reader.read(first, isCutShort);
                if (!walks.isEmpty()) {
                    return Optional.of(ofWalks(walks, isCutShort));
                }
                return Optional.of(reader.steps(first))
                        .filter(steps -> !steps.isEmpty())
                        .map(steps -> ofEdges(steps.stream(), MOST_EDGES, NO_WALKS));
            });
        }

        Picture ofTriples(List<BindingSet> rows, int most) {
            return ofEdges(rows.stream().flatMap(row -> Edge.in(row, Rows.TRIPLE).stream()), most, "");
        }

        private Picture ofEdges(Stream<Edge> all, int most, String note) {
            List<Edge> edges = all.distinct().limit(most + 1L).toList();
            return edges.size() > most
                    ? paint(
                            edges.subList(0, most),
                            List.of(),
                            ("Only the first " + most + " triples are drawn. " + note).strip())
                    : paint(edges, List.of(), note);
        }

        private Picture ofWalks(List<Walk> walks, boolean isCutShort) {
            Set<Edge> edges = new LinkedHashSet<>();
            List<Walk> drawn = new ArrayList<>();
            for (Walk walk : walks) {
                if (drawn.size() == MOST_WALKS || edges.size() + walk.edges().size() > MOST_EDGES) {
                    break;
                }
                edges.addAll(walk.edges());
                drawn.add(walk);
            }
            if (drawn.isEmpty()) {
                return paint(
                        List.copyOf(new LinkedHashSet<>(walks.get(0).edges().subList(0, MOST_EDGES))),
                        List.of(),
                        "Only the first " + MOST_EDGES + " steps are drawn.");
            }
            String note = drawn.size() < walks.size()
                    ? "Only the first " + (drawn.size() == 1 ? "walk is" : drawn.size() + " walks are") + " drawn."
                    : isCutShort
                            ? String.format(Locale.ROOT, "Only the first %,d rows are drawn.", MOST_ROWS_OF_WALKS)
                            : "";
            return paint(List.copyOf(edges), drawn, note);
        }

        private Picture paint(List<Edge> edges, List<Walk> walks, String note) {
            Collection<Value> terms = Stream.concat(
                            walks.stream().flatMap(walk -> walk.terms().stream()),
                            edges.stream().flatMap(edge -> Stream.of(edge.subject(), edge.object())))
                    .distinct()
                    .toList();
            Map<Value, String> labels = facts.labels(
                    Stream.concat(terms.stream(), edges.stream().flatMap(Edge::terms))
                            .distinct()
                            .toList(),
                    language);
            Set<Edge> inferred = includeInferred ? facts.inferred(edges) : Set.of();
            return new Picture(
                    terms.stream()
                            .map(term -> new Node(id(term), names.whole(term), label(term, labels), term.isLiteral()))
                            .toList(),
                    edges.stream()
                            .map(edge -> arrow(edge, labels, inferred.contains(edge)))
                            .toList(),
                    walks.stream()
                            .map(walk -> new Route(
                                    walk.terms().stream().map(Painter::id).toList(),
                                    walk.edges().stream().map(edges::indexOf).toList()))
                            .toList(),
                    note);
        }

        private Arrow arrow(Edge edge, Map<Value, String> labels, boolean inferred) {
            Value predicate = edge.predicate();
            return new Arrow(
                    id(edge.subject()),
                    predicate == null ? "" : id(predicate),
                    id(edge.object()),
                    predicate == null ? "" : label(predicate, labels),
                    inferred);
        }

        private String label(Value term, Map<Value, String> labels) {
            String name = term.isBNode() ? "" : names.text(term);
            boolean isLong = term instanceof IRI iri
                    && name.startsWith("<")
                    && !iri.getLocalName().isEmpty();
            return labels.getOrDefault(term, isLong ? ((IRI) term).getLocalName() : name);
        }

        private static String id(Value term) {
            return Protocol.encodeValue(term);
        }
    }
}
