package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.PredicateSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/**
 * An adjacency on disk, with the statistics that are known without reading it.
 *
 * @param rows the file of its arrays, which later versions share
 * @param rest the file of its patch and its value index
 * @param moment when it was exactly what the store had
 */
record SavedScan(
        Scan scan, String rows, String rest, int triples, int subjects, int objects, boolean hasIndex, Moment moment) {
    /** Reads what {@link #addTo} gave. */
    static SavedScan from(Iterator<String> texts, Moment moment) {
        String predicate = texts.next();
        List<IRI> among = new ArrayList<>();
        for (int left = Integer.parseInt(texts.next()); left > 0; left--) {
            among.add(SimpleValueFactory.getInstance().createIRI(texts.next()));
        }
        List<@Nullable Resource> contexts = new ArrayList<>();
        for (int left = Integer.parseInt(texts.next()); left > 0; left--) {
            contexts.add(resourceOf(texts.next()));
        }
        Scan scan = new Scan(
                (IRI) resourceOf(predicate),
                among.isEmpty() ? null : PredicateSet.named(among),
                contexts,
                Boolean.parseBoolean(texts.next()));
        return new SavedScan(
                scan,
                texts.next(),
                texts.next(),
                Integer.parseInt(texts.next()),
                Integer.parseInt(texts.next()),
                Integer.parseInt(texts.next()),
                Boolean.parseBoolean(texts.next()),
                moment);
    }

    /** Whether {@link #addTo} can name the scan's graphs. */
    static boolean suits(Scan scan) {
        return scan.contexts().stream().allMatch(context -> context == null || context.isIRI() || context.isBNode());
    }

    /** Adds all but the moment, as texts. */
    void addTo(List<String> texts) {
        List<IRI> among = scan.among() == null ? List.of() : scan.among().iris();
        texts.add(textOf(scan.predicate()));
        texts.add(String.valueOf(among.size()));
        among.forEach(predicate -> texts.add(predicate.stringValue()));
        texts.add(String.valueOf(scan.contexts().size()));
        scan.contexts().forEach(context -> texts.add(textOf(context)));
        Stream.of(scan.includeInferred(), rows, rest, triples, subjects, objects, hasIndex)
                .forEach(part -> texts.add(part.toString()));
    }

    SavedScan at(Moment later) {
        return new SavedScan(scan, rows, rest, triples, subjects, objects, hasIndex, later);
    }

    /** How many triples a look-up finds on average. */
    int matches(int subject, int object) {
        int terms = Math.max(subject == Graph.ANY ? 1 : subjects, object == Graph.ANY ? 1 : objects);
        return triples / Math.max(1, terms);
    }

    private static String textOf(@Nullable Resource term) {
        return term == null ? "" : (term.isIRI() ? "<" : "_") + term.stringValue();
    }

    private static @Nullable Resource resourceOf(String text) {
        ValueFactory values = SimpleValueFactory.getInstance();
        return text.isEmpty()
                ? null
                : text.startsWith("<") ? values.createIRI(text.substring(1)) : values.createBNode(text.substring(1));
    }
}
