package io.github.rdf4jepp.internal.benchmarks.workload;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.vocabulary.FOAF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * The graphs of one run, and the queries that several suites share.
 *
 * @param work where generated graphs are written
 * @param scale the size of the generated graphs, as a multiple of their standard size
 */
public record Workloads(Path work, double scale, DataFolder folder) {
    private static final String WORDNET_PREFIXES =
            "PREFIX rdfs: <" + RDFS.NAMESPACE + ">\nPREFIX wn: <" + WordNet.NAMESPACE + ">\n";
    private static final int PEOPLE = 100_000;
    private static final int DEPARTMENTS = 200;
    private static final int PUBLICATIONS = 60_000;

    /** WordNet. A graph of that name in the user's folder takes its place, so that it is not measured twice. */
    public Dataset wordNet() {
        return folder.datasets().getOrDefault("wordnet", Dataset.generated("wordnet", work, new WordNet(scale)));
    }

    /** A query on WordNet, with the prefixes {@code wn:} and {@code rdfs:}. The user's of that id takes its place. */
    public Query onWordNet(String id, String text) {
        return folder.queries().stream()
                .filter(query -> query.id().equals(id) && query.dataset().equals(wordNet()))
                .findFirst()
                .orElseGet(() -> Query.of(id, wordNet(), WORDNET_PREFIXES + text));
    }

    /** A query on the social graph, with {@code foaf:} and the prefix {@code person:}. */
    public Query onSocialGraph(String id, String text) {
        return social("social", PEOPLE, false, id, text);
    }

    /** The same on a social graph with a tenth of the people. */
    public Query onSmallSocialGraph(String id, String text) {
        return social("social-tenth", PEOPLE / 10, false, id, text);
    }

    /** The same on the social graph with its hubs. */
    public Query onSocialGraphWithHubs(String id, String text) {
        return social("social-hubs", PEOPLE, true, id, text);
    }

    /** The university graph. */
    public Dataset university() {
        return Dataset.generated("university", work, new University((int) (DEPARTMENTS * scale)));
    }

    /** The bibliography, which has two million triples at its standard size. */
    public Dataset bibliography() {
        return Dataset.generated("bibliography", work, new Bibliography((int) (PUBLICATIONS * scale)));
    }

    /** The queries on the bibliography. */
    public List<Query> onBibliography(List<NamedQuery> queries) {
        return queries.stream().map(query -> query.on(bibliography())).toList();
    }

    /** The standard recursive paths: six on WordNet, and the user's queries. */
    public List<Query> paths() {
        Set<Query> paths = new LinkedHashSet<>(List.of(
                onWordNet("W1", "SELECT ?x { ?x wn:hypernym+ wn:n00001740 }"),
                onWordNet("W2", "SELECT ?x ?y { ?x wn:hypernym+ ?y }"),
                onWordNet("W3", "SELECT ?y { wn:n02086723 (wn:hypernym|^wn:hypernym)* ?y }"),
                onWordNet(
                        "W4",
                        "SELECT DISTINCT ?x ?y { ?x rdfs:label 'dog' . ?x wn:hypernym*/wn:partHolonym/wn:hypernym* ?y }"),
                onWordNet("W5", "ASK { wn:n02086723 (wn:hypernym|^wn:hypernym)+ wn:n02124272 }"),
                onWordNet("W6", "SELECT ?x { ?x (wn:similarTo|wn:alsoSee)+ ?x }")));
        paths.addAll(folder.queries());
        return List.copyOf(paths);
    }

    /** One of the six paths on WordNet. */
    public Query path(String id) {
        return paths().stream()
                .filter(query -> query.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    /** Paths that touch few triples (S), and queries with no path (N). WordNet has no schema. */
    public List<Query> selective() {
        return List.of(
                onWordNet("N1", "SELECT ?p ?o { wn:n02086723 ?p ?o }"),
                onWordNet("N2", "SELECT ?x ?name { ?x rdfs:label 'bank' ; wn:hypernym ?y . ?y rdfs:label ?name }"),
                onWordNet(
                        "N3",
                        "SELECT ?file (COUNT(*) AS ?n) { ?x wn:partHolonym ?y ; wn:lexFile ?file } GROUP BY ?file"),
                onWordNet("S1", "SELECT ?y { wn:n02086723 wn:hypernym+ ?y }"),
                onWordNet("S2", "SELECT ?name { wn:n02086723 ^wn:hypernym/rdfs:label ?name }"),
                onWordNet("S3", "ASK { wn:n02086723 wn:hypernym* wn:n00001740 }"),
                path("W4"),
                path("W5"));
    }

    private Query social(String name, int people, boolean withHubs, String id, String text) {
        Dataset dataset = Dataset.generated(name, work, new SocialGraph((int) (people * scale), withHubs));
        return Query.of(
                id,
                dataset,
                "PREFIX foaf: <" + FOAF.NAMESPACE + ">\nPREFIX person: <" + SocialGraph.PERSON + ">\n" + text);
    }
}
