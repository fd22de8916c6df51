package io.github.rdf4jepp.internal.reasoning.owl;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;

/** Which properties and classes an ontology has rules for, so that a question about one term need not try them all. */
final class Overview {
    /** The properties that may have triples which no stored triple of a property below them shows. */
    final Set<Integer> computed;

    /** The properties that may have turned triples. */
    final Set<Integer> turned;

    /** The classes that a domain, range, restriction or intersection puts terms in. */
    final Set<Integer> concludedClasses = new LinkedHashSet<>();

    private final Set<Integer> typingSubjects = new LinkedHashSet<>();
    private final Set<Integer> typingObjects = new LinkedHashSet<>();

    Overview(Ontology ontology) {
        Axioms axioms = ontology.axioms;
        Set<Integer> sources = new LinkedHashSet<>(ontology.chainsOf.keys());
        ontology.restrictionsOn.keys().stream().filter(ontology::isComputed).forEach(sources::add);
        Arrays.stream(ontology.vocabulary.concluded()).forEach(sources::add);
        computed = ontology.above(sources);
        Set<Integer> turning = new LinkedHashSet<>(axioms.inverses.keys());
        turning.addAll(axioms.symmetric);
        turned = ontology.above(turning);
        for (boolean ofSubjects : Types.ENDS) {
            typing(ofSubjects).addAll(ontology.typings(ofSubjects).objects.keys());
            concludedClasses.addAll(ontology.typings(ofSubjects).subjects.keys());
        }
        axioms.restrictions.forEach(
                restriction -> typing(restriction.typesSubjects()).add(restriction.property()));
        concludedClasses.addAll(ontology.restrictionsGiving.keys());
        concludedClasses.addAll(ontology.intersectionsOf.keys());
    }

    /** The properties that may give their subjects a class, or else their objects. */
    Set<Integer> typing(boolean subjects) {
        return subjects ? typingSubjects : typingObjects;
    }
}
