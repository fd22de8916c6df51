package io.github.rdf4jepp.internal.endpoint;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.endpoint.client.Client;
import io.github.rdf4jepp.internal.endpoint.client.EndpointAnswer;
import io.github.rdf4jepp.internal.endpoint.client.EndpointException;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.TermTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;

/** Answers look-ups in batches, and pages through an answer that the endpoint caps. */
final class BatchFetcher {
    /** The most parts in one request's union. */
    private static final int MOST_BLOCKS = 32;

    /** Virtuoso's labels name the same blank node in every answer. */
    private static final String LASTING_LABEL = "nodeID://";

    private final Client client;
    private final TermTable terms;
    private final int batchSize;
    private final Guard guard;
    final Spellings spellings;

    /** The look-ups whose triples have blank nodes, and the answers that those came in. */
    private final Set<LookUp> withBlankNodes = new LinkedHashSet<>();

    private final Set<Integer> answersWithBlankNodes = new HashSet<>();
    private int answers;

    BatchFetcher(Client client, TermTable terms, int batchSize, Guard guard) {
        this.client = client;
        this.terms = terms;
        this.batchSize = batchSize;
        this.guard = guard;
        this.spellings = new Spellings(terms, client.endpoint().address(), this::fetch);
    }

    void fetch(Collection<LookUp> lookUps) {
        Map<FetchedLinks, List<LookUp>> byTable = new LinkedHashMap<>();
        lookUps.forEach(lookUp -> byTable.computeIfAbsent(lookUp.table(), table -> new ArrayList<>())
                .add(lookUp));
        List<LookUp> batch = new ArrayList<>();
        int blocks = 0;
        for (List<LookUp> ofTable : byTable.values()) {
            LookUp everything = new LookUp(ofTable.get(0).table(), LookUp.Question.SCAN, LookUp.ALL_ROWS);
            blocks++;
            for (LookUp lookUp : ofTable.contains(everything) ? List.of(everything) : ofTable) {
                blocks += lookUp.hasTerm() && LookUpQuery.standsAlone(terms.value(lookUp.argument())) ? 1 : 0;
                if (batch.size() == batchSize || blocks > MOST_BLOCKS) {
                    send(batch);
                    batch = new ArrayList<>();
                    blocks = 1;
                }
                batch.add(lookUp);
            }
        }
        send(batch);
    }

    /**
     * Two answers may give one blank node two labels, or two nodes one. If several had any, this asks for those
     * look-ups again in a single request, and tells that it did.
     */
    boolean unifyBlankNodes() {
        if (answersWithBlankNodes.size() < 2) {
            return false;
        }
        List<LookUp> batch = List.copyOf(withBlankNodes);
        withBlankNodes.clear();
        answersWithBlankNodes.clear();
        send(batch);
        if (answersWithBlankNodes.size() > 1) {
            throw failure("caps its results, and has blank nodes on several pages. A blank node's label means nothing"
                    + " outside one answer, so they cannot be told apart");
        }
        return true;
    }

    private void send(List<LookUp> batch) {
        List<LookUp> left = client.endpoint().lacksNamedGraphs() ? withoutNamedGraphs(batch) : batch;
        if (left.isEmpty()) {
            return;
        }
        LookUpQuery query = new LookUpQuery(left, terms);
        EndpointAnswer answer;
        try {
            answer = client.select(query.text());
        } catch (EndpointException refusal) {
            boolean namesGraphs =
                    left.stream().anyMatch(lookUp -> lookUp.table().area.named());
            if (!namesGraphs || !refusal.blamesQuery() || !client.findsNoNamedGraphs()) {
                throw refusal;
            }
            send(left);
            return;
        }
        take(left, query, answer);
    }

    /** Answers the look-ups in all named graphs with nothing, and gives the others. */
    private List<LookUp> withoutNamedGraphs(List<LookUp> batch) {
        for (LookUp lookUp : batch) {
            Area area = lookUp.table().area;
            if (area.graph() != null) {
                throw failure("has no named graphs, so it cannot be asked for <" + area.graph() + ">");
            } else if (area.named()) {
                lookUp.table().store(lookUp, new int[0], true);
            }
        }
        return batch.stream().filter(lookUp -> !lookUp.table().area.named()).toList();
    }

    private void take(List<LookUp> batch, LookUpQuery query, EndpointAnswer answer) {
        List<LookUp> limited = batch.stream().filter(LookUp::isLimited).toList();
        if (!answer.capped()) {
            store(batch, read(batch, answer, emptyRows(batch)), true);
        } else if (limited.isEmpty()) {
            page(batch, query, answer.rows().size());
        } else if (batch.size() > 1) {
            // Rows under a limit come in no fixed order, so they cannot be paged.
            limited.forEach(scan -> send(List.of(scan)));
            send(batch.stream().filter(lookUp -> !lookUp.isLimited()).toList());
        } else if (answer.rows().size() > batch.get(0).table().scannedRows()) {
            store(batch, read(batch, answer, emptyRows(batch)), false);
        } else {
            send(List.of(new LookUp(batch.get(0).table(), LookUp.Question.SCAN, LookUp.ALL_ROWS)));
        }
    }

    private void page(List<LookUp> batch, LookUpQuery query, int cap) {
        if (cap == 0) {
            throw failure("caps its results at no rows");
        }
        List<IntArrayList> rows = emptyRows(batch);
        Guard pages = guard.child();
        EndpointAnswer page;
        long offset = 0;
        do {
            page = client.select(query.page(offset, cap, client.endpoint().isVirtuoso()));
            read(batch, page, rows);
            pages.charge(4L * Integer.BYTES * page.rows().size());
            offset += page.rows().size();
        } while (page.rows().size() >= cap || (page.capped() && !page.rows().isEmpty()));
        pages.releaseAll();
        store(batch, rows, true);
    }

    /** Two for each look-up, as {@link LookUpQuery} numbers them. */
    private static List<IntArrayList> emptyRows(List<LookUp> batch) {
        return Stream.generate(() -> new IntArrayList(0))
                .limit(2L * batch.size())
                .toList();
    }

    private List<IntArrayList> read(List<LookUp> batch, EndpointAnswer answer, List<IntArrayList> rows) {
        answers++;
        long before = terms.bytes();
        for (BindingSet row : answer.rows()) {
            int index = indexOf(row, rows.size());
            LookUp lookUp = batch.get(index % batch.size());
            FetchedLinks table = lookUp.table();
            int predicate = table.predicate == Graph.ANY ? id(row, "p", lookUp) : table.predicate;
            boolean hasEnds = lookUp.kind() != LookUp.Question.PREDICATES;
            Value graph = table.area.graph();
            rows.get(index)
                    .add(
                            lookUp.kind() == LookUp.Question.SUBJECT
                                    ? lookUp.argument()
                                    : hasEnds ? id(row, "s", lookUp) : predicate,
                            predicate,
                            lookUp.kind() == LookUp.Question.OBJECT
                                    ? lookUp.argument()
                                    : hasEnds ? id(row, "o", lookUp) : predicate,
                            graph != null
                                    ? terms.id(graph)
                                    : table.area.named() ? id(row, "g", lookUp) : Graph.NO_CONTEXT);
        }
        guard.charge(terms.bytes() - before);
        return rows;
    }

    private void store(List<LookUp> batch, List<IntArrayList> rows, boolean whole) {
        Map<LookUp, int[]> withObjectsRead = new LinkedHashMap<>();
        for (int index = 0; index < batch.size(); index++) {
            LookUp lookUp = batch.get(index);
            int[] ids = merged(rows.get(index), rows.get(index + batch.size()));
            spellings.note(lookUp);
            if (lookUp.kind() == LookUp.Question.SUBJECT || lookUp.kind() == LookUp.Question.SCAN) {
                withObjectsRead.put(lookUp, ids);
            } else {
                lookUp.table().store(lookUp, ids, whole);
            }
        }
        spellings.adoptConstants(withObjectsRead, whole);
        withObjectsRead.forEach((lookUp, ids) -> lookUp.table().store(lookUp, ids, whole));
    }

    /** The triples for a string's two spellings, which on most endpoints are the same ones. */
    private static int[] merged(IntArrayList plain, IntArrayList typed) {
        if (!typed.isEmpty()) {
            Set<IntArrayList> known = new HashSet<>(triples(plain));
            triples(typed).stream().filter(triple -> !known.contains(triple)).forEach(plain::addAll);
        }
        return plain.toArray();
    }

    private static List<IntArrayList> triples(IntArrayList ids) {
        List<IntArrayList> triples = new ArrayList<>();
        for (int at = 0; at < ids.size(); at += FetchedLinks.IDS_PER_TRIPLE) {
            triples.add(IntArrayList.from(ids.get(at), ids.get(at + 1), ids.get(at + 2), ids.get(at + 3)));
        }
        return triples;
    }

    private int indexOf(BindingSet row, int size) {
        Value label = row.getValue("i");
        try {
            return Objects.checkIndex(Integer.parseInt(label == null ? "" : label.stringValue()), size);
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw failure("sent a row that answers nothing that was asked");
        }
    }

    private int id(BindingSet row, String column, LookUp lookUp) {
        Value term = row.getValue(column);
        if (term == null) {
            throw failure("sent a triple with a term missing");
        } else if (!term.isBNode() || term.stringValue().startsWith(LASTING_LABEL)) {
            return terms.id(term);
        }
        if (lookUp.kind() == LookUp.Question.SCAN && !withBlankNodes.contains(lookUp)) {
            withBlankNodes.removeIf(shorter ->
                    shorter.kind() == LookUp.Question.SCAN && shorter.table().equals(lookUp.table()));
        }
        withBlankNodes.add(lookUp);
        answersWithBlankNodes.add(answers);
        return terms.id(term);
    }

    private EndpointException failure(String problem) {
        return new EndpointException(client.endpoint().address(), problem);
    }
}
