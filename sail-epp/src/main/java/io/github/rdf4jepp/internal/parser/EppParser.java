package io.github.rdf4jepp.internal.parser;

import io.github.rdf4jepp.internal.algebra.InGraph;
import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.Services;
import io.github.rdf4jepp.internal.algebra.StandardRoot;
import io.github.rdf4jepp.internal.syntax.LiftedQuery;
import io.github.rdf4jepp.internal.syntax.PathSigns;
import io.github.rdf4jepp.internal.syntax.QueryTooLargeException;
import io.github.rdf4jepp.internal.syntax.Source;
import java.util.function.Function;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.parser.ParsedOperation;
import org.eclipse.rdf4j.query.parser.ParsedQuery;
import org.eclipse.rdf4j.query.parser.ParsedUpdate;
import org.eclipse.rdf4j.query.parser.QueryParser;
import org.jspecify.annotations.Nullable;

/**
 * Parses SPARQL with extended paths. It serves every repository in the JVM, so for standard SPARQL it gives the host's
 * own algebra and the host's own errors.
 */
public final class EppParser implements QueryParser {
    private final QueryParser host;

    /** A parser that leaves all but the paths to the given one. */
    public EppParser(QueryParser host) {
        this.host = host;
    }

    @Override
    public ParsedQuery parseQuery(String text, @Nullable String base) {
        return parse(text, base, any -> host.parseQuery(any, base));
    }

    @Override
    public ParsedUpdate parseUpdate(String text, @Nullable String base) {
        return parse(text, base, any -> host.parseUpdate(any, base));
    }

    private <T extends ParsedOperation> T parse(String text, @Nullable String base, Function<String, T> hostParser) {
        Function<String, T> guarded = any -> HostErrors.guard(() -> hostParser.apply(any));
        if (PathSigns.areAbsent(text)) {
            try {
                return guarded.apply(text);
            } catch (MalformedQueryException e) {
                // The text is extended after all, or a scan may find a better message.
                return scan(text, base, guarded);
            }
        }
        return scan(text, base, guarded);
    }

    private <T extends ParsedOperation> T scan(String text, @Nullable String base, Function<String, T> guarded) {
        Source source = new Source(text);
        LiftedQuery lifted;
        try {
            lifted = LiftedQuery.of(source, base);
        } catch (MalformedQueryException ours) {
            return hostsReading(text, guarded, ours);
        }
        if (lifted.isUnchanged() && !source.hasPreamble()) {
            return guarded.apply(text);
        } else if (lifted.extended() || lifted.isUnchanged()) {
            // What is extended may all lie in remote services, and then any repository can evaluate the rest.
            return Operations.map(
                    withPaths(text, lifted, guarded),
                    (tree, index) -> lifted.services().isEmpty() || PathPattern.isIn(tree) || Services.usesWeb(tree)
                            ? tree
                            : new StandardRoot(() -> tree, () -> InGraph.removedFrom(tree)));
        }
        T parsed;
        try {
            parsed = withPaths(text, lifted, guarded);
        } catch (MalformedQueryException ours) {
            if (source.hasPreamble()) {
                throw ours;
            }
            return guarded.apply(text);
        }
        return Operations.map(
                parsed,
                (tree, index) -> new StandardRoot(
                        () -> tree, () -> Operations.trees(guarded.apply(text)).get(index)));
    }

    /** What the host accepts stays accepted. If it is beyond our limits, only this SAIL refuses it. */
    private static <T extends ParsedOperation> T hostsReading(
            String text, Function<String, T> hostParser, MalformedQueryException ours) {
        try {
            T standard = hostParser.apply(text);
            if (!(ours instanceof QueryTooLargeException)) {
                return standard;
            }
            return HostErrors.guard(() -> Operations.map(standard, (tree, index) -> StandardRoot.refused(tree, ours)));
        } catch (MalformedQueryException hosts) {
            throw ours;
        }
    }

    private <T extends ParsedOperation> T withPaths(String text, LiftedQuery lifted, Function<String, T> hostParser) {
        T parsed = HostErrors.restated(lifted.rewrite(), hostParser);
        Grafter grafter = new Grafter(lifted, host);
        return HostErrors.guard(() -> {
            grafter.checkTests();
            return Operations.withSource(Operations.map(parsed, (tree, index) -> grafter.graft(tree)), text);
        });
    }
}
