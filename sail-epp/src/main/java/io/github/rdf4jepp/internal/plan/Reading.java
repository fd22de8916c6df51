package io.github.rdf4jepp.internal.plan;

import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;

/**
 * What holds for all parts of one query as it is read.
 *
 * @param given the values from {@code setBinding}, which are constants everywhere
 * @param namesNullContext whether the dataset lists the unnamed context as a named graph, which binds no variable
 * @param usesWeb whether the query has the Web service
 */
public record Reading(BindingSet given, boolean rewrites, boolean namesNullContext, boolean usesWeb) {
    Reading withNothingGiven() {
        return new Reading(EmptyBindingSet.getInstance(), rewrites, namesNullContext, usesWeb);
    }
}
