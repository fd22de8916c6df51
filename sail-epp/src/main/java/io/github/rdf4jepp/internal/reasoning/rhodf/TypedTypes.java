package io.github.rdf4jepp.internal.reasoning.rhodf;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.Seen;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The closure of {@code rdf:type} when that property has a domain or range itself, as in the RDFS vocabulary. Whatever
 * has a type then gains the domains, and whatever is some term's type gains the ranges, and so the domains too.
 */
final class TypedTypes implements Links {
    private final int type;
    private final InheritedLinks plain;
    private final int[] domains;
    private final int[] ranges;
    private final Terms terms;
    private final Guard guard;
    private final IntObjectHashMap<int[]> contextsAsClass = new IntObjectHashMap<>();
    private @Nullable Adjacency classesInUse;

    /** The domains and ranges are sorted, and include their superclasses. */
    TypedTypes(int type, InheritedLinks plain, int[] domains, int[] ranges, Terms terms, Guard guard) {
        this.type = type;
        this.plain = plain;
        this.domains = domains;
        this.ranges = ranges;
        this.terms = terms;
        this.guard = guard;
    }

    @Override
    public Triples match(int subject, int object) {
        if (object != Graph.ANY && !isOwn(object)) {
            return plain.match(subject, object);
        } else if (subject != Graph.ANY) {
            return about(subject).filter(triple -> object == Graph.ANY || triple.object == object);
        }
        boolean allTyped = object == Graph.ANY || Arrays.binarySearch(domains, object) >= 0;
        List<Supplier<Triples>> parts = List.of(
                () -> allTyped ? plain.subjects() : plain.match(Graph.ANY, object),
                () -> ranges.length == 0 ? Triples.none() : classesInUse().match(Graph.ANY, Graph.ANY));
        Triples subjects = Triples.chain(parts, Supplier::get);
        if (object == Graph.ANY) {
            return Seen.bySubject(subjects, this, guard);
        }
        return Seen.distinct(subjects, Position.SUBJECT, type, guard).filter(triple -> {
            triple.object = object;
            return true;
        });
    }

    @Override
    public double estimate(int subject, int object) {
        return plain.estimate(subject, isOwn(object) ? Graph.ANY : object);
    }

    @Override
    public void prefetch(Position position, int[] ids, int from, int to) {
        plain.prefetch(position, ids, from, to);
    }

    private boolean isOwn(int term) {
        return Arrays.binarySearch(domains, term) >= 0 || Arrays.binarySearch(ranges, term) >= 0;
    }

    private Triples about(int subject) {
        SubjectConclusions conclusions = new SubjectConclusions(subject, type, guard);
        plain.match(subject, Graph.ANY).forEach(triple -> {
            conclusions.add(triple.object, triple.context);
            conclusions.addAll(domains, triple.context);
        });
        if (ranges.length > 0 && terms.isResource(subject)) {
            for (int context : contextsAsClass(subject)) {
                conclusions.addAll(ranges, context);
                conclusions.addAll(domains, context);
            }
        }
        return conclusions;
    }

    private int[] contextsAsClass(int term) {
        int[] known = contextsAsClass.get(term);
        if (known == null) {
            IntHashSet contexts = new IntHashSet();
            Triples uses = classesInUse != null || isOwn(term)
                    ? classesInUse().match(term, Graph.ANY)
                    : plain.match(Graph.ANY, term);
            uses.forEach(triple -> contexts.add(triple.context));
            known = contexts.toArray();
            // The set's own order differs from run to run.
            Arrays.sort(known);
            if (known.length > 0) {
                guard.charge(32L + (long) Integer.BYTES * known.length);
                contextsAsClass.put(term, known);
            }
        }
        return known;
    }

    /** One triple for each resource that is some term's type, and each context where it is. The class is its subject. */
    private Adjacency classesInUse() {
        if (classesInUse == null) {
            Seen seen = new Seen(guard);
            EdgeBuffer classes = new EdgeBuffer();
            plain.match(Graph.ANY, Graph.ANY).forEach(triple -> {
                use(triple.object, triple.context, seen, classes);
                for (int domain : domains) {
                    use(domain, triple.context, seen, classes);
                }
            });
            classesInUse = new Adjacency(classes, guard);
        }
        return classesInUse;
    }

    private void use(int term, int context, Seen seen, EdgeBuffer classes) {
        if (seen.add(term, context) && terms.isResource(term)) {
            classes.add(term, type, term, context);
            for (int range : ranges) {
                if (seen.add(range, context) && terms.isResource(range)) {
                    classes.add(range, type, range, context);
                }
            }
        }
    }
}
