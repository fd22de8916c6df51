package io.github.rdf4jepp.internal.reasoning.owl;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.reasoning.Hierarchy;
import io.github.rdf4jepp.internal.reasoning.relation.GraphSets;
import io.github.rdf4jepp.internal.reasoning.relation.Origins;
import io.github.rdf4jepp.internal.reasoning.relation.Reached;
import io.github.rdf4jepp.internal.reasoning.relation.RuleRelation;
import io.github.rdf4jepp.internal.reasoning.relation.Tables;
import java.util.List;

/** The classes of one graph: all those of a term, and the {@link Members} of each. */
final class Types {
    private static final int BYTES_PER_CLASS = 512;

    /** Subjects, and then objects. */
    static final List<Boolean> ENDS = List.of(true, false);

    /** The types that are stated, or follow by the rules for properties. */
    final RuleRelation direct;

    /** Along which members are passed on. */
    final Hierarchy hierarchy;

    final InheritedRelation inherited;

    /** How many classes are in the middle of an estimate, a bound or a depth. */
    int surveying;

    private final Reasoner reasoner;
    private final Ontology ontology;
    private final Tables tables;
    private final Tables.Table classesOfTerms;
    private final Tables.Table membersOfClasses;
    private final IntObjectHashMap<Members> members = new IntObjectHashMap<>();

    Types(Reasoner reasoner) {
        this.reasoner = reasoner;
        this.ontology = reasoner.ontology;
        this.tables = reasoner.tables;
        this.direct = reasoner.properties.premises(ontology.vocabulary.type());
        this.hierarchy = reasoner.hierarchy(ontology.vocabulary.subClassOf(), List.of(ontology.inclusions));
        this.inherited = new InheritedRelation(direct, hierarchy, tables);
        this.classesOfTerms = tables.table(this::classify);
        this.membersOfClasses = tables.table(type ->
                isPlain(type) ? inherited.from(type, false) : members(type).list());
    }

    /** All classes of the term. */
    Reached of(int term) {
        return classesOfTerms.of(term);
    }

    /** All members of the class. */
    Reached membersOf(int type) {
        return membersOfClasses.of(type);
    }

    Members members(int type) {
        Members found = members.get(type);
        if (found == null) {
            tables.guard.charge(BYTES_PER_CLASS);
            found = new Members(type, reasoner);
            members.put(type, found);
        }
        return found;
    }

    /** Adds at least each term that has a class, or else each class that has a member. */
    void addOrigins(boolean typedTerms, Origins origins) {
        inherited.addOrigins(typedTerms, origins);
        if (typedTerms) {
            for (boolean subjects : ENDS) {
                for (int property : reasoner.overview.typing(subjects)) {
                    reasoner.properties.ends(property).addOrigins(subjects, origins);
                }
            }
        } else {
            reasoner.overview.concludedClasses.forEach(type -> inherited.inherit(type, GraphSets.EVERY, origins));
        }
    }

    /** Most terms that are asked for their members are no class at all. */
    private boolean isPlain(int type) {
        return !reasoner.overview.concludedClasses.contains(type) && hierarchy.fewBelow(type, 1) != null;
    }

    private Reached classify(int term) {
        Reached classes = new Reached(tables);
        if (!tables.terms.isResource(term)) {
            return classes;
        }
        inherited.follow(term, true, GraphSets.EVERY, classes);
        for (boolean asSubject : ENDS) {
            for (int property : reasoner.propertiesAt(term, asSubject, reasoner.overview.typing(asSubject))) {
                int graphs = reasoner.properties.ends(property).leads(term, asSubject);
                if (graphs != GraphSets.NONE) {
                    addByProperty(term, property, asSubject, graphs, classes);
                }
            }
        }
        for (int next = classes.take(); next >= 0; next = classes.take()) {
            for (Axioms.Listing intersection : ontology.intersectionsWith.get(classes.term(next))) {
                int graphs = GraphSets.EVERY;
                for (int part : intersection.members()) {
                    graphs = tables.sets.both(graphs, classes.graphsOf(part));
                }
                add(intersection.defined(), graphs, classes);
            }
        }
        return classes;
    }

    private void addByProperty(int term, int property, boolean asSubject, int graphs, Reached classes) {
        ontology.typings(asSubject).objects.get(property).forEach(type -> add(type, graphs, classes));
        for (Axioms.Restriction restriction : ontology.restrictionsOn.get(property)) {
            int known = classes.graphsOf(restriction.concluded());
            if (restriction.typesSubjects() == asSubject && !tables.sets.covers(known, graphs)) {
                add(restriction.concluded(), new RestrictionRule(restriction, reasoner).test(term, known), classes);
            }
        }
    }

    private void add(int type, int graphs, Reached classes) {
        if (!tables.sets.covers(classes.graphsOf(type), graphs)) {
            inherited.inherit(type, graphs, classes);
        }
    }
}
