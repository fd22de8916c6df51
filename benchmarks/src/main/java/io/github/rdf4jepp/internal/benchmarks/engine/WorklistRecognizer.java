package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Statements;

/**
 * Algorithm 1 of "Context-Free Path Queries on RDF Graphs", written plainly with hash indexes.
 *
 * <p>Its query is a grammar in normal form, a rule a line: {@code A B C} for A → B C, {@code A <iri>} for a predicate
 * and {@code A ^<iri>} for its inverse. The answer is the number of pairs of the first rule's head.
 */
public enum WorklistRecognizer implements Engine {
    ALGORITHM_1;

    private record Rule(String head, String left, String right) {}

    private record Fact(String symbol, Value from, Value to) {}

    private record End(String symbol, Value node) {}

    @Override
    public String id() {
        return "algorithm-1";
    }

    @Override
    public String title() {
        return "Algorithm 1";
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        Map<String, List<Statement>> byPredicate = new HashMap<>();
        // Equal terms are one object, as in a store.
        Map<Value, Value> terms = new HashMap<>();
        dataset.read(statement -> byPredicate
                .computeIfAbsent("<" + statement.getPredicate() + ">", key -> new ArrayList<>())
                .add(Statements.statement(
                        (Resource) terms.computeIfAbsent(statement.getSubject(), term -> term),
                        statement.getPredicate(),
                        terms.computeIfAbsent(statement.getObject(), term -> term),
                        null)));
        return grammar -> limitSeconds -> new Fixpoint().solve(grammar, byPredicate);
    }

    private static final class Fixpoint {
        private final Map<String, List<Rule>> rulesByLeft = new HashMap<>();
        private final Map<String, List<Rule>> rulesByRight = new HashMap<>();
        private final Set<Fact> facts = new HashSet<>();
        private final Map<End, List<Value>> successors = new HashMap<>();
        private final Map<End, List<Value>> predecessors = new HashMap<>();
        private final Deque<Fact> pending = new ArrayDeque<>();

        Answer solve(String grammar, Map<String, List<Statement>> byPredicate) {
            List<String[]> rules = grammar.lines().map(line -> line.split(" ")).toList();
            rules.forEach(rule -> seed(rule, byPredicate));
            while (!pending.isEmpty()) {
                combine(pending.remove());
            }
            String goal = rules.get(0)[0].intern();
            return Answer.single(
                    facts.stream().filter(fact -> fact.symbol().equals(goal)).count());
        }

        private void seed(String[] words, Map<String, List<Statement>> byPredicate) {
            String head = words[0].intern();
            if (words.length == 3) {
                Rule rule = new Rule(head, words[1].intern(), words[2].intern());
                rulesByLeft
                        .computeIfAbsent(rule.left(), key -> new ArrayList<>())
                        .add(rule);
                rulesByRight
                        .computeIfAbsent(rule.right(), key -> new ArrayList<>())
                        .add(rule);
                return;
            }
            boolean inverse = words[1].startsWith("^");
            for (Statement edge : byPredicate.getOrDefault(words[1].substring(inverse ? 1 : 0), List.of())) {
                add(
                        inverse
                                ? new Fact(head, edge.getObject(), edge.getSubject())
                                : new Fact(head, edge.getSubject(), edge.getObject()));
            }
        }

        /** Indexes the fact only now, so that no list grows while it is read and each two facts meet once. */
        private void combine(Fact fact) {
            successors
                    .computeIfAbsent(new End(fact.symbol(), fact.from()), key -> new ArrayList<>())
                    .add(fact.to());
            predecessors
                    .computeIfAbsent(new End(fact.symbol(), fact.to()), key -> new ArrayList<>())
                    .add(fact.from());
            for (Rule rule : rulesByRight.getOrDefault(fact.symbol(), List.of())) {
                for (Value before : predecessors.getOrDefault(new End(rule.left(), fact.from()), List.of())) {
                    add(new Fact(rule.head(), before, fact.to()));
                }
            }
            for (Rule rule : rulesByLeft.getOrDefault(fact.symbol(), List.of())) {
                for (Value after : successors.getOrDefault(new End(rule.right(), fact.to()), List.of())) {
                    add(new Fact(rule.head(), fact.from(), after));
                }
            }
        }

        private void add(Fact fact) {
            if (facts.add(fact)) {
                pending.add(fact);
            }
        }
    }
}
