package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.expression.Formula;
import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.ValueCondition;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.tuning.Planning;
import io.github.rdf4jepp.internal.value.Numbers;
import io.github.rdf4jepp.internal.value.XPathRegex;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.Compare.CompareOp;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.Lang;
import org.eclipse.rdf4j.query.algebra.LangMatches;
import org.eclipse.rdf4j.query.algebra.ListMemberOperator;
import org.eclipse.rdf4j.query.algebra.Or;
import org.eclipse.rdf4j.query.algebra.Regex;
import org.eclipse.rdf4j.query.algebra.Str;
import org.eclipse.rdf4j.query.algebra.UnaryValueOperator;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.jspecify.annotations.Nullable;

/** Reads what a filter on one variable requires of it, as far as a value index can search for that. */
final class RangeConditions {
    private final Expression filter;
    private final Planner planner;
    private final int variable;
    private int parts;

    private RangeConditions(Expression filter, Planner planner, int variable) {
        this.filter = filter;
        this.planner = planner;
        this.variable = variable;
    }

    /** A condition that the variable meets in each row that passes the filter, or null if none is known. */
    static @Nullable ValueCondition of(Expression filter, int variable, Planner planner) {
        return filter.shape().mentioned().has(variable) && filter.patterns().isEmpty() && Formula.isShareable(filter)
                ? new RangeConditions(filter, planner, variable).read(filter.tree())
                : null;
    }

    /** Both conditions, either of which may be unknown. */
    static @Nullable ValueCondition both(@Nullable ValueCondition one, @Nullable ValueCondition other) {
        return one == null ? other : other == null ? one : one.and(other);
    }

    private static @Nullable ValueCondition either(@Nullable ValueCondition one, @Nullable ValueCondition other) {
        return one == null || other == null ? null : one.or(other);
    }

    private @Nullable ValueCondition read(ValueExpr test) {
        if (++parts > Planning.MOST_PARTS_OF_RANGE) {
            return null;
        } else if (test instanceof And and) {
            return both(read(and.getLeftArg()), read(and.getRightArg()));
        } else if (test instanceof Or or) {
            return either(read(or.getLeftArg()), read(or.getRightArg()));
        } else if (test instanceof Compare compare) {
            return comparison(compare);
        } else if (test instanceof ListMemberOperator list) {
            return membership(list.getArguments());
        } else if (test instanceof Regex regex) {
            return regex(regex);
        } else if (test instanceof LangMatches matches
                && matches.getLeftArg() instanceof Lang tag
                && isVariable(tag.getArg())) {
            String range = text(matches.getRightArg());
            return range == null || range.isEmpty() || range.equals("*") ? null : ValueCondition.inLanguage(range);
        }
        return test instanceof FunctionCall call && calls(call, FN.STARTS_WITH, 2)
                ? prefix(call.getArgs().get(0), text(call.getArgs().get(1)))
                : null;
    }

    private @Nullable ValueCondition comparison(Compare compare) {
        CompareOp operator = compare.getOperator();
        if (operator == CompareOp.NE) {
            return null;
        }
        return filter.part(compare.getRightArg()).shape().mentioned().has(variable)
                ? comparison(compare.getRightArg(), compare.getLeftArg(), mirrored(operator))
                : comparison(compare.getLeftArg(), compare.getRightArg(), operator);
    }

    private @Nullable ValueCondition comparison(ValueExpr operand, ValueExpr bound, CompareOp operator) {
        boolean mayBeLess = operator == CompareOp.LT || operator == CompareOp.LE;
        boolean mayBeGreater = operator == CompareOp.GT || operator == CompareOp.GE;
        Literal constant = isVariable(operand) || isFunctionOfVariable(operand) ? constant(bound) : null;
        if (constant == null) {
            return null;
        } else if (isVariable(operand)) {
            return ValueCondition.comparedWith(constant, mayBeLess, mayBeGreater);
        } else if (operand instanceof FunctionCall) {
            int step = operator == CompareOp.LT ? -1 : operator == CompareOp.GT ? 1 : 0;
            return Numbers.of(constant) instanceof Long year
                    ? ValueCondition.inYear(year + step, mayBeLess, mayBeGreater)
                    : null;
        } else if (mayBeLess || mayBeGreater || constant.getLabel().isEmpty()) {
            return null;
        } else if (operand instanceof Lang) {
            return ValueCondition.inLanguage(constant.getLabel());
        }
        return operand instanceof Str && constant.getCoreDatatype() == CoreDatatype.XSD.STRING
                ? prefix(operand, constant.getLabel())
                : null;
    }

    private @Nullable ValueCondition membership(List<ValueExpr> operands) {
        parts += operands.size();
        if (operands.size() < 2 || parts > Planning.MOST_PARTS_OF_RANGE) {
            return null;
        }
        ValueCondition condition = comparison(operands.get(0), operands.get(1), CompareOp.EQ);
        for (ValueExpr member : operands.subList(2, operands.size())) {
            condition = either(condition, comparison(operands.get(0), member, CompareOp.EQ));
        }
        return condition;
    }

    private @Nullable ValueCondition regex(Regex regex) {
        String pattern = text(regex.getPatternArg());
        String flags = regex.getFlagsArg() == null ? "" : text(regex.getFlagsArg());
        // Compiling takes longer than a small query, and only an anchored pattern has a prefix.
        XPathRegex compiled = pattern == null || flags == null || !pattern.startsWith("^")
                ? null
                : XPathRegex.compile(pattern, flags);
        return compiled == null ? null : prefix(regex.getArg(), compiled.prefix());
    }

    private @Nullable ValueCondition prefix(ValueExpr operand, @Nullable String prefix) {
        boolean ofAnyTerm = operand instanceof Str text && isVariable(text.getArg());
        return prefix != null && !prefix.isEmpty() && (ofAnyTerm || isVariable(operand))
                ? ValueCondition.startingWith(prefix, ofAnyTerm)
                : null;
    }

    private static CompareOp mirrored(CompareOp operator) {
        return switch (operator) {
            case LT -> CompareOp.GT;
            case LE -> CompareOp.GE;
            case GE -> CompareOp.LE;
            case GT -> CompareOp.LT;
            case EQ, NE -> operator;
        };
    }

    private static boolean calls(FunctionCall call, IRI function, int arguments) {
        return call.getURI().equals(function.stringValue()) && call.getArgs().size() == arguments;
    }

    private boolean isVariable(ValueExpr operand) {
        return filter.slotOf(operand) == variable;
    }

    private boolean isFunctionOfVariable(ValueExpr operand) {
        return operand instanceof FunctionCall call
                ? calls(call, FN.YEAR_FROM_DATETIME, 1)
                        && isVariable(call.getArgs().get(0))
                : operand instanceof UnaryValueOperator unary && isVariable(unary.getArg());
    }

    private @Nullable String text(ValueExpr operand) {
        Literal constant = constant(operand);
        return constant == null ? null : constant.getLabel();
    }

    private @Nullable Literal constant(ValueExpr operand) {
        Value term = Expression.constantOf(operand);
        return (term == null ? evaluate(filter.part(operand)) : term) instanceof Literal literal ? literal : null;
    }

    /** The value of an expression without variables, such as a cast. One that reads the clock ties the plan to this run. */
    private @Nullable Value evaluate(Expression operand) {
        if (!operand.shape().mentioned().isEmpty()) {
            return null;
        } else if (Trees.find(operand.tree(), FunctionCall.class).stream()
                .anyMatch(call -> call.getURI().equals("NOW"))) {
            Literal now = planner.frame.execution.context.getNow();
            if (!planner.assumes(run -> now.equals(run.execution.context.getNow()))) {
                return null;
            }
        }
        List<Value> values = new ArrayList<>(1);
        new Formula(planner.frame, operand, Map.of()).values(Batch.ONE_ROW, (vector, rows, count) -> {
            if (vector.tags[0] != Tags.NONE) {
                values.add(vector.term(0));
            }
        });
        return values.isEmpty() ? null : values.get(0);
    }
}
