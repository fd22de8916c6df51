package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.path.Position;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A cursor over triples. The fields hold the current one, so that reading allocates nothing. */
public abstract class Triples implements AutoCloseable {
    public int subject;
    public int predicate;
    public int object;
    public int context = Graph.NO_CONTEXT;

    private static final Triples NONE = new Triples() {
        @Override
        public boolean next() {
            return false;
        }
    };

    /** A cursor with no triples. */
    public static Triples none() {
        return NONE;
    }

    /** A triple for each term, with it at the position and no context. The other terms mean nothing. */
    public static Triples of(int[] terms, Position position) {
        return new Triples() {
            private int index;

            @Override
            public boolean next() {
                if (index == terms.length) {
                    return false;
                }
                subject = position == Position.SUBJECT ? terms[index] : subject;
                object = position == Position.OBJECT ? terms[index] : object;
                index++;
                return true;
            }
        };
    }

    /** The triples of each cursor in turn, until the supplier gives null. Each is opened when its turn comes. */
    public static Triples chain(Supplier<@Nullable Triples> parts) {
        return new Triples() {
            private @Nullable Triples part = NONE;

            @Override
            public boolean next() {
                while (part != null) {
                    if (part.next()) {
                        return copy(part);
                    }
                    close();
                    part = parts.get();
                }
                return false;
            }

            @Override
            public void close() {
                Triples open = part;
                part = null;
                if (open != null) {
                    open.close();
                }
            }
        };
    }

    /** The triples that the function opens for each item in turn. */
    public static <T> Triples chain(List<T> items, Function<T, Triples> open) {
        if (items.size() == 1) {
            return open.apply(items.get(0));
        }
        Iterator<T> remaining = items.iterator();
        return chain(() -> remaining.hasNext() ? open.apply(remaining.next()) : null);
    }

    /** Moves to the next triple, if there is one. */
    public abstract boolean next();

    @Override
    public void close() {}

    /** The current triple's term at the position. */
    public final int at(Position position) {
        return position.of(subject, predicate, object);
    }

    /** Whether there is any triple. Closes the cursor. */
    public final boolean exists() {
        try (Triples self = this) {
            return self.next();
        }
    }

    /** Gives each triple to the action. Closes the cursor. */
    public final void forEach(Consumer<Triples> action) {
        try (Triples self = this) {
            while (self.next()) {
                action.accept(self);
            }
        }
    }

    /** A cursor over the triples that the function accepts. It sees a copy, which it may alter. */
    public final Triples filter(Predicate<Triples> accepts) {
        return filter(accepts, () -> {});
    }

    /** As {@link #filter(Predicate)}, with something to do on closing. */
    public final Triples filter(Predicate<Triples> accepts, Runnable onClose) {
        Triples source = this;
        return new Triples() {
            @Override
            public boolean next() {
                while (source.next()) {
                    copy(source);
                    if (accepts.test(this)) {
                        return true;
                    }
                }
                return false;
            }

            @Override
            public void close() {
                source.close();
                onClose.run();
            }
        };
    }

    /** Makes the other cursor's triple the current one. Returns true, for {@link #next} to pass on. */
    protected final boolean copy(Triples other) {
        subject = other.subject;
        predicate = other.predicate;
        object = other.object;
        context = other.context;
        return true;
    }
}
