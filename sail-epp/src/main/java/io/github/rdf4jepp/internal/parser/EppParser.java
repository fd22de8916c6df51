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
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.jspecify.annotations.Nullable;

/**
 * Parses SPARQL with extended paths. It serves every repository in the JVM, so for standard SPARQL it gives those
 * without this SAIL the host's own algebra and the host's own errors.
 */
public final class EppParser implements QueryParser {
    private final QueryParser host;

    /** A parser that leaves all but the paths to the given one. */
    public EppParser(QueryParser host) {
        this.host = host;
    }

    @Override
    public ParsedQuery parseQuery(String text, @Nullable String base) {
        // An application's own parser may read one text differently each time.
        return host.getClass() == SPARQLParser.class
                ? ParsedQueries.get(text, base, () -> parse(text, base))
                : parse(text, base);
    }

    private ParsedQuery parse(String text, @Nullable String base) {
        Function<String, ParsedQuery> hostParser = any -> HostErrors.guard(() -> host.parseQuery(any, base));
        if (PathSigns.areAbsent(text)) {
            try {
                return hostParser.apply(text);
            } catch (MalformedQueryException e) {
                // The text is extended or needs a correction after all, or a scan may find a better message.
                return scan(text, base, hostParser, new QueryReadings(text, hostParser));
            }
        }
        return scan(text, base, hostParser, new QueryReadings(text, hostParser));
    }

    @Override
    public ParsedUpdate parseUpdate(String text, @Nullable String base) {
        Function<String, ParsedUpdate> hostParser = any -> HostErrors.guard(() -> host.parseUpdate(any, base));
        UpdateReadings readings = new UpdateReadings(text, hostParser);
        if (PathSigns.areAbsentFromUpdate(text)) {
            try {
                return readings.shared(hostParser.apply(text), index -> false);
            } catch (MalformedQueryException e) {
                return scan(text, base, hostParser, readings);
            }
        }
        return scan(text, base, hostParser, readings);
    }

    private <T extends ParsedOperation> T scan(
            String text, @Nullable String base, Function<String, T> hostParser, Readings<T> readings) {
        Source source = new Source(text);
        LiftedQuery lifted;
        try {
            lifted = LiftedQuery.of(source, base);
        } catch (MalformedQueryException ours) {
            return hostsReading(text, hostParser, readings, ours);
        }
        if (lifted.isUnchanged() && !source.hasPreamble()) {
            return readings.shared(hostParser.apply(text), lifted);
        } else if (lifted.extended() || lifted.isUnchanged()) {
            // What is extended may all lie in remote services, and then any repository can evaluate the rest.
            T parsed = Operations.map(
                    withPaths(text, lifted, readings),
                    tree -> lifted.services().isEmpty() || PathPattern.isIn(tree) || Services.usesWeb(tree)
                            ? tree
                            : new StandardRoot(() -> tree, () -> InGraph.removedFrom(tree)));
            return readings.shared(parsed, lifted);
        }
        T parsed;
        try {
            parsed = withPaths(text, lifted, readings);
        } catch (MalformedQueryException ours) {
            if (source.hasPreamble()) {
                throw ours;
            }
            return readings.shared(hostParser.apply(text), lifted);
        }
        return readings.apart(parsed, lifted);
    }

    /** What the host accepts stays accepted. If it is beyond our limits, only this SAIL refuses it. */
    private static <T extends ParsedOperation> T hostsReading(
            String text, Function<String, T> hostParser, Readings<T> readings, MalformedQueryException ours) {
        try {
            T standard = hostParser.apply(text);
            if (!(ours instanceof QueryTooLargeException)) {
                return standard;
            }
            return HostErrors.guard(() -> readings.refused(standard, ours));
        } catch (MalformedQueryException hosts) {
            throw ours;
        }
    }

    private <T extends ParsedOperation> T withPaths(String text, LiftedQuery lifted, Readings<T> readings) {
        T parsed = readings.parse(lifted);
        Grafter grafter = new Grafter(lifted, host);
        return HostErrors.guard(() -> {
            grafter.checkTests();
            return Operations.withSource(Operations.map(parsed, tree -> grafter.graft(tree)), text);
        });
    }
}
