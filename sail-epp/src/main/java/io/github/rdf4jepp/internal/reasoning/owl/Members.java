package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.reasoning.relation.GraphSets;
import io.github.rdf4jepp.internal.reasoning.relation.Origins;
import io.github.rdf4jepp.internal.reasoning.relation.Reached;
import io.github.rdf4jepp.internal.reasoning.relation.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One class, as a test on a term: a type triple with a class below it, or a rule that gives such a class. */
final class Members {
    private static final int MOST_CLASSES_TO_LIST = 256;

    /** In ticks. A test that costs less is not worth remembering. */
    private static final int COSTLY = 24;

    /** Deeper definitions are guessed at, so that the stack stays shallow. */
    private static final int DEEPEST_SURVEY = 16;

    private final int type;
    private final Reasoner reasoner;
    private final Types types;
    private final Tables tables;
    private final Tables.Table verdicts;

    /** This class and those below it, sorted; null if they are many. */
    private final int @Nullable [] below;

    private @Nullable List<ClassRule> rules;
    private ClassRule @Nullable [] possibleRules;
    private boolean isPlain;
    private boolean remembers;
    private int boundOfRules = GraphSets.EVERY;
    private double estimate = -1;

    Members(int type, Reasoner reasoner) {
        this.type = type;
        this.reasoner = reasoner;
        this.types = reasoner.types();
        this.tables = reasoner.tables;
        this.verdicts = tables.table(this::verdict);
        this.below = types.hierarchy.fewBelow(type, MOST_CLASSES_TO_LIST);
        if (below != null) {
            Arrays.sort(below);
        }
    }

    /** The graphs in which the term is a member. */
    int test(int term) {
        ClassRule[] tried = possibleRules();
        if (tried.length > Reasoner.MOST_TO_TRY) {
            return types.of(term).graphsOf(type);
        } else if (isPlain && !remembers) {
            long before = tables.guard.work();
            int graphs = judge(term);
            remembers = tables.guard.work() - before > COSTLY;
            return graphs;
        } else if (!isPlain && types.direct.isPlain() && boundOfRules != GraphSets.EVERY) {
            int stated = stated(term);
            if (tables.sets.covers(stated, boundOfRules)) {
                return stated;
            }
        }
        return verdicts.of(term).graphsOf(term);
    }

    /** All members. */
    Reached all() {
        return types.membersOf(type);
    }

    /** Derives all members, for the table that keeps them. */
    Reached list() {
        Reached members = types.inherited.from(type, false);
        for (ClassRule rule : possibleRules()) {
            rule.addMembers(members);
        }
        return members;
    }

    /** Adds at least all members, without testing any. */
    void addCandidates(Origins candidates) {
        if (candidates.enter(this)) {
            types.inherited.follow(type, false, GraphSets.EVERY, candidates);
            for (ClassRule rule : possibleRules()) {
                rule.addCandidates(candidates);
            }
        }
    }

    /** About how many members there are. A rule mostly repeats what is stated. */
    double estimate() {
        if (estimate < 0) {
            estimate = types.direct.isPlain() ? types.inherited.estimate(type, false) : MOST_CLASSES_TO_LIST;
            if (types.surveying < DEEPEST_SURVEY) {
                types.surveying++;
                for (ClassRule rule : rules()) {
                    estimate = Math.max(estimate, rule.estimate());
                }
                types.surveying--;
            }
        }
        return estimate;
    }

    /** Graphs that cover those of every member. */
    int bound() {
        if (types.surveying < DEEPEST_SURVEY) {
            possibleRules();
        }
        boolean hasNoneStated = below != null
                && types.direct.isPlain()
                && types.direct.bound() != GraphSets.EVERY
                && Arrays.stream(below).allMatch(lower -> types.direct.estimate(lower, false) == 0);
        return hasNoneStated ? boundOfRules : tables.sets.either(types.direct.bound(), boundOfRules);
    }

    /** Whether membership depends on no other class. */
    boolean isPlain() {
        rules();
        return isPlain;
    }

    private Reached verdict(int term) {
        int graphs = judge(term);
        if (graphs == GraphSets.NONE) {
            return tables.nothing();
        }
        Reached verdict = new Reached(tables);
        verdict.add(term, graphs);
        return verdict;
    }

    private int judge(int term) {
        int graphs = stated(term);
        for (ClassRule rule : possibleRules()) {
            if (tables.sets.covers(graphs, boundOfRules)) {
                break;
            }
            graphs = rule.test(term, graphs);
        }
        return graphs;
    }

    private int stated(int term) {
        int[] found = {GraphSets.NONE};
        types.direct.follow(term, true, GraphSets.EVERY, (direct, graphs) -> {
            if (includes(direct)) {
                found[0] = tables.sets.either(found[0], graphs);
            }
        });
        return found[0];
    }

    private boolean includes(int other) {
        return below == null ? types.hierarchy.isWithin(other, type) : Arrays.binarySearch(below, other) >= 0;
    }

    /** Those that are not known to give nothing. */
    private ClassRule[] possibleRules() {
        if (possibleRules == null) {
            possibleRules = rules().toArray(new ClassRule[0]);
            if (possibleRules.length <= Reasoner.MOST_TO_TRY) {
                types.surveying++;
                List<ClassRule> possible = new ArrayList<>();
                int bound = GraphSets.NONE;
                for (ClassRule rule : rules()) {
                    int own = rule.bound();
                    bound = tables.sets.either(bound, own);
                    if (own != GraphSets.NONE) {
                        possible.add(rule);
                    }
                }
                types.surveying--;
                boundOfRules = bound;
                possibleRules = possible.toArray(new ClassRule[0]);
            }
        }
        return possibleRules;
    }

    private List<ClassRule> rules() {
        if (rules == null) {
            Set<Integer> concluded = reasoner.overview.concludedClasses;
            Set<ClassRule> found = new LinkedHashSet<>();
            if (below == null) {
                concluded.stream().filter(this::includes).forEach(lower -> addRules(lower, found));
            } else {
                Arrays.stream(below).filter(concluded::contains).forEach(lower -> addRules(lower, found));
            }
            rules = new ArrayList<>(found);
            rules.sort(Comparator.comparing(rule -> !rule.isPlain()));
            isPlain = types.direct.isPlain() && rules.stream().allMatch(ClassRule::isPlain);
        }
        return rules;
    }

    private void addRules(int lower, Set<ClassRule> into) {
        Ontology ontology = reasoner.ontology;
        for (boolean ofSubjects : Types.ENDS) {
            for (int property : ontology.typings(ofSubjects).subjects.get(lower)) {
                into.add(new TypingRule(reasoner.properties.ends(property), ofSubjects, tables));
            }
        }
        ontology.restrictionsGiving
                .get(lower)
                .forEach(restriction -> into.add(new RestrictionRule(restriction, reasoner)));
        for (Axioms.Listing intersection : ontology.intersectionsOf.get(lower)) {
            // Whatever is in a part that is below this class is a member already.
            if (intersection.members().stream().noneMatch(this::includes)) {
                into.add(new IntersectionRule(
                        intersection.members().stream().map(types::members).toList(), tables));
            }
        }
    }
}
