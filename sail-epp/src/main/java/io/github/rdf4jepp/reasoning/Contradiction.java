package io.github.rdf4jepp.reasoning;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Statement;

/**
 * Triples that hold and cannot all be true, by a rule of OWL 2 RL whose conclusion is false.
 *
 * @param rule the name of that rule, such as {@code cax-dw}
 * @param premises the proof of each of those triples
 */
public record Contradiction(String rule, List<Proof> premises) {
    /** The stated triples of all its proofs, each once and with its graph. They alone are contradictory. */
    public List<Statement> statements() {
        return premises.stream()
                .flatMap(premise -> premise.statements().stream())
                .distinct()
                .toList();
    }

    /** The rule, with the proofs indented below it. */
    @Override
    public String toString() {
        return "false  [" + rule + "]\n"
                + premises.stream()
                        .map(premise -> premise.toString().indent(2))
                        .collect(Collectors.joining())
                        .stripTrailing();
    }
}
