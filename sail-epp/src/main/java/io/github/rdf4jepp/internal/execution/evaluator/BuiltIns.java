package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.algebra.OwnFunctions;
import io.github.rdf4jepp.internal.value.Casts;
import io.github.rdf4jepp.internal.value.Strings;
import io.github.rdf4jepp.internal.value.Temporal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.query.algebra.evaluation.function.Function;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.jspecify.annotations.Nullable;

/** The functions that RDF4J's parser writes as calls, by the names that it gives them. */
final class BuiltIns {
    private static final String STOCK_FUNCTIONS = "org.eclipse.rdf4j.query.algebra.evaluation.function.";
    private static final int ANY_NUMBER = Integer.MAX_VALUE;
    private static final Map<String, BuiltIn> BY_NAME = new HashMap<>();

    /** A function, with the least and the most operands that it takes. */
    record BuiltIn(int least, int most, Effort effort, BiFunction<Workspace, Evaluator[], Evaluator> maker) {}

    static {
        addTextFunctions();
        addValueFunctions();
        addTermFunctions();
    }

    private BuiltIns() {}

    /** The function of this name. Null if there is none, or if an application has registered one in its place. */
    static @Nullable BuiltIn named(String name) {
        BuiltIn builtIn = BY_NAME.get(name);
        Function registered = builtIn == null
                ? null
                : FunctionRegistry.getInstance().get(name).orElse(null);
        return registered == null || isStock(registered) ? builtIn : null;
    }

    /** Whether RDF4J or this SAIL has registered the function. */
    private static boolean isStock(Function function) {
        String name = function.getClass().getName();
        return name.startsWith(STOCK_FUNCTIONS) || name.startsWith(Temporal.class.getPackageName());
    }

    private static void addTextFunctions() {
        add(FN.STRING_LENGTH, 1, 1, Effort.SLIGHT, (space, of) -> new TextFunctions.Length(space, of[0]));
        add(FN.SUBSTRING, 2, 3, Effort.MODERATE, TextFunctions.Substring::new);
        add(FN.REPLACE, 3, 4, Effort.GREAT, Replacement::new);
        add(
                FN.CONCAT,
                0,
                ANY_NUMBER,
                Effort.GREAT,
                (space, of) -> of.length == 0
                        ? new Constant(space, TermFunctions.string(""))
                        : new TextFunctions.Concatenation(space, of));
        Map.of(FN.SUBSTRING_BEFORE, true, FN.SUBSTRING_AFTER, false)
                .forEach((name, isBefore) -> add(
                        name,
                        2,
                        2,
                        Effort.MODERATE,
                        (space, of) -> new TextFunctions.Beside(space, isBefore, of[0], of[1])));
        Map.of(FN.UPPER_CASE, true, FN.LOWER_CASE, false)
                .forEach((name, isUpper) -> add(
                        name, 1, 1, Effort.GREAT, (space, of) -> new TextFunctions.LetterCase(space, isUpper, of[0])));
        Map.of(
                        FN.CONTAINS, TextSearch.Place.ANYWHERE,
                        FN.STARTS_WITH, TextSearch.Place.START,
                        FN.ENDS_WITH, TextSearch.Place.END)
                .forEach((name, place) -> add(
                        name,
                        2,
                        2,
                        place == TextSearch.Place.ANYWHERE ? Effort.MODERATE : Effort.SLIGHT,
                        (space, of) -> new TextSearch(space, place, of[0], of[1])));
        addCall(
                FN.ENCODE_FOR_URI,
                1,
                (of, row) -> Strings.isString(of[0])
                        ? TermFunctions.string(Strings.encodeForUri(of[0].stringValue()))
                        : null);
        for (String hash : List.of("MD5", "SHA1", "SHA256", "SHA384", "SHA512")) {
            addCall(
                    hash,
                    1,
                    (of, row) -> Strings.isSimple(of[0])
                            ? TermFunctions.string(Strings.hash(hash, of[0].stringValue()))
                            : null);
        }
    }

    private static void addValueFunctions() {
        Map.of(
                        FN.NUMERIC_ABS, Rounding.Mode.ABS,
                        FN.NUMERIC_CEIL, Rounding.Mode.CEIL,
                        FN.NUMERIC_FLOOR, Rounding.Mode.FLOOR,
                        FN.NUMERIC_ROUND, Rounding.Mode.ROUND)
                .forEach((name, mode) ->
                        add(name, 1, 1, Effort.SLIGHT, (space, of) -> new Rounding(space, mode, of[0])));
        Map.of(
                        FN.YEAR_FROM_DATETIME, DateField.Field.YEAR,
                        FN.MONTH_FROM_DATETIME, DateField.Field.MONTH,
                        FN.DAY_FROM_DATETIME, DateField.Field.DAY,
                        FN.HOURS_FROM_DATETIME, DateField.Field.HOURS,
                        FN.MINUTES_FROM_DATETIME, DateField.Field.MINUTES,
                        FN.SECONDS_FROM_DATETIME, DateField.Field.SECONDS)
                .forEach((name, field) ->
                        add(name, 1, 1, Effort.MODERATE, (space, of) -> new DateField(space, field, of[0])));
        addCall(FN.TIMEZONE_FROM_DATETIME, 1, (of, row) -> TermFunctions.timezone(of[0]));
        addCall("TZ", 1, (of, row) -> of[0] instanceof Literal time ? TermFunctions.string(Temporal.tz(time)) : null);
        addCall(Temporal.ADJUST, 2, (of, row) -> Temporal.adjust(of[0], of[1]));
        add("NOW", 0, 0, Effort.SLIGHT, (space, of) -> new Constant(space, space.execution.context.getNow()));
        for (CoreDatatype.XSD datatype : CoreDatatype.XSD.values()) {
            if (Casts.target(datatype.getIri().stringValue()) != null) {
                add(datatype.getIri(), 1, 1, Effort.GREAT, (space, of) -> new Cast(space, datatype, of[0]));
            }
        }
    }

    private static void addTermFunctions() {
        addCall("STRDT", 2, (of, row) -> TermFunctions.typed(of[0], of[1]));
        addCall("STRLANG", 2, (of, row) -> TermFunctions.tagged(of[0], of[1]));
        add(
                OwnFunctions.NEW_TERM,
                3,
                ANY_NUMBER,
                Effort.GREAT,
                (space, of) -> new TermCall(space, of, (terms, row) -> TermFunctions.newTerm(terms)));
        add(
                OwnFunctions.CANONICAL,
                1,
                1,
                Effort.GREAT,
                (space, of) -> new TermCall(space, of, (terms, row) -> space.execution.canonical(terms[0])));
        addCall("UUID", 0, (of, row) -> TermFunctions.uuid());
        addCall(
                "STRUUID",
                0,
                (of, row) -> TermFunctions.string(UUID.randomUUID().toString()));
        add("RAND", 0, 0, Effort.SLIGHT, (space, of) -> new Evaluator(space) {
            @Override
            ValueVector values(int[] selected, int count) {
                ValueVector result = ownValues();
                for (int k = 0; k < count; k++) {
                    result.setFloating(
                            selected[k],
                            ValueVector.DOUBLE,
                            ThreadLocalRandom.current().nextDouble());
                }
                return result;
            }
        });
    }

    private static void addCall(Object name, int operands, TermCall.Body body) {
        add(name, operands, operands, Effort.GREAT, (space, of) -> new TermCall(space, of, body));
    }

    private static void add(
            Object name, int least, int most, Effort effort, BiFunction<Workspace, Evaluator[], Evaluator> maker) {
        BY_NAME.put(name.toString(), new BuiltIn(least, most, effort, maker));
    }
}
