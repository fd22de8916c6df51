package io.github.rdf4jepp.internal.answers;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Test;

class WalkReaderTest {
    private static final List<String> SELECTORS =
            List.of("SHORTEST", "SHORTEST 3", "ALL SHORTEST", "ALL ACYCLIC", "ALL TRAIL", "ALL SIMPLE");
    private static final List<String> PATHS = List.of(":p+", "(:p | :q)+", "(:p | ^:q)+", "(:p | ^:p){1,3}");
    private static final List<String> ENDS = List.of(":n0 %s :n1", ":n0 %s ?y", "?x %s :n1", "?x %s ?y", "?x %s ?x");
    private static final List<String> MODIFIERS = List.of(
            "", "", "", "ORDER BY ?s", "ORDER BY ?i", "ORDER BY ?w ?i", "ORDER BY DESC(?o) ?w", "LIMIT 5", "OFFSET 2");

    @Test
    void whateverAQuerySelectsAndHoweverItSortsEachWalkThatIsReadIsOneOfItsOwn() {
        int read = 0;
        int givenUp = 0;
        for (int seed = 0; seed < Integer.getInteger("epp.seeds", 60); seed++) {
            Random random = new Random(seed);
            EppSail sail = new EppSail(new MemoryStore());
            // Among walks that tie, two queries must choose the same.
            sail.set(Settings.ADJACENCY, AdjacencyPolicy.NEVER);
            SailRepository repository = new SailRepository(sail);
            try (RepositoryConnection connection = repository.getConnection()) {
                for (int i = 0; i < 7; i++) {
                    connection.add(node(random), Values.iri(random.nextBoolean() ? "x:p" : "x:q"), node(random));
                }
                for (int i = 0; i < 25; i++) {
                    boolean isRead = check(connection, random);
                    read += isRead ? 1 : 0;
                    givenUp += isRead ? 0 : 1;
                }
            } finally {
                repository.shutDown();
            }
        }
        assertThat(read).as("it does read walks").isGreaterThan(givenUp / 3);
    }

    private static boolean check(RepositoryConnection connection, Random random) {
        String selector = pick(SELECTORS, random);
        String pattern =
                selector + " { " + pick(ENDS, random).formatted(pick(PATHS, random)) + " } MAX 4 LENGTH ?l WALK ?w ";
        String modifier = pick(MODIFIERS, random);
        boolean hasSteps = random.nextInt(4) > 0;
        String columns = Stream.of("?x", "?y", "?w", "?i", "?l", "?p")
                .filter(any -> random.nextInt(3) > 0)
                .collect(Collectors.joining(" "));
        String query = "PREFIX : <x:> SELECT " + (random.nextInt(6) == 0 ? "DISTINCT " : "") + columns + " ?s ?o { "
                + pattern + (hasSteps ? "STEPS (?i ?s ?p ?o)" : "NODES (?i ?s)") + " } " + modifier;

        Map<List<Optional<Value>>, List<Value>> own = new HashMap<>();
        for (BindingSet row : rows(
                connection,
                "PREFIX : <x:> SELECT * { " + pattern + "NODES (?i ?n) }"
                        + (modifier.matches("(LIMIT|OFFSET).*") ? " LIMIT 9999" : ""))) {
            own.computeIfAbsent(
                            Stream.of("x", "y", "w")
                                    .map(name -> Optional.ofNullable(row.getValue(name)))
                                    .toList(),
                            any -> new ArrayList<>())
                    .add(row.getValue("n"));
        }
        List<Walk> walks = WalkReader.of(new TypedQuery(query), List.of("s", "o"))
                .orElseThrow()
                .read(rows(connection, query), false);
        assertThat(walks).as(query).allMatch(walk -> own.containsValue(walk.terms()), "among " + own.values());
        return !walks.isEmpty();
    }

    private static List<BindingSet> rows(RepositoryConnection connection, String query) {
        return QueryResults.asList(connection.prepareTupleQuery(query).evaluate());
    }

    private static IRI node(Random random) {
        return Values.iri("x:n" + random.nextInt(4));
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
