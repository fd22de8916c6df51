package io.github.rdf4jepp.internal.reasoning.rule;

import com.carrotsearch.hppc.IntHashSet;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.QueryEvaluationException;

/** What rules are run with: a dictionary, a guard, and what their functions keep until the run is over. */
public final class RuleContext {
    public final Terms terms;
    public final Guard guard;

    private final Map<Object, Object> kept = new IdentityHashMap<>();
    private final IntHashSet madeTerms = new IntHashSet();
    private long mostMade = Deriving.NEW_TERMS_ALWAYS_ALLOWED;
    private long made;

    /** A context that has kept nothing. */
    public RuleContext(Terms terms, Guard guard) {
        this.terms = terms;
        this.guard = guard;
    }

    /** What is kept for the owner, or else what the supplier makes. */
    public <T> T keep(Object owner, Class<T> type, Supplier<T> maker) {
        Object known = kept.get(owner);
        if (known == null) {
            known = maker.get();
            kept.put(owner, known);
        }
        return type.cast(known);
    }

    /** Sets the number of stated triples, by which the limit on new terms grows. */
    public void setStatedTriples(long count) {
        mostMade = Deriving.NEW_TERMS_ALWAYS_ALLOWED + Deriving.NEW_TERMS_PER_TRIPLE * count;
    }

    /** Counts a term that a rule has computed, and tells whether no rule had before. It throws past the limit. */
    public boolean noteMade(int term, String shape) {
        boolean isNew = madeTerms.add(term);
        made += isNew ? 1 + terms.value(term).stringValue().length() / Deriving.CHARACTERS_PER_NEW_TERM : 0;
        if (made > mostMade) {
            throw endless(shape, "have made more than " + mostMade + " terms");
        }
        return isNew;
    }

    /** The error for rules that make terms without end. */
    public static QueryEvaluationException endless(String shape, String clause) {
        return new QueryEvaluationException(
                "the SHACL rule of " + shape + " seems to make new terms without end: the rules " + clause
                        + ", which is the limit. Add a condition that stops it, or set sh:deactivated on it");
    }
}
