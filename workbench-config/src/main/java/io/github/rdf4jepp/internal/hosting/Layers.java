package io.github.rdf4jepp.internal.hosting;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.endpoint.EndpointSail;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.servlet.ServletRequest;
import org.eclipse.rdf4j.repository.DelegatingRepository;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.StackableSail;
import org.jspecify.annotations.Nullable;

/** The wrappers and SAILs that a repository is made of. */
public final class Layers {
    /** The Server puts the repository into this attribute before it reads a request's body. */
    public static final String REPOSITORY_ATTRIBUTE = "repository";

    private Layers() {}

    /** Whether the request is for a repository that has a layer of the plugin's. */
    public static boolean usePlugin(ServletRequest request) {
        return classNames(request.getAttribute(REPOSITORY_ATTRIBUTE))
                .anyMatch(name -> name.startsWith(EppSail.class.getPackageName() + "."));
    }

    public static Stream<String> classNames(@Nullable Object repository) {
        return of(repository).map(layer -> layer.getClass().getName());
    }

    /** The layer that is the SAIL. */
    public static Optional<EppSail> sail(@Nullable Object repository) {
        return of(repository)
                .filter(EppSail.class::isInstance)
                .map(EppSail.class::cast)
                .findFirst();
    }

    /** Whether a text search finds nothing there. Of a repository that only passes queries on, that is not known. */
    public static boolean lackTextIndex(Object repository) {
        return store(repository) instanceof Sail store
                && !(store instanceof EndpointSail)
                && classNames(repository).noneMatch(name -> name.endsWith(".LuceneSail"));
    }

    /** The lowest layer. */
    public static Object store(Object repository) {
        return of(repository).reduce(repository, (upper, lower) -> lower);
    }

    private static Stream<Object> of(@Nullable Object repository) {
        return Stream.iterate(repository, Objects::nonNull, Layers::below);
    }

    private static @Nullable Object below(Object layer) {
        if (layer instanceof DelegatingRepository wrapper) {
            return wrapper.getDelegate();
        }
        if (layer instanceof SailRepository repository) {
            return repository.getSail();
        }
        return layer instanceof StackableSail sail ? sail.getBaseSail() : null;
    }
}
