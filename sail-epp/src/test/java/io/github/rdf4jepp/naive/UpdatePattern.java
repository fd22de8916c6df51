package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The {@code WHERE} of a random update, evaluated bottom up. Terms and variables are their text in {@link Terms#print}'s form. */
interface UpdatePattern {
    /** A triple in a graph, which is empty for the unnamed one. In a template, any of the four may be a variable. */
    record Quad(String subject, String predicate, String object, String graph) {
        List<String> triple() {
            return List.of(subject, predicate, object);
        }

        Quad in(String other) {
            return new Quad(subject, predicate, object, other);
        }

        @Override
        public String toString() {
            String triple = String.join(" ", triple()) + " .";
            return graph.isEmpty() ? triple : "GRAPH " + graph + " { " + triple + " }";
        }
    }

    /** The quads of the default graph and of the named graphs. */
    record Dataset(List<Quad> active, List<Quad> named) {}

    List<Map<String, String>> solutions(Dataset dataset);

    /** A triple pattern, in the default graph or under {@code GRAPH}. */
    record Match(Quad pattern) implements UpdatePattern {
        @Override
        public List<Map<String, String>> solutions(Dataset dataset) {
            List<Map<String, String>> solutions = new ArrayList<>();
            for (Quad quad : pattern.graph.isEmpty() ? dataset.active : dataset.named) {
                Map<String, String> row = new HashMap<>();
                if (binds(row, pattern.subject, quad.subject)
                        && binds(row, pattern.predicate, quad.predicate)
                        && binds(row, pattern.object, quad.object)
                        && (pattern.graph.isEmpty() || binds(row, pattern.graph, quad.graph))) {
                    solutions.add(row);
                }
            }
            return solutions;
        }

        private static boolean binds(Map<String, String> row, String place, String term) {
            return term.equals(place.startsWith("?") ? row.computeIfAbsent(place, absent -> term) : place);
        }

        @Override
        public String toString() {
            return pattern.toString();
        }
    }

    /** Two groups and the keyword between them, which is empty for a join. */
    record Binary(UpdatePattern left, String keyword, UpdatePattern right) implements UpdatePattern {
        @Override
        public List<Map<String, String>> solutions(Dataset dataset) {
            List<Map<String, String>> lefts = left.solutions(dataset);
            List<Map<String, String>> rights = right.solutions(dataset);
            if (keyword.equals("UNION")) {
                return Stream.concat(lefts.stream(), rights.stream()).toList();
            }
            List<Map<String, String>> solutions = new ArrayList<>();
            for (Map<String, String> row : lefts) {
                List<Map<String, String>> partners = rights.stream()
                        .filter(other -> other.keySet().stream()
                                .allMatch(name -> other.get(name).equals(row.getOrDefault(name, other.get(name)))))
                        .toList();
                if (partners.isEmpty() && !keyword.isEmpty()) {
                    solutions.add(row);
                } else if (!keyword.startsWith("FILTER")) {
                    for (Map<String, String> partner : partners) {
                        Map<String, String> both = new HashMap<>(row);
                        both.putAll(partner);
                        solutions.add(both);
                    }
                }
            }
            return solutions;
        }

        @Override
        public String toString() {
            String text = "{ " + left + " } " + keyword + " { " + right + " }";
            // Directly inside an OPTIONAL, a filter would see that one's left side too.
            return keyword.startsWith("FILTER") ? "{ " + text + " }" : text;
        }
    }

    /** Binds {@code ?w} to one more than {@code ?y}, where that is a number. */
    record Increment(UpdatePattern input) implements UpdatePattern {
        @Override
        public List<Map<String, String>> solutions(Dataset dataset) {
            List<Map<String, String>> solutions = new ArrayList<>();
            for (Map<String, String> row : input.solutions(dataset)) {
                Map<String, String> extended = new HashMap<>(row);
                if (isNumber(row.getOrDefault("?y", ""))) {
                    extended.put("?w", String.valueOf(Integer.parseInt(row.get("?y")) + 1));
                }
                solutions.add(extended);
            }
            return solutions;
        }

        @Override
        public String toString() {
            return "{ " + input + " } BIND(?y + 1 AS ?w)";
        }
    }

    /** The empty group. */
    record Unit() implements UpdatePattern {
        @Override
        public List<Map<String, String>> solutions(Dataset dataset) {
            return List.of(Map.of());
        }

        @Override
        public String toString() {
            return "";
        }
    }

    static boolean isNumber(String term) {
        return !term.isEmpty() && Character.isDigit(term.charAt(0));
    }
}
