package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Memo;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.OperatorFactory;
import io.github.rdf4jepp.internal.execution.RowSet;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Batches;
import io.github.rdf4jepp.internal.execution.batch.Matches;
import io.github.rdf4jepp.internal.execution.join.BatchJoin;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.plan.SubPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PatternTest} for the rows that bind one set of slots. It begins with a search for each row. Once those have
 * cost enough, it also lists the pattern's solutions, with as much work again, and when that is done it only looks rows
 * up. So it is never much worse than the better of the two ways, whatever the estimates say.
 */
final class SemiJoin {
    /** The work that it takes to open and close a search. */
    private static final int WORK_PER_SEARCH = 4;

    private static final int LEAST_WORK_TO_LIST = 256;

    /** Listing begins when the searches have cost this share of its estimate. */
    private static final double SHARE_OF_ESTIMATE = 1 / 16.0;

    private static final int LISTING_WORK_PER_SEARCH_WORK = 2;

    private final Frame outer;
    private final Guard guard;
    private final SubPattern pattern;
    private final SlotSet bound;
    private final OperatorFactory factory;
    private final int[] linked;
    private final int[] keys;
    private final List<Search> searches = new ArrayList<>();

    /** The answers so far, for a pattern of at most two slots that costs more than a look-up. */
    private final @Nullable Memo answers;

    private double listAfter;
    private long searchWork;
    private long listingWork;
    private @Nullable Listing listing;

    private final class Search {
        private final SubPattern.Instance instance;
        private final Frame frame;
        private final Operator operator;
        private final Matches matches = new Matches(new int[0]);

        Search(SubPattern.Instance instance) {
            this.instance = instance;
            this.frame = new Frame(outer.execution, instance.slots());
            this.operator = factory.operator(frame, instance.root(), joinedPlaces(instance), SlotSet.EMPTY);
        }

        boolean judge(Batch rows, int[] found) {
            if (!(instance.root() instanceof Node.Triple)) {
                return false;
            }
            Batch own = rows.renamed(linked, instance.places(), outer.row);
            if (!operator.prepare(own)) {
                return false;
            }
            matches.turnTo(own);
            matches.clear(own.size);
            operator.joinAll(matches);
            Arrays.fill(found, 0, own.size, 0);
            for (int i = 0; i < matches.size(); i++) {
                found[matches.sources()[i]] = 1;
            }
            return true;
        }

        Operator onRow() {
            int[] places = instance.places();
            for (int i = 0; i < places.length; i++) {
                frame.row[places[i]] = outer.row[linked[i]];
            }
            if (instance.graph() != Slots.NONE) {
                frame.row[instance.graph()] = outer.row[pattern.graph()];
            }
            return operator;
        }
    }

    private static final class Listing {
        private final Frame frame;
        private final Node root;
        private final int[] places;
        private final RowSet rows;
        private @Nullable Batches source;
        private boolean isComplete;

        Listing(Frame frame, Node root, int[] places) {
            this.frame = frame;
            this.root = root;
            this.places = places;
            this.rows = new RowSet(places, frame.execution.guard);
        }
    }

    SemiJoin(Frame outer, SubPattern pattern, SlotSet bound, boolean mustShare, OperatorFactory factory) {
        this.outer = outer;
        this.guard = outer.execution.guard;
        this.pattern = pattern;
        this.bound = bound;
        this.factory = factory;
        this.linked = pattern.linkedSlots();
        this.keys = bound.plus(SlotSet.of(pattern.graph())).toArray();
        SubPattern.Instance instance = pattern.read(this::isBound, null);
        SlotSet shared = joinedPlaces(instance);
        if (!mustShare || shared.meets(instance.root().shape().certain())) {
            searches.add(new Search(instance));
        } else {
            pattern.links().stream()
                    .filter(link -> isBound(link) && !link.isSubstituted())
                    .forEach(link -> searches.add(new Search(pattern.read(this::isBound, link))));
            if (searches.isEmpty() && pattern.shape().is(Shape.Trait.WEB)) {
                // It is never evaluated, but must be safe.
                factory.operator(new Frame(outer.execution, instance.slots()), instance.root(), shared, SlotSet.EMPTY);
            }
        }
        // To match one triple pattern costs no more than to look up what was kept.
        boolean keeps = outer.execution.reading.rewrites()
                && !pattern.shape().is(Shape.Trait.VOLATILE)
                && !(instance.root() instanceof Node.Triple);
        answers = keeps && keys.length <= 2 ? new Memo() : null;
        boolean mayList = keeps
                && outer.execution.scope.mayExplore()
                && pattern.shape().traits() == 0
                && pattern.graph() == Slots.NONE
                && (mustShare
                        ? pattern.links().stream().noneMatch(link -> isBound(link) && link.isSubstituted())
                        : pattern.substitutesLikeJoin());
        listAfter = mayList && keys.length > 0 && !searches.isEmpty() ? LEAST_WORK_TO_LIST : Double.POSITIVE_INFINITY;
    }

    boolean matches() {
        Listing listed = listing;
        if (listed != null) {
            boolean isListed = listed.rows.contains(outer.row, keys);
            if (isListed || listed.isComplete) {
                return isListed;
            }
        }
        if (answers == null) {
            return search();
        }
        long key = 0;
        for (int slot : keys) {
            key = key << Integer.SIZE | outer.row[slot];
        }
        long known = answers.get(key);
        return (known == Memo.ABSENT ? answers.put(key, Conditions.of(search())) : known) == Conditions.TRUE;
    }

    /** Writes down 1 for each row that matches and 0 for the others, if that takes no search, and tells whether. */
    boolean judge(Batch rows, int[] found) {
        Listing listed = listing;
        if (listed != null && listed.isComplete) {
            for (int i = 0; i < rows.size; i++) {
                rows.load(i, outer.row);
                found[i] = Conditions.of(listed.rows.contains(outer.row, keys));
            }
            return true;
        }
        return searches.size() == 1 && searches.get(0).judge(rows, found);
    }

    void announce() {
        searches.forEach(search -> search.onRow().announce());
    }

    private boolean isBound(SubPattern.Link link) {
        return bound.has(link.slot());
    }

    private SlotSet joinedPlaces(SubPattern.Instance instance) {
        List<SubPattern.Link> links = pattern.links();
        return SlotSet.of(IntStream.range(0, links.size())
                .filter(i -> isBound(links.get(i)) && !links.get(i).isSubstituted())
                .map(i -> instance.places()[i])
                .toArray());
    }

    private boolean search() {
        long before = guard.work();
        boolean found = false;
        for (int i = 0; !found && i < searches.size(); i++) {
            Operator operator = searches.get(i).onRow();
            found = operator.first();
            operator.close();
        }
        guard.spend(WORK_PER_SEARCH);
        searchWork += guard.work() - before;
        if (searchWork >= listAfter) {
            Listing listed = listing;
            if (listed == null) {
                prepareListing();
            } else {
                list(listed);
            }
        }
        return found;
    }

    private void prepareListing() {
        SubPattern.Instance instance = pattern.read(link -> false, null);
        List<Integer> slots = Arrays.stream(linked).boxed().toList();
        int[] places = Arrays.stream(keys)
                .map(slot -> instance.places()[slots.indexOf(slot)])
                .toArray();
        listAfter = Double.POSITIVE_INFINITY;
        if (instance.root().shape().certain().hasAll(SlotSet.of(places))) {
            Frame frame = new Frame(outer.execution, instance.slots());
            listing = new Listing(frame, instance.root(), places);
            listAfter = factory.cost(frame, instance.root()) * SHARE_OF_ESTIMATE;
        }
    }

    private void list(Listing listed) {
        long before = guard.work();
        Batches source = listed.source;
        if (source == null) {
            SlotSet places = SlotSet.of(listed.places);
            source = BatchJoin.over(
                    listed.frame, factory.operator(listed.frame, listed.root, SlotSet.EMPTY, places), places);
            listed.source = source;
            source.open();
        }
        long allowed = searchWork * LISTING_WORK_PER_SEARCH_WORK - listingWork;
        while (!listed.isComplete && guard.work() - before < allowed) {
            Batch rows = source.next();
            if (rows == null) {
                listed.isComplete = true;
            } else {
                guard.spend(rows.size * (keys.length == 1 ? 1 : RowSet.WORK_PER_ROW));
                listed.rows.addAll(rows, listed.frame.row, new int[rows.size]);
            }
        }
        listingWork += guard.work() - before;
    }
}
