package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.evaluation.PreparedQueries;
import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailTupleQuery;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A query that comes again may use its earlier tree and plans, and must not show that. */
class PreparedQueriesTest {
    private static final int RUNS = 12;
    private static final String DATA =
            ":a :p :b , :c ; :n 1 ; :l 'x' . :b :p :c ; :n 2 ; :l 'y' . :c :n 3 ; :l 'x'@en . :g { :a :q :b } :h { :b :q :c }";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT * { ?x :p ?y . ?y :n ?n }",
                "SELECT * { ?x :p+ ?y OPTIONAL { ?y :p ?z } }",
                "SELECT * { ?y :n ?n FILTER NOT EXISTS { ?x :p ?y } }",
                "SELECT * { ?y :n ?n FILTER(?y = ?x) }",
                "SELECT * { ?y :n ?n FILTER(?n > ?x) }",
                "SELECT * { ?y :l ?l FILTER(?l IN (?x, 'y')) }",
                "SELECT * { ?y :l ?x ; :n ?n } ORDER BY ?n LIMIT 2",
                "SELECT * { GRAPH ?x { ?s :q ?o FILTER EXISTS { ?s :q [] } } }",
                "SELECT ?y { ?s (:p && T(_s = ?x))+ ?y }",
                "SELECT ?x (COUNT(*) AS ?c) { VALUES ?x { :a :c } ?x ?p ?o } GROUP BY ?x"
            })
    void eachRunGetsTheRowsForItsOwnValues(String query) {
        List<Value> values = List.of(
                iri("a"),
                iri("b"),
                iri("c"),
                iri("g"),
                iri("h"),
                Values.literal("x"),
                Values.literal("x", "en"),
                Values.literal(1),
                Values.literal(2));
        try (EppRepository repository = EppRepository.holding(DATA);
                RepositoryConnection connection = repository.getConnection()) {
            TupleQuery prepared = connection.prepareTupleQuery(Terms.PREFIXES + query);
            for (int run = 0; run < RUNS * values.size(); run++) {
                TupleQuery fresh = connection.prepareTupleQuery(Terms.PREFIXES + query + " # " + run);
                Value value = values.get(run * run / 3 % values.size());
                prepared.setBinding("x", value);
                fresh.setBinding("x", value);

                assertThat(QueryResults.asList(prepared.evaluate()))
                        .as("run %d with %s", run, value)
                        .containsExactlyInAnyOrderElementsOf(QueryResults.asList(fresh.evaluate()));
            }
        }
    }

    @Test
    void aPlanThatRestsOnTheDataIsDroppedWhenThatChanges() {
        String query = "SELECT DISTINCT ?s ?o { ?s :p ?o }";
        try (EppRepository repository =
                new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS).load(Terms.model(DATA))) {
            for (int run = 0; run < RUNS; run++) {
                assertThat(repository.select(query)).hasSize(3);
            }
            repository.update("INSERT DATA { GRAPH :g { :a :p :b , :d } }");

            assertThat(repository.select(query)).hasSize(4);
        }
    }

    @Test
    void aCallerWhoChangesTheAlgebraChangesOnlyItsOwnQuery() {
        String query = "SELECT * { ?s :n ?n } LIMIT 2";
        try (EppRepository repository = EppRepository.holding(DATA);
                RepositoryConnection connection = repository.getConnection()) {
            for (int run = 0; run < 3; run++) {
                SailTupleQuery changed = (SailTupleQuery) connection.prepareTupleQuery(Terms.PREFIXES + query);
                ((Slice) ((QueryRoot) changed.getParsedQuery().getTupleExpr()).getArg()).setLimit(1);

                assertThat(QueryResults.asList(changed.evaluate())).hasSize(1);
                assertThat(repository.select(query)).hasSize(2);
            }
        }
    }

    @Test
    void aKeptPlanHoldsNothingOfTheRunThatMadeIt() throws IllegalAccessException {
        try (EppRepository repository =
                new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS).load(Terms.model(DATA))) {
            Stream.of(
                            "SELECT DISTINCT ?x { ?x :p+ ?y ; ?p ?o MINUS { ?y :p/:p ?z } } ORDER BY ?x LIMIT 3",
                            "SELECT ?n (MAX(?y) AS ?m) { ?x :n ?n { ?x :p ?y } UNION { GRAPH ?g { ?x :q+ ?y } } } GROUP BY ?n",
                            "SELECT * { ?x (:p && T(EXISTS { _o :n 3 }))+ ?y OPTIONAL { SELECT ?y { ?y :n [] } LIMIT 2 } }",
                            "SELECT * { SHORTEST { :a :p+ ?y } LENGTH ?l BIND(?l + 1 AS ?m) VALUES ?l { 1 2 } }",
                            "SELECT * { ?x :n ?n . ?y :n ?m FILTER(?n = ?m && ?n > 1) } ORDER BY ?n LIMIT 1",
                            "SELECT (MIN(?n) AS ?m) { ?x :n ?n }",
                            "SELECT DISTINCT * { ?a :p ?b . ?b :p ?c . ?a :p ?c }")
                    .forEach(repository::select);

            Set<Object> ofSail = reachedFrom(repository.sail());
            Set<Object> kept = reachedFrom(ofSail.stream()
                    .filter(PreparedQueries.class::isInstance)
                    .findFirst()
                    .orElseThrow());
            assertThat(kept.stream().filter(PhysicalPlan.class::isInstance).count())
                    .isGreaterThan(20);
            assertThat(kept.stream().<Class<?>>map(Object::getClass).distinct())
                    .doesNotContain(Execution.class, Guard.class)
                    .noneMatch(type -> type.getPackageName().endsWith(".graph"));
        }
    }

    /** Through the product's own objects, and through collections. */
    private static Set<Object> reachedFrom(Object start) throws IllegalAccessException {
        Set<Object> reached = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            List<Object> parts = new ArrayList<>();
            if (!reached.add(next)) {
                continue;
            } else if (next instanceof Collection<?> members) {
                parts.addAll(members);
            } else if (next instanceof Map<?, ?> map) {
                parts.addAll(map.values());
            } else if (next.getClass().getName().startsWith("io.github.rdf4jepp")) {
                for (Field field : next.getClass().getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
                        parts.add(field.get(next));
                    }
                }
            }
            parts.stream().filter(Objects::nonNull).forEach(pending::add);
        }
        return reached;
    }
}
