package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Terms;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;

/** The {@code COST} clauses of random queries, each with its meaning. */
enum WalkCosts {
    NONE(""),
    /** The least number that the object has. Other objects are not entered. */
    OF_OBJECT("_o ?any ?one FILTER(isNumeric(?one))"),
    /** The same for the subject, less one; and nothing if it has none. */
    WITH_DEFAULT("OPTIONAL { _s :p|:q|:r ?own FILTER(isNumeric(?own)) } BIND(COALESCE(?own - 1, 0) AS ?one)"),
    OF_TRIPLE("BIND(IF(_p = :p, 3, 1) + IF(sameTerm(_s, _o), 0, 1) - IF(sameTerm(_o, :a), 1, 0) AS ?one)"),
    /** One triple pattern, which the SAIL reads straight from its arrays. */
    PLAIN("_o :cost ?one"),
    QUOTED("<< _s _p _o >> :cost ?one");

    private static final List<Value> PROPERTIES = List.of(Terms.iri("p"), Terms.iri("q"), Terms.iri("r"));

    private final String group;

    WalkCosts(String group) {
        this.group = group;
    }

    String clause() {
        return this == NONE ? "" : "COST ?c BY ?one { " + group + " }";
    }

    /** Empty for a triple that is not crossed. */
    Optional<BigDecimal> of(Statement triple, Scope scope) {
        Value subject = triple.getSubject();
        Value object = triple.getObject();
        return switch (this) {
            case NONE -> Optional.of(BigDecimal.ZERO);
            case OF_OBJECT -> least(scope, object, predicate -> true);
            case WITH_DEFAULT ->
                Optional.of(least(scope, subject, PROPERTIES::contains)
                        .orElse(BigDecimal.ONE)
                        .subtract(BigDecimal.ONE));
            case OF_TRIPLE ->
                Optional.of(BigDecimal.valueOf((triple.getPredicate().equals(Terms.iri("p")) ? 3L : 1L)
                        + (subject.equals(object) ? 0 : 1)
                        - (object.equals(Terms.iri("a")) ? 1 : 0)));
            case PLAIN -> least(scope, object, Terms.iri("cost")::equals);
            case QUOTED -> least(scope, Values.triple(triple), Terms.iri("cost")::equals);
        };
    }

    private static Optional<BigDecimal> least(Scope scope, Value subject, Predicate<Value> predicates) {
        return scope.active().stream()
                .filter(triple -> triple.getSubject().equals(subject) && predicates.test(triple.getPredicate()))
                .flatMap(triple -> triple.getObject() instanceof Literal number
                        ? Stream.of(number.decimalValue())
                        : Stream.empty())
                .min(Comparator.naturalOrder());
    }
}
