package io.github.rdf4jepp.internal.reasoning.proof;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.forward.Inspection;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the premises of a rule that runs as a query: the triples that it reads, less those that it can do without. */
final class Support {
    /** To show a few triples too many is better than to run a costly rule for each of thousands. */
    private static final int MOST_TRIALS = 256;

    private Support() {}

    /** The graph's triples that pass a test. */
    private record Restricted(Graph graph, Predicate<Atom> passes) implements Graph {
        @Override
        public Terms terms() {
            return graph.terms();
        }

        @Override
        public Links links(int predicate) {
            Links links = graph.links(predicate);
            return (subject, object) -> links.match(subject, object)
                    .filter(triple -> passes.test(new Atom(triple.subject, triple.predicate, triple.object)));
        }

        @Override
        public Graph stated() {
            return new Restricted(graph.stated(), passes);
        }

        @Override
        public int canonical(int term) {
            return graph.canonical(term);
        }
    }

    /** Those premises, and then the triples that describe the rule; or null if the usable triples are not enough. */
    static @Nullable List<Atom> of(
            Atom triple, Inspection.Application application, Predicate<Atom> usable, RuleContext context) {
        Set<Atom> read = new LinkedHashSet<>();
        if (!gives(
                triple,
                application,
                premise -> usable.test(premise) && (read.add(premise) || !read.isEmpty()),
                context)) {
            if (gives(triple, application, any -> true, context)) {
                return null;
            }
            // Later equalities have changed what the rule saw.
            read.clear();
        }
        List<Atom> kept = new ArrayList<>(read);
        int trials = 0;
        for (int width = Math.max(1, kept.size() / 2); width > 0; width /= 2) {
            for (int from = 0; from < kept.size() && trials++ < MOST_TRIALS; ) {
                List<Atom> part = kept.subList(from, Math.min(kept.size(), from + width));
                Set<Atom> rest = new HashSet<>(kept);
                part.forEach(rest::remove);
                if (gives(triple, application, rest::contains, context)) {
                    part.clear();
                } else {
                    from += width;
                }
            }
        }
        kept.addAll(application.rule().description(application.before(), application.focus(), context));
        return kept;
    }

    private static boolean gives(
            Atom triple, Inspection.Application application, Predicate<Atom> passes, RuleContext context) {
        Graph graph = new Restricted(application.before(), passes);
        boolean[] found = {false};
        for (int focus : application.rule().focusNodes(graph, application.focus(), context)) {
            application.rule().apply(graph, focus, context, conclusion -> found[0] |= conclusion.equals(triple));
        }
        return found[0];
    }
}
