package io.github.rdf4jepp.naive;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/**
 * Random nested queries that use all of SPARQL's algebra.
 *
 * @param visible the statements on which most of the queries should have rows
 */
public record RandomWholeQueries(Dice dice, RandomData data, Collection<Statement> visible) {

    /** A query whose groups nest up to four deep. */
    public Question query() {
        From from = data.hasGraphs() && dice.oneIn(5)
                ? new From(dice.some(RandomData.GRAPHS), dice.some(RandomData.GRAPHS))
                : From.NOTHING;
        RandomVariables variables = new RandomVariables(dice);
        Map<String, Value> bindings = dice.oneIn(20) ? Map.of(variables.common(), data.constant()) : Map.of();
        Place place = new Place(
                dice.oneOf(1, 1, 1, 2, 2, 2, 3),
                List.of(),
                List.copyOf(bindings.keySet()),
                List.of(),
                from.narrow(Scope.of(visible, Definitions.NONE)));
        RandomSelects selects = new RandomSelects(new RandomGroups(dice, data, variables));
        boolean ask = dice.oneIn(20);
        Select select = ask ? selects.bare(place) : selects.select(place, List.of());
        return new PatternQuestion(select, ask, from, Definitions.NONE, bindings);
    }
}
