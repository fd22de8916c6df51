package io.github.rdf4jepp.internal.reasoning.backward;

import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleIndex;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rules that may answer a question about one term. A class has thousands of them, so those that begin with the same
 * look-up share it, and each of its answers finds the rules that it suits.
 */
final class Openings {
    /** The rules by the constant that their head has in the term's place. */
    final RuleIndex<Rule> direct = new RuleIndex<>();

    final EndFilter<Group> groups = new EndFilter<>();

    /** A rule, and the index of the premise that it begins with. */
    record Opening(Rule rule, int index) {}

    /** The rules that begin by reading one relation from the term, by what they have at its other end. */
    record Group(long key, boolean forward, RuleIndex<Opening> rules) {}

    /** The rules for a question that knows the subject, or else the object. */
    Openings(List<Rule> rules, boolean forward, Rewriting rewriting, Terms terms) {
        long general = rules.stream()
                .filter(rule -> Rule.isVariable(rule.head.end(forward)))
                .count();
        Map<List<Object>, Group> byStart = new LinkedHashMap<>();
        for (Rule rule : rules) {
            int known = rule.head.end(forward);
            int index = general <= Deriving.MANY_RULES || !Rule.isVariable(known)
                    ? -1
                    : opening(rule, known, rewriting.program);
            if (index < 0) {
                direct.add(known, rule);
                continue;
            }
            Atom atom = rule.atom(index);
            boolean fromSubject = atom.subject() == known;
            long key = rewriting.program.keyOf(atom.layer(), atom.predicate());
            long read = atom.layer() == Layers.STATED ? Layers.key(Layers.STATED, atom.predicate()) : key;
            byStart.computeIfAbsent(
                            List.of(read, fromSubject), absent -> new Group(read, fromSubject, new RuleIndex<>()))
                    .rules
                    .add(atom.end(!fromSubject), new Opening(rule, index));
        }
        byStart.values().forEach(group -> groups.add(group, () -> rewriting.union(group.key, terms), group.forward));
    }

    /** The premise on the known term whose constant the fewest other rules have, or -1. */
    private static int opening(Rule rule, int known, Program program) {
        int best = -1;
        long least = Long.MAX_VALUE;
        for (int i = 0; i < rule.body().size(); i++) {
            if (rule.body().get(i) instanceof Atom atom
                    && !atom.inSchema()
                    && !Rule.isVariable(atom.predicate())
                    && (atom.subject() == known) != (atom.object() == known)) {
                long count = Rule.isVariable(atom.object()) ? Integer.MAX_VALUE : program.usesOf(atom);
                best = count < least ? i : best;
                least = Math.min(least, count);
            }
        }
        return best;
    }
}
