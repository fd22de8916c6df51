package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.util.Repositories;
import org.junit.jupiter.api.Test;

/** Terms that leave again and again come as copies, and must not be told from the store's. */
class ResultTermsTest {
    private static final String ALL = Terms.PREFIXES + "SELECT ?o { ?s :p ?o }";

    @Test
    void everyRunGivesTheStoresTermsAsTheyAreSpelled() {
        try (EppRepository repository = EppRepository.holding(
                        ":a :p :b, <urn:x:y>, <http://example.org/>, 'text', '', 'colour'@en-GB, 01, 1.50, [], '\\uD83D\\uDE00'.");
                RepositoryConnection connection = repository.getConnection()) {
            Set<Value> stored = QueryResults.asModel(connection.getStatements(null, null, null))
                    .objects();
            for (int run = 0; run < 4; run++) {
                List<Value> given = objects(repository);
                assertThat(new HashSet<>(given)).isEqualTo(new HashSet<>(stored));
                assertThat(given.stream().map(Terms::print))
                        .containsExactlyInAnyOrderElementsOf(
                                stored.stream().map(Terms::print).toList());
                assertThat(given).allMatch(term -> connection.hasStatement(iri("a"), iri("p"), term, false));
            }
        }
    }

    @Test
    void aCopyFollowsANewSpellingOfItsLanguageTag() {
        TermTable table = new TermTable(term -> true, 1 << 20);
        int id = table.id(Values.literal("colour", "en-GB"));
        Value[] copy = new Value[1];
        for (String tag : List.of("en-GB", "en-gb")) {
            table.id(Values.literal("colour", tag));
            table.columns().noteLeaving(id, table.value(id));
            table.columns().noteLeaving(id, table.value(id));
            table.columns().findCopies(new int[] {id}, 0, 1, copy);
            assertThat(((Literal) copy[0]).getLanguage()).contains(tag);
        }
    }

    @Test
    void theCopiesKeepToTheirRoom() {
        TermTable table = new TermTable(term -> true, 1 << 14);
        int[] ids = IntStream.range(0, 5000)
                .map(node -> table.id(Graphs.node(node)))
                .toArray();
        long before = table.bytes();
        for (int id : ids) {
            table.columns().noteLeaving(id, table.value(id));
            assertThat(table.columns().noteLeaving(id, table.value(id))).isEqualTo(Graphs.node(id));
        }
        assertThat(table.bytes() - before).isBetween(1L << 13, 1L << 14);
    }

    private static List<Value> objects(EppRepository repository) {
        return Repositories.tupleQuery(
                repository,
                ALL,
                rows -> rows.stream().map(row -> row.getValue("o")).toList());
    }
}
