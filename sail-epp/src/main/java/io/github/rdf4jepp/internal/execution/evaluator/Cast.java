package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.TypeCodes;
import io.github.rdf4jepp.internal.value.Casts;
import io.github.rdf4jepp.internal.value.DateTime;
import org.eclipse.rdf4j.model.base.CoreDatatype;

/** A cast such as {@code xsd:integer(?x)}. Those between the commonest types need no text, and the rest go to {@link Casts}. */
final class Cast extends Evaluator {
    private final CoreDatatype.XSD target;
    private final Evaluator operand;

    Cast(Workspace space, CoreDatatype.XSD target, Evaluator operand) {
        super(space);
        this.target = target;
        this.operand = operand;
    }

    @Override
    ValueVector values(int[] selected, int count) {
        ValueVector values = operand.values(selected, count);
        ValueVector result = ownValues();
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            int tag = values.tags[row];
            int kind = Tags.kind(tag);
            long number = values.numbers[row];
            if (kind == Tags.NONE || (Tags.code(tag) == TypeCodes.of(target) && kind != Tags.OTHER)) {
                result.copy(row, values, row);
            } else if (target == CoreDatatype.XSD.INTEGER && kind == Tags.BOOLEAN) {
                result.set(row, ValueVector.INTEGER, number);
            } else if (target == CoreDatatype.XSD.INTEGER && kind == Tags.DECIMAL) {
                result.set(row, ValueVector.INTEGER, number / Tags.powerOfTen(Tags.detail(tag)));
            } else if (target == CoreDatatype.XSD.DECIMAL && kind == Tags.INTEGER) {
                result.set(row, ValueVector.DECIMAL, number);
            } else if (target == CoreDatatype.XSD.DOUBLE && Tags.isExact(tag)) {
                result.setFloating(row, ValueVector.DOUBLE, Tags.doubleOf(tag, number));
            } else if (target == CoreDatatype.XSD.DATE
                    && kind == Tags.TIME
                    && Tags.timeType(tag) == DateTime.Type.DATE_TIME) {
                DateTime time = Tags.timeOf(tag, number);
                long midnight = time.seconds() - Math.floorMod(time.seconds(), DateField.SECONDS_PER_DAY);
                result.setTime(row, new DateTime(DateTime.Type.DATE, midnight, 0, time.offset()));
            } else if (target == CoreDatatype.XSD.STRING && kind == Tags.IRI) {
                result.setTextOf(row, values);
            } else {
                space.guard.check();
                result.setTerm(row, Casts.cast(values.term(row), target));
            }
        }
        return result;
    }
}
