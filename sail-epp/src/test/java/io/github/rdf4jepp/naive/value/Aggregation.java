package io.github.rdf4jepp.naive.value;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;

/** An aggregate. Some have several right values, so it judges a value and does not give one. */
record Aggregation(String name, boolean isDistinct, Formula argument, boolean isStrict) {
    String text() {
        return name
                + (isDistinct ? "(DISTINCT " : "(")
                + argument.text()
                + (name.equals("GROUP_CONCAT") ? "; SEPARATOR='|')" : ")");
    }

    /** Null stands for no value. */
    boolean allows(Value found, List<Map<String, Value>> group) {
        List<Value> all = group.stream().map(argument::orUnbound).toList();
        Stream<Value> bound = all.stream().filter(Objects::nonNull);
        List<Value> values = (isDistinct ? bound.distinct() : bound).toList();
        if (found == null && !name.equals("COUNT") && all.stream().anyMatch(Objects::isNull)) {
            // Engines differ on whether an error in the group is passed over.
            return true;
        }
        return switch (name) {
            case "COUNT" -> Literals.integer(values.size()).equals(found);
            case "SUM", "AVG" -> allowsTotal(found, values);
            case "GROUP_CONCAT" -> allowsConcatenation(found, values);
            default ->
                found == null
                        ? values.isEmpty()
                        : values.contains(found) && values.stream().distinct().noneMatch(other -> beats(other, found));
        };
    }

    private boolean beats(Value one, Value other) {
        return name.equals("MIN")
                ? Operations.precedes(one, other, isStrict)
                : name.equals("MAX") && Operations.precedes(other, one, isStrict);
    }

    private boolean allowsTotal(Value found, List<Value> values) {
        List<Numeric> numbers = values.stream().map(Numeric::of).toList();
        if (numbers.stream().anyMatch(Objects::isNull)) {
            return found == null;
        }
        Numeric total = numbers.stream().reduce(Numeric.exact(0, BigDecimal.ZERO), (sum, next) -> sum.apply('+', next));
        if (name.equals("AVG") && !numbers.isEmpty()) {
            total = total.apply('/', Numeric.exact(0, BigDecimal.valueOf(numbers.size())));
        }
        if (total.isExact() || numbers.stream().allMatch(Aggregation::addsWithoutRounding)) {
            return total.literal().equals(found);
        }
        // Rounding depends on the order of the rows.
        return found != null && Literals.type(found).equals(Literals.type(total.literal()));
    }

    private static boolean addsWithoutRounding(Numeric number) {
        double quarters = 4 * number.promoted(3).inexact();
        return number.isExact()
                ? Math.abs(quarters) < 2000
                        && number.exact()
                                        .multiply(BigDecimal.valueOf(4))
                                        .stripTrailingZeros()
                                        .scale()
                                <= 0
                : !Double.isFinite(number.inexact()) || (Math.abs(quarters) < 2000 && quarters == Math.rint(quarters));
    }

    private static boolean allowsConcatenation(Value found, List<Value> values) {
        if (values.stream().anyMatch(Value::isBNode)) {
            return true;
        }
        String expected = values.stream().map(Value::stringValue).collect(Collectors.joining("|"));
        return found != null
                && Literals.type(found).equals("string")
                && parts(found.stringValue()).equals(parts(expected));
    }

    private static List<String> parts(String text) {
        return Stream.of(text.split("\\|", -1)).sorted().toList();
    }
}
