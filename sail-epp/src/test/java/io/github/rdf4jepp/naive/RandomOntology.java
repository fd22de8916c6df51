package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.testing.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Small random ontologies with their data, in up to three graphs, that change step by step. */
public final class RandomOntology {
    /** The graphs that statements may be in. */
    public static final List<Resource> GRAPHS = Arrays.asList(null, Terms.iri("g"), Terms.iri("h"));

    private static final List<IRI> VOCABULARY =
            List.of(RDF.TYPE, RDFS.SUBCLASSOF, RDFS.SUBPROPERTYOF, RDFS.DOMAIN, RDFS.RANGE);
    private static final List<IRI> RDFS_CLASSES =
            List.of(RDFS.CLASS, RDF.PROPERTY, RDFS.DATATYPE, RDFS.CONTAINERMEMBERSHIPPROPERTY, RDFS.LITERAL);
    private static final List<IRI> RDFS_PROPERTIES =
            List.of(RDFS.MEMBER, RDFS.SEEALSO, RDFS.ISDEFINEDBY, Values.iri(RDF.NAMESPACE + "_2"), RDF.FIRST);

    private final Dice dice;
    private final boolean isOwl;
    private final int graphs;
    private final int nodes;
    private final boolean describesVocabulary;
    private final Model model = new LinkedHashModel();
    private final Model padding = new LinkedHashModel();
    private final boolean hasAllOfRl;
    private final boolean hasEquality;
    private int blanks;

    /** With the axioms that the rules apply. Under {@code rdfs} it has nothing that RDF4J's inferencer refuses. */
    public RandomOntology(Dice dice, Rules rules) {
        this.dice = dice;
        this.isOwl = rules != Rules.RDFS;
        this.hasAllOfRl = rules == Rules.OWL_RL;
        this.hasEquality = hasAllOfRl && !dice.oneIn(3);
        graphs = dice.oneIn(2) ? 1 : GRAPHS.size();
        nodes = 3 + dice.below(5);
        describesVocabulary = !hasAllOfRl && dice.oneIn(3);
        for (int i = 2 + dice.below(9); i > 0; i--) {
            addAxiom();
        }
        for (int i = 5 + dice.below(20); i > 0; i--) {
            addData();
        }
        if (!hasAllOfRl && dice.oneIn(12)) {
            pad();
        }
    }

    /** The statements as they are now. */
    public Model model() {
        Model all = new LinkedHashModel(model);
        all.addAll(padding);
        return all;
    }

    /** Removes a few statements, which may break a list, and adds an axiom or some data. */
    public void change() {
        for (int i = dice.below(3); i > 0 && !model.isEmpty(); i--) {
            Statement old = List.copyOf(model).get(dice.below(model.size()));
            model.remove(old.getSubject(), old.getPredicate(), old.getObject(), old.getContext());
        }
        if (!dice.oneIn(3)) {
            addAxiom();
        }
        if (dice.oneIn(2)) {
            addData();
        }
    }

    /** A property that can be a predicate. */
    public IRI predicate() {
        if (describesVocabulary && dice.oneIn(6)) {
            return pick(VOCABULARY);
        }
        return !isOwl && dice.oneIn(6) ? pick(RDFS_PROPERTIES) : Terms.iri("p" + dice.below(4));
    }

    /** A term of the data. */
    public Resource node() {
        if (dice.oneIn(describesVocabulary ? 4 : 20)) {
            return dice.oneIn(2) ? namedClass() : predicate();
        }
        return Terms.iri("n" + dice.below(nodes));
    }

    private void addData() {
        if (hasEquality && dice.oneIn(12)) {
            add(node(), OWL.SAMEAS, node());
            return;
        }
        IRI predicate = dice.oneIn(3) ? RDF.TYPE : predicate();
        boolean takesLiteral = isOwl || !VOCABULARY.contains(predicate);
        Value object = predicate.equals(RDF.TYPE) ? anyClass() : takesLiteral ? value() : node();
        Resource subject = node();
        add(subject, predicate, object);
        if (dice.oneIn(5)) {
            add(subject, predicate, object);
        }
    }

    private void addAxiom() {
        if (hasAllOfRl && dice.oneIn(3)) {
            addAxiomOfRl();
            return;
        }
        switch (dice.below(isOwl ? 13 : 5)) {
            case 0, 1 -> add(anyClass(), RDFS.SUBCLASSOF, anyClass());
            case 2 -> add(property(), RDFS.SUBPROPERTYOF, property());
            case 3 -> add(property(), RDFS.DOMAIN, anyClass());
            case 4 -> add(property(), RDFS.RANGE, anyClass());
            case 5, 6 -> add(namedClass(), dice.oneIn(2) ? OWL.EQUIVALENTCLASS : RDFS.SUBCLASSOF, expression());
            case 7 -> add(property(), OWL.EQUIVALENTPROPERTY, property());
            case 8 -> add(property(), OWL.INVERSEOF, property());
            case 9 -> add(property(), RDF.TYPE, OWL.SYMMETRICPROPERTY);
            case 10 -> add(property(), RDF.TYPE, OWL.TRANSITIVEPROPERTY);
            case 11 -> add(property(), OWL.PROPERTYCHAINAXIOM, list(this::property));
            default -> add(expression(), RDFS.SUBCLASSOF, anyClass());
        }
    }

    private void addAxiomOfRl() {
        Resource restriction = blank();
        switch (dice.below(hasEquality ? 10 : 4)) {
            // With an equality in another graph, the naive closure would make each name a subclass of the others.
            case 0 -> add(graphs > 1 && hasEquality ? blank() : namedClass(), RDF.TYPE, OWL.CLASS);
            case 1 ->
                add(
                        graphs > 1 ? blank() : property(),
                        RDF.TYPE,
                        dice.oneIn(2) ? OWL.OBJECTPROPERTY : OWL.DATATYPEPROPERTY);
            case 2 -> add(anyClass(), OWL.ONEOF, list(this::node));
            case 3 -> {
                add(restriction, OWL.ONPROPERTY, property());
                add(restriction, OWL.SOMEVALUESFROM, XSD.INTEGER);
            }
            case 4 -> add(property(), RDF.TYPE, OWL.FUNCTIONALPROPERTY);
            case 5 -> add(property(), RDF.TYPE, OWL.INVERSEFUNCTIONALPROPERTY);
            case 6 -> add(anyClass(), OWL.HASKEY, list(this::predicate));
            case 7 ->
                add(dice.oneIn(2) ? predicate() : namedClass(), OWL.SAMEAS, dice.oneIn(2) ? predicate() : namedClass());
            default -> {
                boolean isQualified = dice.oneIn(2);
                add(namedClass(), RDFS.SUBCLASSOF, restriction);
                add(restriction, OWL.ONPROPERTY, property());
                add(
                        restriction,
                        isQualified ? OWL.MAXQUALIFIEDCARDINALITY : OWL.MAXCARDINALITY,
                        Values.literal("1", XSD.NON_NEGATIVE_INTEGER));
                if (isQualified) {
                    add(restriction, OWL.ONCLASS, dice.oneIn(3) ? OWL.THING : namedClass());
                }
            }
        }
    }

    /** So many more classes and properties that a question cannot try them all. */
    private void pad() {
        for (int i = 0; i < 52; i++) {
            IRI wide = Terms.iri("wide" + i);
            padding.add(wide, i % 2 == 0 ? RDFS.DOMAIN : RDFS.RANGE, Terms.iri("C0"));
            padding.add(wide, i % 2 == 0 ? RDFS.RANGE : RDFS.DOMAIN, Terms.iri("C1"));
            if (isOwl && i % 2 == 1) {
                padding.add(wide, OWL.INVERSEOF, Terms.iri("wide" + (i - 1)));
            }
        }
        padding.add(node(), Terms.iri("wide0"), node());
        for (int i = dice.oneIn(2) ? 260 : 0; i > 0; i--) {
            padding.add(Terms.iri("Wide" + i), RDFS.SUBCLASSOF, Terms.iri("C2"));
        }
    }

    private Resource expression() {
        Resource node = dice.oneIn(5) ? namedClass() : blank();
        int kind = dice.below(6);
        if (kind < 2) {
            add(node, kind == 0 ? OWL.INTERSECTIONOF : OWL.UNIONOF, list(this::anyClass));
            return node;
        }
        add(node, OWL.ONPROPERTY, property());
        if (kind == 2) {
            add(node, OWL.HASVALUE, value());
        } else {
            add(node, kind == 3 ? OWL.ALLVALUESFROM : OWL.SOMEVALUESFROM, dice.oneIn(6) ? OWL.THING : anyClass());
        }
        return node;
    }

    private Resource list(Supplier<Resource> member) {
        Resource rest = RDF.NIL;
        for (int i = dice.oneIn(3) ? 1 + dice.below(3) : 2; i > 0; i--) {
            Resource cell = blank();
            add(cell, RDF.FIRST, member.get());
            add(cell, RDF.REST, rest);
            rest = cell;
        }
        return rest;
    }

    private Resource anyClass() {
        if (dice.oneIn(8)) {
            return isOwl && dice.oneIn(2) ? expression() : Values.bnode("class");
        }
        return namedClass();
    }

    private IRI namedClass() {
        return !isOwl && dice.oneIn(5) ? pick(RDFS_CLASSES) : Terms.iri("C" + dice.below(5));
    }

    private Resource property() {
        return dice.oneIn(10) ? Values.bnode("property") : predicate();
    }

    private Value value() {
        if (hasAllOfRl && dice.oneIn(8)) {
            return Values.literal(String.valueOf(dice.below(2)), dice.oneIn(2) ? XSD.INT : XSD.INTEGER);
        }
        return dice.oneIn(6) ? Values.literal("v" + dice.below(2)) : node();
    }

    private Resource blank() {
        return Values.bnode("b" + blanks++);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(dice.below(choices.size()));
    }

    private void add(Resource subject, IRI predicate, Value object) {
        model.add(subject, predicate, object, GRAPHS.get(dice.below(graphs)));
    }
}
