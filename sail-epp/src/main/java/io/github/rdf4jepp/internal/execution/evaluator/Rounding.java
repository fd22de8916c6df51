package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.value.Arithmetic;

/** {@code ABS}, {@code CEIL}, {@code FLOOR} and {@code ROUND}. */
final class Rounding extends Evaluator {
    private final Mode mode;
    private final Evaluator operand;

    enum Mode {
        ABS,
        CEIL,
        FLOOR,
        ROUND
    }

    Rounding(Workspace space, Mode mode, Evaluator operand) {
        super(space);
        this.mode = mode;
        this.operand = operand;
    }

    @Override
    ValueVector values(int[] selected, int count) {
        ValueVector values = operand.values(selected, count);
        ValueVector result = ownValues();
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            int tag = values.tags[row];
            long number = values.numbers[row];
            if (!Tags.isExact(tag) || number == Digits.OVERFLOW) {
                roundOther(values, result, row);
            } else if (mode == Mode.ABS) {
                boolean isInteger = Tags.kind(tag) == Tags.INTEGER;
                result.set(
                        row, isInteger ? ValueVector.INTEGER : ValueVector.decimal(Tags.detail(tag)), Math.abs(number));
            } else if (Tags.kind(tag) == Tags.DECIMAL) {
                result.set(row, ValueVector.DECIMAL, round(number, Tags.powerOfTen(Tags.detail(tag))));
            } else if (Tags.code(tag) == Tags.code(ValueVector.INTEGER)) {
                // As in RDF4J, an integer keeps its spelling.
                result.copy(row, values, row);
            } else {
                result.set(row, ValueVector.INTEGER, number);
            }
        }
        return result;
    }

    private long round(long digits, long unit) {
        long floor = Math.floorDiv(digits, unit);
        long fraction = digits - floor * unit;
        boolean goesUp = mode == Mode.CEIL ? fraction > 0 : mode == Mode.ROUND && 2 * fraction >= unit;
        return goesUp ? floor + 1 : floor;
    }

    private void roundOther(ValueVector values, ValueVector result, int row) {
        if (Tags.kind(values.tags[row]) == Tags.DOUBLE) {
            double value = Double.longBitsToDouble(values.numbers[row]);
            result.setFloating(
                    row,
                    ValueVector.DOUBLE,
                    switch (mode) {
                        case ABS -> Math.abs(value);
                        case CEIL -> Math.ceil(value);
                        case FLOOR -> Math.floor(value);
                        case ROUND -> Arithmetic.round(value);
                    });
            return;
        }
        Number number = values.number(row);
        result.setNumber(
                row,
                number == null
                        ? null
                        : switch (mode) {
                            case ABS -> Arithmetic.abs(number);
                            case CEIL -> Arithmetic.ceil(number);
                            case FLOOR -> Arithmetic.floor(number);
                            case ROUND -> Arithmetic.round(number);
                        });
    }
}
