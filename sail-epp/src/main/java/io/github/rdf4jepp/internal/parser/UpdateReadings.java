package io.github.rdf4jepp.internal.parser;

import io.github.rdf4jepp.internal.algebra.HostRefusal;
import io.github.rdf4jepp.internal.algebra.StandardModify;
import io.github.rdf4jepp.internal.algebra.StandardRoot;
import io.github.rdf4jepp.internal.syntax.LiftedOperation;
import io.github.rdf4jepp.internal.syntax.LiftedQuery;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.algebra.EmptySet;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UpdateExpr;
import org.eclipse.rdf4j.query.parser.ParsedUpdate;
import org.jspecify.annotations.Nullable;

/** An update's two readings lie in a {@link StandardModify} for each operation that has a {@code WHERE}. */
final class UpdateReadings implements Readings<ParsedUpdate> {
    private final String text;
    private final Function<String, ParsedUpdate> hostParser;
    private @Nullable ParsedUpdate hosts;
    private @Nullable MalformedQueryException refusal;

    UpdateReadings(String text, Function<String, ParsedUpdate> hostParser) {
        this.text = text;
        this.hostParser = hostParser;
    }

    /** The host carries some mistakes from one operation to the next, so it gets those of a corrected text one by one. */
    @Override
    public ParsedUpdate parse(LiftedQuery lifted) {
        if (!lifted.corrected()) {
            return HostErrors.restated(lifted.rewrite(), hostParser);
        }
        ParsedUpdate whole = new ParsedUpdate(text);
        for (LiftedOperation operation : lifted.operations()) {
            ParsedUpdate part = HostErrors.restated(operation.rewrite(), hostParser);
            part.getUpdateExprs()
                    .forEach(parsed ->
                            add(whole, parsed, part.getDatasetMapping().get(parsed)));
        }
        return whole;
    }

    @Override
    public ParsedUpdate shared(ParsedUpdate parsed, LiftedQuery lifted) {
        return shared(parsed, hasUsing(lifted));
    }

    /** The same, given which operations have {@code USING}. */
    ParsedUpdate shared(ParsedUpdate parsed, IntPredicate hasUsing) {
        ParsedUpdate result = new ParsedUpdate(text, parsed.getNamespaces());
        addAll(result, parsed, hasUsing, (modify, index) -> new Both(modify, () -> modify));
        return result;
    }

    @Override
    public ParsedUpdate apart(ParsedUpdate own, LiftedQuery lifted) {
        ParsedUpdate result = new ParsedUpdate(text, own.getNamespaces());
        if (lifted.corrected() && hosts() == null) {
            // Another repository stops at this, before it changes anything. For this SAIL it does nothing.
            Modify nothing = new Modify(null, null, new QueryRoot(new EmptySet()));
            add(result, new StandardModify(nothing, () -> hostsReading(nothing, 0), null, false), null);
        }
        addAll(result, own, hasUsing(lifted), (modify, index) -> {
            TupleExpr tree = modify.getWhereExpr();
            TupleExpr where = new StandardRoot(
                    () -> tree, () -> hostsReading(modify, index).getWhereExpr().clone(), lifted.corrected());
            return new Both(
                    new Modify(modify.getDeleteExpr(), modify.getInsertExpr(), where),
                    () -> hostsReading(modify, index));
        });
        return result;
    }

    @Override
    public ParsedUpdate refused(ParsedUpdate parsed, MalformedQueryException ours) {
        ParsedUpdate result = new ParsedUpdate(text, parsed.getNamespaces());
        // This SAIL stops at this, before it changes anything. For another repository it does nothing.
        add(result, new Modify(null, null, StandardRoot.refused(new EmptySet(), ours)), null);
        parsed.getUpdateExprs()
                .forEach(operation ->
                        add(result, operation, parsed.getDatasetMapping().get(operation)));
        return result;
    }

    private record Both(Modify own, Supplier<Modify> hosts) {}

    private static IntPredicate hasUsing(LiftedQuery lifted) {
        return index -> lifted.operations().get(index).hasUsing();
    }

    private static void addAll(
            ParsedUpdate result,
            ParsedUpdate parsed,
            IntPredicate hasUsing,
            BiFunction<Modify, Integer, Both> readings) {
        List<UpdateExpr> operations = parsed.getUpdateExprs();
        for (int index = 0; index < operations.size(); index++) {
            UpdateExpr operation = operations.get(index);
            Dataset dataset = parsed.getDatasetMapping().get(operation);
            if (operation instanceof Modify modify) {
                Both both = readings.apply(modify, index);

                operation = new StandardModify(both.own, both.hosts, dataset, hasUsing.test(index));
            }
            add(result, operation, dataset);
        }
    }

    private static void add(ParsedUpdate update, UpdateExpr operation, @Nullable Dataset dataset) {
        update.addUpdateExpr(operation);
        update.map(operation, dataset);
    }

    private synchronized Modify hostsReading(Modify own, int index) {
        ParsedUpdate parsed = hosts();
        if (parsed != null) {
            return (Modify) parsed.getUpdateExprs().get(index);
        }
        Modify refused = own.clone();
        refused.setWhereExpr(new QueryRoot(new HostRefusal(own.getWhereExpr(), Objects.requireNonNull(refusal))));
        return refused;
    }

    /** The host's reading of the user's text, or null if it refuses that. */
    private synchronized @Nullable ParsedUpdate hosts() {
        if (hosts == null && refusal == null) {
            try {
                hosts = hostParser.apply(text);
            } catch (MalformedQueryException e) {
                refusal = e;
            }
        }
        return hosts;
    }
}
