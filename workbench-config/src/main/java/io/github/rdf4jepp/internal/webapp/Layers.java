package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.EppSail;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.servlet.ServletRequest;
import org.eclipse.rdf4j.repository.DelegatingRepository;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.StackableSail;
import org.jspecify.annotations.Nullable;

/** The wrappers and SAILs that a repository is made of. */
final class Layers {
    /** The Server puts the repository into this attribute before it reads a request's body. */
    static final String REPOSITORY_ATTRIBUTE = "repository";

    private Layers() {}

    /** Whether the request is for a repository that has a layer of the plugin's. */
    static boolean usePlugin(ServletRequest request) {
        return classNames(request.getAttribute(REPOSITORY_ATTRIBUTE))
                .anyMatch(name -> name.startsWith(EppSail.class.getPackageName() + "."));
    }

    static Stream<String> classNames(@Nullable Object repository) {
        return of(repository).map(layer -> layer.getClass().getName());
    }

    /** The layer that is the SAIL. */
    static Optional<EppSail> sail(@Nullable Object repository) {
        return of(repository)
                .filter(EppSail.class::isInstance)
                .map(EppSail.class::cast)
                .findFirst();
    }

    /** The lowest layer. */
    static Object store(Object repository) {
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
