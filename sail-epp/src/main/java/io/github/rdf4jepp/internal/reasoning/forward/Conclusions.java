package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.Sharing;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import io.github.rdf4jepp.internal.tuning.Deriving;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The conclusions of some graphs, exactly as one query's snapshot has them. It uses the shared materialization, and brings
 * that to its snapshot whenever another query has moved it. What cannot be shared is the query's own.
 */
public final class Conclusions {
    /** The key that stands for all triples of the closure. */
    public static final long ALL = Layers.key(Layers.WHOLE, Graph.ANY);

    private static final Logger LOG = LoggerFactory.getLogger(Conclusions.class);
    private static final int MILLIS_BETWEEN_CHECKS = 20;

    private final SharedConclusions shared;
    private final Evidence evidence;
    private final Guard guard;
    private final @Nullable Sharing sharing;
    private final Terms terms;
    private SharedConclusions.Place place;
    private boolean isOwn;
    private boolean isBarred;

    /** The conclusions of the evidence. */
    public Conclusions(SharedConclusions shared, Evidence evidence) {
        this.shared = shared;
        this.evidence = evidence;
        this.guard = evidence.guard();
        this.sharing = evidence.sharing();
        this.terms = sharing == null ? evidence.stored().terms() : sharing.terms();
        this.place = sharing == null ? new SharedConclusions.Place() : shared.place(sharing.key());
        this.isOwn = sharing == null;
        this.isBarred = sharing == null || sharing.policy() == AdjacencyPolicy.NEVER;
    }

    /** Whether there is any use in {@link #find} and {@link #pay}. */
    public boolean mayBeBought() {
        return !isBarred;
    }

    /** The relation, if it is derived already, or is to be whatever that costs. */
    public @Nullable Links find(long key) {
        SharedConclusions.Current current = place.current;
        if (isBarred || sharing == null) {
            return null;
        } else if (current != null && current.isDerived().test(key)) {
            return obtain(key, mostBytes());
        }
        return sharing.policy() == AdjacencyPolicy.ALWAYS && !priceOf(key).isReckoned ? buy(key, Long.MAX_VALUE) : null;
    }

    /** Adds to what look-ups have cost for want of the relation. It gives the relation if that has paid for it. */
    public @Nullable Links pay(long key, long cost, boolean wantsAll) {
        SharedConclusions.Price price = priceOf(key);
        long paid = price.paid.addAndGet(cost);
        if (isBarred || (paid < price.due && !wantsAll)) {
            return null;
        } else if (!price.isReckoned) {
            long triples = storedTriples(key);
            price.due = triples * Deriving.LEAST_BYTES_PER_TRIPLE > mostBytes()
                    ? Long.MAX_VALUE
                    : Deriving.LEAST_PRICE + Deriving.PRICE_PER_TRIPLE * triples;
            price.isReckoned = true;
            // To list a whole relation costs as much either way.
            paid = wantsAll && price.due < Long.MAX_VALUE ? price.paid.addAndGet(price.due) : paid;
        }
        return paid < price.due ? null : buy(key, Deriving.BYTES_PER_TICK_PAID * paid);
    }

    /** The relation, whatever it costs. See {@link Publisher.View} for {@code isApart}. */
    public Links require(long key, boolean isApart) {
        Publisher.View view = new Publisher.View(key, isApart);
        Links known = current().links().get(view);
        return visible(key, known != null ? known : locked((facts, context) -> publish(view, context)));
    }

    /** The least IRI among the names that a term has in one graph, or for {@link Graph#ANY} in all together. */
    public int canonical(int term, int context) {
        Publisher.Classes classes = current().classes();
        return (context == Graph.ANY ? classes.together() : classes.in(context)).canonical(term, terms);
    }

    /** Derives all, and gives what was skipped, each as a sentence for the log. */
    public List<String> derive() {
        return current().faults();
    }

    /** Answers a question about the whole closure, while nothing changes it. */
    public <T> T inspect(Function<Inspection, T> question) {
        return locked((facts, context) -> question.apply(new Inspection(facts, context, evidence)));
    }

    private SharedConclusions.Current current() {
        SharedConclusions.Current current = place.current;
        return current != null && isCurrent(current)
                ? current
                : locked((facts, context) -> Objects.requireNonNull(place.current));
    }

    private boolean isCurrent(SharedConclusions.Current current) {
        return isOwn || (sharing != null && sharing.matches(current.stamp()));
    }

    private SharedConclusions.Price priceOf(long key) {
        return place.prices.computeIfAbsent(key, absent -> new SharedConclusions.Price());
    }

    private long mostBytes() {
        return sharing == null ? 0 : Math.min(guard.available() / 2, sharing.room() - place.bytes);
    }

    private long storedTriples(long key) {
        RuleGroup group = new RuleGroup(
                shared.source.program().apply(evidence),
                List.of(key),
                evidence.isOwnSchema(),
                evidence.hasNullContext());
        return (long) group.storedPredicates().stream()
                .mapToDouble(predicate -> evidence.stored().links(predicate).estimate(Graph.ANY, Graph.ANY))
                .sum();
    }

    private @Nullable Links buy(long key, long budget) {
        SharedConclusions.Price price = priceOf(key);
        Links bought = obtain(key, Math.min(budget, mostBytes()));
        long paid = price.paid.getAndSet(0);
        price.due = bought == null ? Deriving.PRICE_RISE * Math.max(Deriving.LEAST_PRICE, paid) : Deriving.LEAST_PRICE;
        price.isReckoned = bought == null;
        return bought;
    }

    /** Null if another query is at work on the facts, or they do not fit the budget. */
    private @Nullable Links obtain(long key, long budget) {
        Publisher.View view = new Publisher.View(key, false);
        SharedConclusions.Current current = place.current;
        Links links = current != null && isCurrent(current) ? current.links().get(view) : null;
        if (links == null && place.lock.tryLock()) {
            Guard limited = guard.fork(Math.max(0, budget));
            try {
                RuleContext context = new RuleContext(terms, limited);
                isBarred = !update(key, context, false);
                links = isBarred ? null : publish(view, context);
            } catch (QueryEvaluationException e) {
                guard.check();
                LOG.debug("The conclusions do not fit in {} bytes, so look-ups go on deriving them", budget);
            } finally {
                place.lock.unlock();
                limited.releaseAll();
            }
        }
        isBarred |= sharing == null || !sharing.agreesOnIds();
        return links == null || isBarred ? null : visible(key, links);
    }

    private <T> T locked(BiFunction<Materialization, RuleContext, T> action) {
        ReentrantLock lock = place.lock;
        try {
            while (!lock.tryLock(MILLIS_BETWEEN_CHECKS, TimeUnit.MILLISECONDS)) {
                guard.check();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw guard.stopped();
        }
        Guard limited = guard.forkWithRest();
        try {
            RuleContext context = new RuleContext(terms, limited);
            long before = isOwn ? place.bytes : 0;
            update(ALL, context, true);
            T answer = action.apply(Objects.requireNonNull(place.facts), context);
            if (!isOwn && sharing != null && place.bytes > sharing.room()) {
                takeOver();
            }
            guard.charge(isOwn ? place.bytes - before : 0);
            return answer;
        } finally {
            lock.unlock();
            limited.closeResources();
        }
    }

    private void takeOver() {
        if (!priceOf(ALL).isReckoned) {
            priceOf(ALL).isReckoned = true;
            LOG.warn(
                    "The conclusions do not fit in the cache, so each query derives them again. Raise the setting {} to at"
                            + " least {}m, and the heap with it.",
                    Settings.CACHE_MEMORY.key(),
                    (2 * place.bytes >> 20) + 1);
        }
        SharedConclusions.Place own = new SharedConclusions.Place();
        own.facts = place.facts;
        own.publisher = place.publisher;
        own.current = place.current;
        own.bytes = place.bytes;
        place.clear();
        place = own;
        isOwn = true;
    }

    /** Brings the facts to this snapshot, with the relation among them. Tells whether it could. */
    private boolean update(long key, RuleContext context, boolean isNeeded) {
        SharedConclusions.Current current = place.current;
        if (current != null && isCurrent(current) && current.isDerived().test(key)) {
            return true;
        }
        Materialization facts = place.facts;
        Publisher publisher = place.publisher;
        Set<Long> wanted = new LinkedHashSet<>(List.of(key));
        // If this ends in an exception, what it has half changed must not be used again.
        place.clear();
        Materialization.Stored stored = (ofSchema, predicate) -> arrays(ofSchema, predicate, isNeeded);
        Materialization.Result result =
                facts == null ? Materialization.Result.START_AFRESH : facts.update(wanted, stored, context);
        if (facts == null || publisher == null || result == Materialization.Result.START_AFRESH) {
            wanted.addAll(facts == null ? Set.of() : facts.wanted);
            facts = new Materialization(shared.source, shared.source.program().apply(evidence), evidence, terms);
            publisher = new Publisher(facts);
            result = facts.update(wanted, stored, context);
        }
        if (result != Materialization.Result.DONE) {
            if (isNeeded) {
                throw new IllegalStateException("a first derivation has ended with " + result);
            }
            return false;
        }
        publisher.noteChanges();
        place.facts = facts;
        place.publisher = publisher;
        place.current = new SharedConclusions.Current(
                sharing == null ? this : sharing.stamp(),
                new ConcurrentHashMap<>(),
                publisher.classes(),
                facts.derived(),
                facts.faults());
        count();
        return true;
    }

    private Links publish(Publisher.View view, RuleContext context) {
        Links links = Objects.requireNonNull(place.publisher).links(view, context);
        Objects.requireNonNull(place.current).links().put(view, links);
        count();
        return links;
    }

    private void count() {
        place.bytes = Objects.requireNonNull(place.facts).bytes()
                + Objects.requireNonNull(place.publisher).bytes();
        if (sharing != null && !isOwn) {
            shared.trim(sharing.room());
        }
    }

    private Links visible(long key, Links links) {
        return links.equals(Publisher.AS_STORED) ? evidence.stored().links(Layers.predicateOf(key)) : links;
    }

    private @Nullable Adjacency arrays(boolean ofSchema, int predicate, boolean isNeeded) {
        if (sharing != null) {
            return sharing.arrays(ofSchema, predicate, isNeeded);
        }
        EdgeBuffer edges = new EdgeBuffer();
        Guard memory = guard.child();
        (ofSchema ? evidence.schemaGraph() : evidence.stored())
                .links(predicate)
                .match(Graph.ANY, Graph.ANY)
                .forEach(triple -> {
                    memory.tick();
                    memory.charge(Deriving.LEAST_BYTES_PER_TRIPLE);
                    edges.add(triple);
                });
        memory.releaseAll();
        return new Adjacency(edges, guard);
    }
}
