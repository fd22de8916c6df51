package io.github.rdf4jepp.internal.reasoning.relation;

/** A relation that was turned round once, or twice. Either drops the pairs whose object cannot be a subject. */
public final class TurnedRelation extends RuleRelation {
    private final RuleRelation original;
    private final boolean isInverse;

    /** The inverse of the original, or else the inverse of that. */
    public TurnedRelation(RuleRelation original, boolean isInverse) {
        super(original.tables);
        this.original = original;
        this.isInverse = isInverse;
    }

    @Override
    public void follow(int term, boolean forward, int graphs, Sink sink) {
        boolean toObjects = forward != isInverse;
        original.follow(term, toObjects, graphs, (other, found) -> {
            if (tables.terms.isResource(toObjects ? other : term)) {
                sink.add(other, found);
            }
        });
    }

    @Override
    public int between(int subject, int object) {
        int originalObject = isInverse ? subject : object;
        int found = original.between(isInverse ? object : subject, originalObject);
        return found == GraphSets.NONE || tables.terms.isResource(originalObject) ? found : GraphSets.NONE;
    }

    @Override
    public int leads(int term, boolean forward) {
        if (forward != isInverse) {
            return super.leads(term, forward);
        }
        int found = original.leads(term, false);
        return found == GraphSets.NONE || tables.terms.isResource(term) ? found : GraphSets.NONE;
    }

    @Override
    public void addOrigins(boolean forward, Origins origins) {
        original.addOrigins(forward != isInverse, origins);
    }

    @Override
    public double estimate(int term, boolean forward) {
        return original.estimate(term, forward != isInverse);
    }

    @Override
    public double originCount(boolean forward) {
        return original.originCount(forward != isInverse);
    }

    @Override
    public int bound() {
        return original.bound();
    }

    @Override
    public boolean isPlain() {
        return original.isPlain();
    }
}
