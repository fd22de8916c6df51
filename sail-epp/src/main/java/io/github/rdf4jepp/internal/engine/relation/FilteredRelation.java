package io.github.rdf4jepp.internal.engine.relation;

/** {@code e&f} and {@code e~f}: the pairs of one relation, each looked up in another. */
public final class FilteredRelation extends Relation {
    private final Relation driver;
    private final Relation other;
    private final Effect effect;

    /** What a pair's count in the other relation does to its count. */
    public enum Effect {
        MULTIPLY,
        KEEP,
        DROP;

        long apply(long count, long otherCount) {
            return this == MULTIPLY
                    ? Counts.multiply(count, otherCount)
                    : (otherCount > 0) == (this == KEEP) ? count : 0;
        }
    }

    public FilteredRelation(Relation driver, Relation other, Effect effect) {
        super(driver.guard);
        this.driver = driver;
        this.other = other;
        this.effect = effect;
    }

    @Override
    public Ends from(int start) {
        Ends candidates = driver.from(start);
        return new Ends() {
            @Override
            public boolean next() {
                while (candidates.next()) {
                    guard.tick();
                    end = candidates.end;
                    count = effect.apply(candidates.count, other.between(start, end));
                    if (count > 0) {
                        return true;
                    }
                }
                return false;
            }

            @Override
            public void close() {
                candidates.close();
            }
        };
    }

    @Override
    public boolean isSet() {
        return effect != Effect.MULTIPLY && driver.isSet();
    }

    @Override
    public long between(int start, int end) {
        long count = driver.between(start, end);
        return count == 0 ? 0 : effect.apply(count, other.between(start, end));
    }

    @Override
    public void prefetch(int[] starts, int from, int to) {
        driver.prefetch(starts, from, to);
        other.prefetch(starts, from, to);
    }
}
