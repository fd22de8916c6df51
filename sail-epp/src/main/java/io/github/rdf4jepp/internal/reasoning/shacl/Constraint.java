package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** What a shape asks of a node. Each constraint of SHACL Core is one of these, or several. */
sealed interface Constraint {
    Constraint TRUE = new AllOf(List.of());

    /** Whether the node conforms. */
    boolean holds(int node, Graph graph, RuleContext context);

    /** Whether more triples leave a node conforming, or for false leave it not conforming. */
    boolean keeps(boolean verdict);

    /** Adds patterns that cover what it reads. */
    default void addReads(Terms terms, Collection<Atom> into) {}

    /** A node shape, {@code sh:and}. */
    record AllOf(List<Constraint> parts) implements Constraint {
        @Override
        public boolean holds(int node, Graph graph, RuleContext context) {
            return parts.stream().allMatch(part -> part.holds(node, graph, context));
        }

        @Override
        public boolean keeps(boolean verdict) {
            return parts.stream().allMatch(part -> part.keeps(verdict));
        }

        @Override
        public void addReads(Terms terms, Collection<Atom> into) {
            parts.forEach(part -> part.addReads(terms, into));
        }
    }

    /** {@code sh:or}, or {@code sh:xone}. */
    record AnyOf(List<Constraint> parts, boolean isExclusive) implements Constraint {
        @Override
        public boolean holds(int node, Graph graph, RuleContext context) {
            return parts.stream()
                            .filter(part -> part.holds(node, graph, context))
                            .limit(isExclusive ? 2 : 1)
                            .count()
                    == 1;
        }

        @Override
        public boolean keeps(boolean verdict) {
            return parts.stream().allMatch(part -> part.keeps(verdict) && (!isExclusive || part.keeps(!verdict)));
        }

        @Override
        public void addReads(Terms terms, Collection<Atom> into) {
            parts.forEach(part -> part.addReads(terms, into));
        }
    }

    /** {@code sh:not}. */
    record Negation(Constraint body) implements Constraint {
        @Override
        public boolean holds(int node, Graph graph, RuleContext context) {
            return !body.holds(node, graph, context);
        }

        @Override
        public boolean keeps(boolean verdict) {
            return body.keeps(!verdict);
        }

        @Override
        public void addReads(Terms terms, Collection<Atom> into) {
            body.addReads(terms, into);
        }
    }

    /** {@code sh:class}. The closure has each class of a node. */
    record Instance(int type) implements Constraint {
        @Override
        public boolean holds(int node, Graph graph, RuleContext context) {
            return graph.links(graph.terms().id(RDF.TYPE)).match(node, type).exists();
        }

        @Override
        public boolean keeps(boolean verdict) {
            return verdict;
        }

        @Override
        public void addReads(Terms terms, Collection<Atom> into) {
            into.add(new Atom(Graph.ANY, terms.id(RDF.TYPE), type));
        }
    }

    /** {@code sh:in}, {@code sh:hasValue}. */
    record Among(Set<Integer> terms) implements Constraint {
        @Override
        public boolean holds(int node, Graph graph, RuleContext context) {
            return terms.contains(node);
        }

        @Override
        public boolean keeps(boolean verdict) {
            return true;
        }
    }

    /** What the term alone decides: its kind, datatype, value, length, pattern or language. */
    record OfTerm(BiPredicate<Value, Guard> test) implements Constraint {
        @Override
        public boolean holds(int node, Graph graph, RuleContext context) {
            return test.test(context.terms.value(node), context.guard);
        }

        @Override
        public boolean keeps(boolean verdict) {
            return true;
        }
    }

    /** The number of a path's values that conform lies within bounds. */
    record Counted(Path path, Constraint each, long least, long most) implements Constraint {
        static final long UNBOUNDED = Integer.MAX_VALUE;

        @Override
        public boolean holds(int node, Graph graph, RuleContext context) {
            long count = ShaclPaths.values(path, Set.of(node), graph, context.guard).stream()
                    .filter(value -> each.holds(value, graph, context))
                    .limit(most >= UNBOUNDED ? least : most + 1)
                    .count();
            return count >= least && count <= most;
        }

        @Override
        public boolean keeps(boolean verdict) {
            return (verdict ? most >= UNBOUNDED : least == 0) && each.keeps(true);
        }

        @Override
        public void addReads(Terms terms, Collection<Atom> into) {
            List<Integer> classes = each instanceof Among among ? List.copyOf(among.terms) : List.of();
            if (path.equals(ShaclPaths.step(RDF.TYPE)) && !classes.isEmpty()) {
                classes.forEach(type -> new Instance(type).addReads(terms, into));
            } else {
                ShaclPaths.addReads(path, terms, into);
                each.addReads(terms, into);
            }
        }
    }

    /** A test on the values of two paths: {@code sh:equals} and its like, and {@code sh:uniqueLang}. */
    record OfValues(Path path, Path other, BiPredicate<List<Value>, List<Value>> test, boolean staysBroken)
            implements Constraint {
        @Override
        public boolean holds(int node, Graph graph, RuleContext context) {
            Function<Path, List<Value>> values =
                    some -> ShaclPaths.values(some, Set.of(node), graph, context.guard).stream()
                            .map(context.terms::value)
                            .toList();
            return test.test(values.apply(path), values.apply(other));
        }

        @Override
        public boolean keeps(boolean verdict) {
            return !verdict && staysBroken;
        }

        @Override
        public void addReads(Terms terms, Collection<Atom> into) {
            ShaclPaths.addReads(path, terms, into);
            ShaclPaths.addReads(other, terms, into);
        }
    }

    /** {@code sh:closed}. */
    record Closed(Set<Integer> allowed) implements Constraint {
        @Override
        public boolean holds(int node, Graph graph, RuleContext context) {
            return !graph.links(Graph.ANY)
                    .match(node, Graph.ANY)
                    .filter(triple -> !allowed.contains(triple.predicate))
                    .exists();
        }

        @Override
        public boolean keeps(boolean verdict) {
            return !verdict;
        }

        @Override
        public void addReads(Terms terms, Collection<Atom> into) {
            into.add(new Atom(Graph.ANY, Graph.ANY, Graph.ANY));
        }
    }
}
