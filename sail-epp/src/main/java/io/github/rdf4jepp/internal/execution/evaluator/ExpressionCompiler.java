package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.tuning.Evaluating;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.BNodeGenerator;
import org.eclipse.rdf4j.query.algebra.BinaryValueOperator;
import org.eclipse.rdf4j.query.algebra.Bound;
import org.eclipse.rdf4j.query.algebra.Coalesce;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.Datatype;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.IRIFunction;
import org.eclipse.rdf4j.query.algebra.If;
import org.eclipse.rdf4j.query.algebra.IsBNode;
import org.eclipse.rdf4j.query.algebra.IsLiteral;
import org.eclipse.rdf4j.query.algebra.IsNumeric;
import org.eclipse.rdf4j.query.algebra.IsURI;
import org.eclipse.rdf4j.query.algebra.Lang;
import org.eclipse.rdf4j.query.algebra.LangMatches;
import org.eclipse.rdf4j.query.algebra.ListMemberOperator;
import org.eclipse.rdf4j.query.algebra.MathExpr;
import org.eclipse.rdf4j.query.algebra.Not;
import org.eclipse.rdf4j.query.algebra.Or;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Regex;
import org.eclipse.rdf4j.query.algebra.SameTerm;
import org.eclipse.rdf4j.query.algebra.Str;
import org.eclipse.rdf4j.query.algebra.UnaryValueOperator;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/** Turns an expression into evaluators. It computes constant parts at once, and has costly parts of one variable remembered. */
final class ExpressionCompiler {
    private static final List<Class<?>> OWN_KINDS = List.of(
            Var.class,
            ValueConstant.class,
            Compare.class,
            And.class,
            Or.class,
            Not.class,
            MathExpr.class,
            Bound.class,
            If.class,
            Coalesce.class,
            ListMemberOperator.class,
            SameTerm.class,
            Regex.class,
            LangMatches.class,
            Str.class,
            Lang.class,
            Datatype.class,
            IsURI.class,
            IsBNode.class,
            IsLiteral.class,
            IsNumeric.class,
            IRIFunction.class,
            BNodeGenerator.class);

    /** Whether a part may make texts. */
    boolean makesTexts;

    /** The error for a function that nobody has registered, if the expression calls one. */
    @Nullable
    QueryEvaluationException unknownFunction;

    private final Workspace space;
    private final Expression expression;
    private final Function<String, CompiledExpression.@Nullable Exists> patterns;
    private final List<Part> variables = new ArrayList<>(2);

    /**
     * An evaluator, with what it depends on.
     *
     * @param variable the one variable that decides its value, or null if it is a constant or there is no such variable
     * @param isByType whether that variable's language and datatype are enough
     */
    private record Part(Evaluator evaluator, @Nullable Variable variable, boolean isByType, Effort effort) {
        static Part of(Evaluator evaluator) {
            return new Part(evaluator, null, false, Effort.SLIGHT);
        }

        Evaluator remembered() {
            return variable == null || effort == Effort.SLIGHT
                    ? evaluator
                    : new Remembered(evaluator, variable, isByType, effort);
        }
    }

    ExpressionCompiler(
            Workspace space, Expression expression, Function<String, CompiledExpression.@Nullable Exists> patterns) {
        this.space = space;
        this.expression = expression;
        this.patterns = patterns;
    }

    /** Whether the part is of a kind that is evaluated here, apart from its operands. */
    static boolean isOwn(QueryModelNode part) {
        if (part instanceof FunctionCall call) {
            return BuiltIns.named(call.getURI()) != null;
        }
        for (Class<?> kind : OWN_KINDS) {
            if (kind.isInstance(part)) {
                return true;
            }
        }
        return false;
    }

    Evaluator compile() {
        return compile(expression.tree()).remembered();
    }

    private Part compile(ValueExpr part) {
        Value constant = Expression.constantOf(part);
        if (constant != null) {
            return constant(constant);
        } else if (part instanceof Var variable) {
            return variable(variable);
        } else if (part instanceof FunctionCall call) {
            return call(call);
        } else if (part instanceof BinaryValueOperator binary && isOwn(part)) {
            return binary(binary);
        } else if (part instanceof UnaryValueOperator unary && isOwn(part)) {
            return unary(unary);
        } else if (part instanceof Bound bound) {
            Evaluator operand = compile(bound.getArg()).evaluator;
            return operand instanceof Variable variable
                    ? Part.of(new TermTests.IsBound(space, variable))
                    : constant(BooleanLiteral.valueOf(!(operand instanceof Constant fixed) || fixed.term != null));
        } else if (part instanceof If choice) {
            return apply(
                    List.of(choice.getCondition(), choice.getResult(), choice.getAlternative()),
                    Effort.SLIGHT,
                    of -> new Conditional(space, of[0], of[1], of[2]));
        } else if (part instanceof Coalesce first) {
            return first.getArguments().isEmpty()
                    ? constant(null)
                    : apply(first.getArguments(), Effort.SLIGHT, of -> new FirstValue(space, of));
        } else if (part instanceof ListMemberOperator in) {
            int members = in.getArguments().size() - 1;
            return members < 1
                    ? constant(BooleanLiteral.FALSE)
                    : apply(
                            in.getArguments(),
                            members < Evaluating.MANY_MEMBERS_OF_IN ? Effort.SLIGHT : Effort.MODERATE,
                            of -> new Membership(space, of));
        }
        return part instanceof BNodeGenerator blank ? blankNode(blank) : foreign(part);
    }

    private Part binary(BinaryValueOperator part) {
        if (part instanceof And || part instanceof Or) {
            return apply(chained(part), Effort.SLIGHT, of -> new Connective(space, part instanceof Or, of));
        }
        List<ValueExpr> both = List.of(part.getLeftArg(), part.getRightArg());
        if (part instanceof Compare compare) {
            return apply(both, Effort.SLIGHT, of -> Comparison.of(space, compare.getOperator(), of[0], of[1]));
        } else if (part instanceof MathExpr math) {
            Effort effort = math.getOperator() == MathExpr.MathOp.DIVIDE ? Effort.GREAT : Effort.SLIGHT;
            return apply(both, effort, of -> new Calculation(space, math.getOperator(), of[0], of[1]));
        } else if (part instanceof Regex regex) {
            return apply(
                    regex.getFlagsArg() == null ? both : List.of(both.get(0), both.get(1), regex.getFlagsArg()),
                    Effort.GREAT,
                    of -> new RegexMatch(space, of[0], new RegexOperands(space, of[1], of.length > 2 ? of[2] : null)));
        } else if (part instanceof SameTerm) {
            return apply(both, Effort.SLIGHT, of -> new TermTests.IsSame(space, of[0], of[1]));
        }
        return applyToTerms(both, (of, row) -> TermFunctions.languageMatches(of[0], of[1]));
    }

    private Part unary(UnaryValueOperator part) {
        List<ValueExpr> operand = List.of(part.getArg());
        if (part instanceof Not) {
            return apply(operand, Effort.SLIGHT, of -> new Negation(space, of[0]));
        } else if (part instanceof Str) {
            return apply(operand, Effort.SLIGHT, of -> new TextFunctions.LexicalForm(space, of[0]));
        } else if (part instanceof IsNumeric) {
            return apply(operand, Effort.SLIGHT, of -> new TermTests.IsNumber(space, of[0]));
        } else if (part instanceof IRIFunction iri) {
            return applyToTerms(operand, (of, row) -> TermFunctions.iri(of[0], iri.getBaseURI()));
        } else if (part instanceof Lang || part instanceof Datatype) {
            Part type = applyToTerms(
                    operand,
                    (of, row) -> part instanceof Lang ? TermFunctions.language(of[0]) : TermFunctions.datatype(of[0]));
            return new Part(type.evaluator, type.variable, type.isByType || part.getArg() instanceof Var, type.effort);
        }
        int kinds = part instanceof IsLiteral
                ? TermTests.HasKind.LITERALS
                : 1 << (part instanceof IsURI ? Tags.IRI : Tags.BLANK);
        return apply(operand, Effort.SLIGHT, of -> new TermTests.HasKind(space, kinds, of[0]));
    }

    /** The operands of a chain of one connective, which may be thousands long. */
    private static List<ValueExpr> chained(BinaryValueOperator chain) {
        List<ValueExpr> operands = new ArrayList<>();
        Deque<ValueExpr> open = new ArrayDeque<>(List.of(chain));
        while (!open.isEmpty()) {
            ValueExpr next = open.pop();
            if (chain.getClass().isInstance(next)) {
                open.push(((BinaryValueOperator) next).getRightArg());
                open.push(((BinaryValueOperator) next).getLeftArg());
            } else {
                operands.add(next);
            }
        }
        return operands;
    }

    private Part constant(@Nullable Value term) {
        return Part.of(new Constant(space, term));
    }

    private Part variable(Var variable) {
        int slot = expression.slotOf(variable);
        if (slot == Slots.NONE) {
            CompiledExpression.Exists pattern = patterns.apply(variable.getName());
            return pattern == null ? constant(null) : Part.of(new PatternMatch(space, pattern));
        }
        Value given = space.frame.slots.constantAt(slot);
        if (given != null) {
            return constant(given);
        }
        for (Part known : variables) {
            if (known.variable != null && known.variable.slot == slot) {
                return known;
            }
        }
        Variable reader = new Variable(space, slot);
        variables.add(new Part(reader, reader, false, Effort.SLIGHT));
        return variables.get(variables.size() - 1);
    }

    private Part call(FunctionCall call) {
        BuiltIns.BuiltIn builtIn = BuiltIns.named(call.getURI());
        List<ValueExpr> arguments = call.getArgs();
        if (builtIn == null) {
            makesTexts = true;
            Evaluator[] operands = separately(arguments);
            try {
                return Part.of(HostCalls.function(space, call.getURI(), operands));
            } catch (QueryEvaluationException e) {
                unknownFunction = e;
                return constant(null);
            }
        } else if (arguments.size() < builtIn.least() || arguments.size() > builtIn.most()) {
            return constant(null);
        }
        // A function without operands is a constant already, or gives another value each time.
        return arguments.isEmpty()
                ? Part.of(builtIn.maker().apply(space, new Evaluator[0]))
                : apply(arguments, builtIn.effort(), of -> builtIn.maker().apply(space, of));
    }

    private Part blankNode(BNodeGenerator blank) {
        if (blank.getNodeIdExpr() == null) {
            return Part.of(new TermCall(space, new Evaluator[0], (of, row) -> TermFunctions.blankNode()));
        }
        int[] solution = SlotSet.of(Slots.of(expression.variables())).toArray();
        return Part.of(new TermCall(
                space,
                separately(List.of(blank.getNodeIdExpr())),
                (of, row) -> TermFunctions.blankNode(of[0], space, solution, row)));
    }

    private Part foreign(ValueExpr part) {
        Map<String, Evaluator> read = new LinkedHashMap<>();
        for (Var variable : Trees.find(part, Var.class)) {
            read.put(variable.getName(), compile(variable).evaluator);
        }
        return Part.of(HostCalls.part(space, part, read));
    }

    private Evaluator[] separately(List<ValueExpr> operands) {
        return operands.stream().map(operand -> compile(operand).remembered()).toArray(Evaluator[]::new);
    }

    private Part applyToTerms(List<ValueExpr> operands, TermCall.Body body) {
        return apply(operands, Effort.GREAT, of -> new TermCall(space, of, body));
    }

    /** A pure function of some operands. An operand is remembered by itself unless the whole can be, by the same key. */
    @SuppressWarnings("ReferenceEquality") // each variable is one object
    private Part apply(List<ValueExpr> operands, Effort own, Function<Evaluator[], Evaluator> maker) {
        Part[] parts = new Part[operands.size()];
        Variable variable = null;
        boolean hasOthers = false;
        boolean isByType = true;
        Effort effort = own;
        for (int i = 0; i < parts.length; i++) {
            parts[i] = compile(operands.get(i));
            if (!(parts[i].evaluator instanceof Constant)) {
                hasOthers |= parts[i].variable == null || (variable != null && variable != parts[i].variable);
                variable = parts[i].variable;
                isByType &= parts[i].isByType;
                effort = parts[i].isByType ? effort : effort.max(parts[i].effort);
            }
        }
        Evaluator[] evaluators = new Evaluator[parts.length];
        for (int i = 0; i < parts.length; i++) {
            evaluators[i] = hasOthers || (parts[i].isByType && !isByType) ? parts[i].remembered() : parts[i].evaluator;
        }
        Evaluator whole = maker.apply(evaluators);
        if (variable == null && !hasOthers) {
            ValueVector value = whole.values(Batch.INDEXES, 1);
            return constant(value.tags[0] == Tags.NONE ? null : value.term(0));
        }
        makesTexts |= own == Effort.GREAT && !isByType;
        return hasOthers ? Part.of(whole) : new Part(whole, variable, isByType, isByType ? Effort.GREAT : effort);
    }
}
