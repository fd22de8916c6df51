package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** Patterns for the triples of the ρdf closure. Where counts matter, each triple comes once. */
final class ClosurePattern {
    private final Target target;
    private final Names names;
    private final StandardPaths standard;

    ClosurePattern(Target target, Names names) {
        this.target = target;
        this.names = names;
        this.standard = new StandardPaths(Grammar.EMPTY, target, names);
    }

    Pattern triple(Term subject, Term predicate, Term object, boolean counts) {
        IRI iri = predicate.iri();
        if (predicate.isConstant() && iri == null) {
            return Pattern.path(subject, Names.NO_PREDICATE, object);
        }
        Path stated = iri == null ? null : target.entailment().stated(iri);
        if (!target.reasons() || (iri != null && Entailment.step(iri).equals(stated))) {
            return Pattern.triple(subject, predicate, object);
        } else if (stated instanceof Path.Repeat) {
            return Pattern.path(subject, standard.printStated(stated), object);
        }
        Pattern pattern;
        if (stated != null) {
            pattern = Pattern.path(subject, standard.printStated(stated), object);
        } else if (!target.usesPhi()) {
            throw new Refusal("the schema derives " + predicate + " from more than its sub-properties");
        } else if (iri == null) {
            pattern = anyPredicate(subject, predicate, object);
        } else {
            pattern = iri.equals(RDF.TYPE) ? types(subject, object) : inherited(subject, predicate, object);
        }
        if (!counts) {
            return pattern;
        }
        target.avoidJoinedScan(subject, object);
        return pattern.distinct(List.of(subject, predicate, object), target);
    }

    private Pattern inherited(Term subject, Term predicate, Term object) {
        Term stated = names.fresh();
        return Pattern.path(stated, name(RDFS.SUBPROPERTYOF) + "*", predicate)
                .add(Pattern.triple(subject, stated, object));
    }

    private Pattern types(Term subject, Term type) {
        Term direct = names.fresh();
        Term property = names.fresh();
        Term other = names.fresh();
        String above = name(RDFS.SUBPROPERTYOF) + "*/";
        return Pattern.union(List.of(
                        inherited(subject, names.constant(RDF.TYPE), direct),
                        Pattern.triple(subject, property, other)
                                .add(Pattern.path(property, above + name(RDFS.DOMAIN), direct)),
                        Pattern.triple(other, property, subject)
                                .add(Pattern.path(property, above + name(RDFS.RANGE), direct))
                                .filter(new Condition("(!isLiteral(" + subject + "))", false))))
                .add(Pattern.path(direct, name(RDFS.SUBCLASSOF) + "*", type));
    }

    private Pattern anyPredicate(Term subject, Term predicate, Term object) {
        List<Pattern> sources = new ArrayList<>();
        Term stated = names.fresh();
        String above = name(RDFS.SUBPROPERTYOF) + "*";
        sources.add(Pattern.triple(subject, predicate, object));
        sources.add(Pattern.triple(subject, stated, object)
                .add(Pattern.path(stated, name(RDFS.SUBPROPERTYOF) + "+", predicate)));
        for (IRI concluded : List.of(RDFS.SUBCLASSOF, RDFS.SUBPROPERTYOF, RDF.TYPE)) {
            Term constant = names.constant(concluded);
            sources.add(Pattern.path(constant, above, predicate)
                    .add(concluded.equals(RDF.TYPE) ? types(subject, object) : hierarchy(subject, constant, object)));
        }
        return Pattern.union(sources).filter(new Condition("isIRI(" + predicate + ")", false));
    }

    private Pattern hierarchy(Term subject, Term predicate, Term object) {
        Term parent = names.fresh();
        return inherited(subject, predicate, parent).add(Pattern.path(parent, predicate + "*", object));
    }

    /** Gives the variable the value, or if it has one already, requires that. */
    Pattern equalTo(Term variable, Term value) {
        return variable.isFixed()
                ? new Pattern().filter(Condition.same(variable, value))
                : Pattern.values(variable, List.of(value));
    }

    private String name(IRI iri) {
        return names.constant(iri).text();
    }
}
