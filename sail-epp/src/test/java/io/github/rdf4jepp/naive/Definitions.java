package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.naive.NaivePath.Reference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The named paths of a query. */
record Definitions(Map<String, NaivePath> bodies) {
    static final Definitions NONE = new Definitions(Map.of());

    String text() {
        return bodies.entrySet().stream()
                .map(entry ->
                        "PATH @" + entry.getKey() + " AS (" + entry.getValue().text() + ") ")
                .collect(Collectors.joining());
    }

    /** Every part of the path and of the definitions that it leads to. */
    List<NaivePath> parts(NaivePath path, boolean withTests) {
        List<NaivePath> parts = new ArrayList<>(path.parts(withTests).toList());
        Set<String> opened = new HashSet<>();
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i) instanceof Reference use && opened.add(use.name())) {
                parts.addAll(bodies.get(use.name()).parts(withTests).toList());
            }
        }
        return parts;
    }

    /** The name and those that are mutually recursive with it. */
    List<String> cycleOf(String name) {
        return bodies.keySet().stream()
                .filter(other -> leadsTo(name, other) && leadsTo(other, name))
                .toList();
    }

    private boolean leadsTo(String name, String other) {
        return parts(new Reference(name), true).contains(new Reference(other));
    }
}
