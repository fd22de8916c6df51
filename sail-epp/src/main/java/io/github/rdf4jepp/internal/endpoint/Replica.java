package io.github.rdf4jepp.internal.endpoint;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.endpoint.client.Client;
import io.github.rdf4jepp.internal.endpoint.client.EndpointException;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.host.TripleTerms;
import io.github.rdf4jepp.internal.reasoning.UnionLinks;
import io.github.rdf4jepp.internal.translation.SparqlText;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;

/** The part of the endpoint's data that one query has fetched, and the look-ups that it has missed. */
final class Replica {
    private static final Set<IRI> SCHEMA = Set.of(
            RDFS.SUBCLASSOF,
            RDFS.SUBPROPERTYOF,
            RDFS.DOMAIN,
            RDFS.RANGE,
            RDF.FIRST,
            RDF.REST,
            OWL.ONPROPERTY,
            OWL.EQUIVALENTCLASS,
            OWL.EQUIVALENTPROPERTY);

    final TermTable terms = new TermTable(term -> false, Long.MAX_VALUE);
    final Guard guard;

    /** Whether the query has a {@code LIMIT}, so that a scan should grow by steps. */
    boolean wantsFewRows;

    private final Client client;
    private final BatchFetcher fetcher;
    private final Map<Area, IntObjectHashMap<FetchedLinks>> tables = new HashMap<>();
    private final Set<LookUp> missed = new LinkedHashSet<>();
    private @Nullable LookUp blocked;
    private boolean atOnce;
    private final Lead lead = new Lead();

    Replica(Client client, int batchSize, Guard guard) {
        this.client = client;
        this.guard = guard;
        this.fetcher = new BatchFetcher(client, terms, batchSize, guard);
    }

    /** The triples of some areas together. */
    Graph graph(List<Area> areas) {
        IntObjectHashMap<Links> joined = new IntObjectHashMap<>();
        return new Graph() {
            @Override
            public Terms terms() {
                return terms;
            }

            @Override
            public Links links(int predicate) {
                if (predicate != ANY && !terms.value(predicate).isIRI()) {
                    return Links.NONE;
                } else if (!joined.containsKey(predicate)) {
                    joined.put(
                            predicate,
                            UnionLinks.of(areas.stream()
                                    .<Links>map(area -> table(area, predicate))
                                    .toList()));
                }
                return joined.get(predicate);
            }
        };
    }

    FetchedLinks table(Area area, int predicate) {
        IntObjectHashMap<FetchedLinks> byPredicate = tables.computeIfAbsent(area, absent -> new IntObjectHashMap<>());
        if (!byPredicate.containsKey(predicate)) {
            byPredicate.put(predicate, new FetchedLinks(this, area, predicate));
        }
        return byPredicate.get(predicate);
    }

    /** Notes a term of the query, so that it is known however the endpoint spells it. */
    void expect(Value constant) {
        fetcher.spellings.expect(constant);
    }

    /** Whether the term is a blank node, or a quoted triple that cannot be written. */
    boolean isBlank(int term) {
        Value value = terms.value(term);
        return value.isBNode() || (TripleTerms.is(value) && !SparqlText.canWrite(value));
    }

    /** Notes a look-up that has no answer yet, and tells whether it has one now. */
    boolean want(LookUp lookUp) {
        FetchedLinks table = lookUp.table();
        Value graph = table.area.graph();
        if (lookUp.hasTerm() && isBlank(lookUp.argument())) {
            // Ontologies are full of blank classes, and a schema is small enough to read whole.
            if (table.predicate != Graph.ANY && SCHEMA.contains(terms.value(table.predicate))) {
                return want(new LookUp(table, LookUp.Question.SCAN, LookUp.ALL_ROWS));
            }
            blocked = lookUp;
            return false;
        } else if (graph != null && graph.isBNode()) {
            blocked = lookUp;
            return false;
        } else if (atOnce) {
            fetcher.fetch(List.of(lookUp));
        } else if (missed.add(lookUp)) {
            guard.check();
        }
        return atOnce;
    }

    /** Whether the pass may wait for a frontier, and so go a level further than it otherwise could. */
    boolean mayRunAhead() {
        return missed.isEmpty() && lead.isAllowed();
    }

    void runAhead(List<LookUp> frontier) {
        Value graph = frontier.isEmpty() ? null : frontier.get(0).table().area.graph();
        if (!frontier.isEmpty() && (graph == null || !graph.isBNode())) {
            fetcher.fetch(frontier);
            lead.spend(frontier.size());
        }
    }

    boolean hasMissed() {
        return !missed.isEmpty();
    }

    /** From now on, a look-up is fetched when it is missed. */
    void fetchAtOnce() {
        atOnce = true;
    }

    boolean fetchesAtOnce() {
        return atOnce;
    }

    /**
     * Fetches what the last pass lacked, and tells whether there was any. If there was none, that pass saw what it
     * would have seen of the endpoint's whole graph.
     */
    boolean catchUp() {
        LookUp unanswerable = blocked;
        blocked = null;
        if (hasMissed()) {
            lead.endPass(missed.size());
            fetcher.fetch(missed);
            missed.clear();
            return true;
        } else if (fetcher.unifyBlankNodes()) {
            return true;
        } else if (unanswerable != null) {
            int predicate = unanswerable.table().predicate;
            throw new EndpointException(
                    client.endpoint().address(),
                    "has a blank node that the search must go on from"
                            + (predicate == Graph.ANY ? "" : " along <" + terms.value(predicate) + ">")
                            + ". A blank node's label means nothing outside one answer, so no further request can name it."
                            + " Keep the path off blank nodes, as with T(!isBlank(_o)), or give those nodes IRIs");
        }
        fetcher.spellings.requireRoundTrips();
        return false;
    }
}
