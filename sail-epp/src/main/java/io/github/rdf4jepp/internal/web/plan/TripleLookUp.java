package io.github.rdf4jepp.internal.web.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;

/** A triple pattern on the Web. */
record TripleLookUp(StatementPattern triple, Service service) implements Plan {
    /** The plan, if the subject is known. */
    static Plan order(StatementPattern triple, Service service, Set<String> known) {
        TripleLookUp plan = new TripleLookUp(triple, service);
        if (!Variables.isKnown(triple.getSubjectVar(), known)) {
            Wording wording = new Wording(service.getPrefixDeclarations());
            throw Unsafe.step(wording.term(triple.getPredicateVar()), plan.text(), List.of(triple.getSubjectVar()));
        }
        return plan;
    }

    @Override
    public Set<String> certain() {
        return Variables.of(triple).certain();
    }

    @Override
    public List<Var> firstLookUps() {
        return List.of(triple.getSubjectVar());
    }

    @Override
    public Solutions compile(Evaluator evaluator) {
        return (wanted, substituted) -> {
            List<Statement> found = evaluator
                    .contexts()
                    .match(
                            Variables.valueOf(triple.getSubjectVar(), wanted),
                            Variables.valueOf(triple.getPredicateVar(), wanted),
                            Variables.valueOf(triple.getObjectVar(), wanted),
                            service.isSilent());
            List<BindingSet> rows = new ArrayList<>(found.size());
            for (Statement match : found) {
                QueryBindingSet row = new QueryBindingSet(substituted);
                if (bind(row, triple.getSubjectVar(), match.getSubject())
                        && bind(row, triple.getPredicateVar(), match.getPredicate())
                        && bind(row, triple.getObjectVar(), match.getObject())) {
                    rows.add(row);
                }
            }
            return Rows.of(rows);
        };
    }

    @Override
    public PlanLine describe() {
        return new PlanLine("LookUp (" + text() + (service.isSilent() ? ", silent)" : ")"), List.of());
    }

    private String text() {
        Wording wording = new Wording(service.getPrefixDeclarations());
        return triple.getVarList().stream().map(wording::term).collect(Collectors.joining(" "));
    }

    /** False if the variable stands twice in the pattern, and has another value from its first place. */
    private static boolean bind(QueryBindingSet row, Var place, Value value) {
        Value earlier = Variables.valueOf(place, row);
        if (earlier == null) {
            row.setBinding(place.getName(), value);
        }
        return earlier == null || earlier.equals(value);
    }
}
