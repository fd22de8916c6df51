package io.github.rdf4jepp.internal.answers;

import io.github.rdf4jepp.internal.hosting.Hosting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.http.protocol.Protocol;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.QueryEvaluationException;

/** What a reader can ask of a repository from the page of one query. */
public final class Questions {
    private static final int MOST_NEIGHBOURS = 40;
    private static final int MOST_PROOF_LINES = 500;

    private final RepositoryClient client;
    private final TypedQuery query;
    private final boolean includeInferred;
    private final TermNames names;
    private final Picture.Painter painter;

    /** The language is the one that the reader prefers labels in. */
    public Questions(
            RepositoryClient client,
            TypedQuery query,
            Map<String, String> repositoryPrefixes,
            boolean includeInferred,
            String language) {
        this.client = client;
        this.query = query;
        this.includeInferred = includeInferred;
        names = new TermNames(query.prefixes(), repositoryPrefixes);
        painter = new Picture.Painter(client, names, includeInferred, language);
    }

    public TermNames names() {
        return names;
    }

    /** Runs the query. */
    public ResultPage page(int offset, int size) {
        long most = (long) offset + size + ResultPage.MOST_ROWS + 1;
        long start = System.nanoTime();
        Rows read = send(client.query(query.text(), includeInferred, most).distinct(query.asksForGraph()));
        Duration time = Duration.ofNanos(System.nanoTime() - start);
        return new ResultPage(read, read.rows().size() < most, offset, size, time, painter.of(query, read));
    }

    /** The query's plan, without running it. */
    public String plan() {
        Rows answer = send(client.query(query.text(), includeInferred, 1).planOnly());
        if (!answer.columns().equals(List.of(Hosting.PLAN_VARIABLE))) {
            throw new QueryEvaluationException("This Server gives no plans. Add the plugin to it with epp install.");
        }
        return answer.rows().get(0).getValue(Hosting.PLAN_VARIABLE).stringValue();
    }

    /** The stated triples of a term. The inferred ones would repeat each under every super-property. */
    public Picture neighbours(String id) {
        Value term = termOf(id);
        List<BindingSet> rows = new ArrayList<>();
        for (String position : term.isLiteral() ? List.of("object") : List.of("subject", "object")) {
            rows.addAll(client.query("CONSTRUCT WHERE { ?subject ?predicate ?object }", false, MOST_NEIGHBOURS + 1)
                    .bind(position, term)
                    .distinct(true)
                    .send()
                    .rows());
        }
        return painter.ofTriples(rows, MOST_NEIGHBOURS);
    }

    /** The lines of a proof from the top down, or none if the triple does not hold. */
    public List<ProofLine> why(String subject, String predicate, String object) {
        String text =
                "SELECT ?depth ?rule ?subject ?predicate ?object ?graph { SERVICE <urn:rdf4j-epp:why> { ?s ?p ?o } }";
        RepositoryClient.Request request = client.query(text, true, MOST_PROOF_LINES)
                .bind("s", termOf(subject))
                .bind("p", termOf(predicate))
                .bind("o", termOf(object));
        try {
            return request.send().rows().stream().map(this::proofLine).toList();
        } catch (QueryEvaluationException e) {
            throw hasSail()
                    ? e
                    : new QueryEvaluationException(
                            "Proofs need the Extended Paths SAIL, and this repository infers without it.", e);
        }
    }

    /** The IRIs that a name with a prefix may be meant for. */
    public List<NamedResource> resources(String namespace, String start) {
        return NamedResource.startingWith(client, namespace, start);
    }

    public Completions completions() {
        return Completions.of(client);
    }

    /** Any other repository takes the SAIL's services for addresses, and fails on them. */
    private boolean hasSail() {
        try {
            client.query("SELECT * { SERVICE <urn:rdf4j-epp:reasoning> { ?s ?p ?o } }", false, 1)
                    .send();
            return true;
        } catch (QueryEvaluationException e) {
            return false;
        }
    }

    private ProofLine proofLine(BindingSet row) {
        Value graph = row.getValue("graph");
        return new ProofLine(
                Integer.parseInt(row.getValue("depth").stringValue()),
                String.join(
                        " ",
                        Rows.TRIPLE.stream()
                                .map(row::getValue)
                                .map(names::whole)
                                .toList()),
                ProofPrinter.rule(row.getValue("rule").stringValue(), names::whole),
                graph == null ? "" : names.whole(graph));
    }

    private Rows send(RepositoryClient.Request request) {
        try {
            return request.send();
        } catch (MalformedQueryException e) {
            throw TypedQuery.syntaxError(query.text(), false)
                    .map(MalformedQueryException::new)
                    .orElse(e);
        }
    }

    private static Value termOf(String id) {
        return Protocol.decodeValue(id, SimpleValueFactory.getInstance());
    }

    /** A triple of a proof, and the rule that gives it. The graph is empty unless the triple is stated in one. */
    public record ProofLine(int depth, String triple, String rule, String graph) {}
}
