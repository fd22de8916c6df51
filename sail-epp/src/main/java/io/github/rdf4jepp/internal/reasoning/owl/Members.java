package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.reasoning.relation.GraphSets;
import io.github.rdf4jepp.internal.reasoning.relation.Origins;
import io.github.rdf4jepp.internal.reasoning.relation.Reached;
import io.github.rdf4jepp.internal.reasoning.relation.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One class, as a test on a term: a type triple with a class below it, or a rule that gives such a class. */
final class Members {
    /** The depth of a definition that may lead back to itself, or is too deep to tell. Its tests go through a table. */
    static final int RECURSIVE = 8;

    private static final int MOST_CLASSES_TO_LIST = 256;

    /** A class that has this part of all stated types is large, whatever its rules add. */
    private static final int LARGE_SHARE = 8;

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
    private int depth = -1;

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
        } else if (!remembers && depth() < RECURSIVE) {
            long before = tables.guard.work();
            int graphs = judge(term);
            remembers = tables.guard.work() - before > COSTLY;
            return graphs;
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
            estimate = types.direct.isPlain() ? statedEstimate() : MOST_CLASSES_TO_LIST;
            boolean isLarge =
                    estimate > MOST_CLASSES_TO_LIST && LARGE_SHARE * estimate > types.direct.estimate(Graph.ANY, true);
            if (!isLarge && types.surveying < DEEPEST_SURVEY) {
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
        int stated = types.direct.bound();
        boolean hasNoneStated = types.direct.isPlain() && stated != GraphSets.EVERY && statedEstimate() == 0;
        return hasNoneStated ? boundOfRules : tables.sets.either(stated, boundOfRules);
    }

    /** Whether its members are just those of its direct types. */
    boolean isDirect() {
        return below != null && below.length == 1 && !reasoner.overview.concludedClasses.contains(type);
    }

    /** Whether membership depends on no other class. */
    boolean isPlain() {
        rules();
        return isPlain;
    }

    /** How deep the classes are nested that membership depends on, up to {@link #RECURSIVE}. */
    int depth() {
        if (depth < 0) {
            depth = RECURSIVE;
            if (types.surveying < DEEPEST_SURVEY && types.direct.isPlain() && rules().size() <= Reasoner.MOST_TO_TRY) {
                types.surveying++;
                int deepest = 0;
                for (ClassRule rule : rules()) {
                    deepest = Math.max(deepest, rule.depth());
                }
                types.surveying--;
                depth = Math.min(deepest, RECURSIVE);
            }
        }
        return depth;
    }

    private double statedEstimate() {
        if (below == null) {
            return types.direct.estimate(Graph.ANY, false);
        }
        double sum = 0;
        for (int lower : below) {
            sum += types.direct.estimate(lower, false);
        }
        return sum;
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

    /** The plain ones come first. */
    private List<ClassRule> rules() {
        if (rules == null) {
            Set<Integer> concluded = reasoner.overview.concludedClasses;
            List<ClassRule> found = new ArrayList<>();
            if (below == null) {
                concluded.stream().filter(this::includes).forEach(lower -> addRules(lower, found));
            } else {
                for (int lower : below) {
                    if (concluded.contains(lower)) {
                        addRules(lower, found);
                    }
                }
            }
            found.sort((one, other) -> Boolean.compare(other.isPlain(), one.isPlain()));
            rules = found;
            isPlain = types.direct.isPlain()
                    && (found.isEmpty() || found.get(found.size() - 1).isPlain());
        }
        return rules;
    }

    private void addRules(int lower, List<ClassRule> into) {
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
