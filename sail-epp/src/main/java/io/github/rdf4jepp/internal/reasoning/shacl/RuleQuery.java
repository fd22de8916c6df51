package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.algebra.InGraph;
import io.github.rdf4jepp.internal.algebra.OwnFunctions;
import io.github.rdf4jepp.internal.algebra.StandardRoot;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.host.Vars;
import io.github.rdf4jepp.internal.parser.EppParser;
import io.github.rdf4jepp.internal.plan.QueryPlan;
import io.github.rdf4jepp.internal.plan.Reading;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.planner.Explainer;
import io.github.rdf4jepp.internal.planner.PreparedQuery;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import io.github.rdf4jepp.internal.value.Strings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.BNodeGenerator;
import org.eclipse.rdf4j.query.algebra.Coalesce;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.MultiProjection;
import org.eclipse.rdf4j.query.algebra.Not;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.ProjectionElemList;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.query.impl.ListBindingSet;
import org.eclipse.rdf4j.query.parser.ParsedDescribeQuery;
import org.eclipse.rdf4j.query.parser.ParsedGraphQuery;
import org.eclipse.rdf4j.query.parser.ParsedQuery;
import org.eclipse.rdf4j.query.parser.ParsedTupleQuery;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;

/** The SPARQL of a rule or a target: parsed, checked, and made to give the same terms each time that it runs. */
final class RuleQuery {
    static final String THIS = "this";
    static final List<String> TRIPLE = List.of("subject", "predicate", "object");

    final TupleExpr tree;

    /** For {@code CONSTRUCT}, each triple of the template as three names. */
    final List<List<String>> template = new ArrayList<>();

    /** The names of the template that stand for constants. */
    final Map<String, Value> constants = new HashMap<>();

    final boolean usesThis;

    private RuleQuery(TupleExpr tree, String salt) {
        this.tree = tree;
        TupleExpr top = tree;
        while (top instanceof UnaryTupleOperator above
                && !(top instanceof Projection || top instanceof MultiProjection)) {
            top = above.getArg();
        }
        List<ProjectionElemList> lists = top instanceof MultiProjection several
                ? several.getProjections()
                : top instanceof Projection one ? List.of(one.getProjectionElemList()) : List.of();
        lists.forEach(list -> template.add(
                list.getElements().stream().map(ProjectionElem::getName).toList()));
        if (top instanceof UnaryTupleOperator projection && projection.getArg() instanceof Extension made) {
            made.getElements().stream()
                    .filter(element -> element.getExpr() instanceof ValueConstant)
                    .forEach(element ->
                            constants.put(element.getName(), ((ValueConstant) element.getExpr()).getValue()));
        }
        usesThis = QuerySurvey.nodes(tree)
                .anyMatch(node -> node instanceof Var term && term.getName().equals(THIS));
        QuerySurvey.nodes(tree).forEach(RuleQuery::check);
        Trees.find(tree, Not.class).stream()
                .filter(this::negatesOwnConclusion)
                .forEach(negation -> negation.replaceWith(new ValueConstant(Values.literal(true))));
        fixNewTerms(salt);
    }

    /** The query that a node has as its {@code sh:construct} or {@code sh:select}. */
    static RuleQuery read(int node, String property, ShapesGraph shapes) {
        if (property.equals("select") && shapes.peek(node, shapes.sh(property)).isEmpty()) {
            throw new Inapplicable("its shape has a target of another kind than sh:SPARQLTarget");
        }
        shapes.objects(node, shapes.terms.id(RDF.TYPE));
        String text = shapes.terms.value(shapes.required(node, property)).stringValue();
        ParsedQuery parsed;
        TupleExpr tree;
        try {
            parsed = new EppParser(new SPARQLParser()).parseQuery(prologue(node, text, shapes) + text, null);
            tree = StandardRoot.resolve(parsed.getTupleExpr()).clone();
            QueryPlan.of(tree, new Reading(given(RDF.NIL), true, false, false));
        } catch (MalformedQueryException | QueryEvaluationException e) {
            throw new Inapplicable("its sh:" + property + " is malformed: "
                    + Objects.toString(e.getMessage(), "").lines().findFirst().orElse(""));
        }
        boolean isConstruct = parsed instanceof ParsedGraphQuery && !(parsed instanceof ParsedDescribeQuery);
        if (property.equals("construct")
                ? !isConstruct
                : !(parsed instanceof ParsedTupleQuery)
                        || !tree.getBindingNames().contains(THIS)) {
            throw new Inapplicable(
                    property.equals("construct")
                            ? "its sh:construct is no CONSTRUCT query"
                            : "its target is no SELECT of ?this");
        } else if (parsed.getDataset() != null) {
            throw new Inapplicable("it has FROM, and a rule reads only the graphs that are queried");
        }
        return new RuleQuery(tree instanceof QueryRoot ? tree : new QueryRoot(tree), shapes.name(node) + text);
    }

    /** Gives the ids of some columns for each row. An unbound one is {@link Graph#ANY}. */
    void run(Graph graph, int focus, RuleContext context, List<String> columns, Consumer<int[]> action) {
        Guard memory = context.guard.child();
        BindingSet given = focus == Graph.ANY ? EmptyBindingSet.getInstance() : given(context.terms.value(focus));
        PreparedQuery[] kept = context.keep(this, PreparedQuery[].class, () -> new PreparedQuery[1]);
        PreparedQuery.Run run =
                PreparedQuery.run(kept[0], tree, new RuleScope(graph, memory).execution(given), () -> Explainer.OFF);
        kept[0] = run.plans();
        int[] slots = columns.stream()
                .mapToInt(name -> run.plans().columns().getOrDefault(name, Slots.NONE))
                .toArray();
        Operator operator = run.operator();
        operator.open(Batch.ONE_ROW);
        for (Batch batch = operator.next();
                batch != null && Arrays.stream(slots).allMatch(slot -> slot >= 0);
                batch = operator.next()) {
            int[][] ids = batch.columns(slots, run.frame().row);
            for (int i = 0; i < batch.size; i++) {
                int index = i;
                action.accept(
                        Arrays.stream(ids).mapToInt(column -> column[index]).toArray());
            }
        }
        memory.closeResources();
        memory.releaseAll();
    }

    private static BindingSet given(Value focus) {
        return new ListBindingSet(List.of(THIS), focus);
    }

    /** On one line, so that a syntax error has the line that it has in the text. */
    private static String prologue(int node, String text, ShapesGraph shapes) {
        int imports = shapes.terms.id(OWL.IMPORTS);
        List<Integer> owners = new ArrayList<>(shapes.all(node, "prefixes"));
        Map<String, String> declared = new LinkedHashMap<>();
        for (int i = 0; i < owners.size(); i++) {
            int owner = owners.get(i);
            shapes.objects(owner, imports).stream()
                    .filter(other -> !owners.contains(other))
                    .forEach(owners::add);
            for (int declaration : shapes.peek(owner, shapes.sh("declare"))) {
                for (int prefix : shapes.peek(declaration, shapes.sh("prefix"))) {
                    String name = shapes.terms.value(prefix).stringValue();
                    if (uses(text, "(?<![\\w.-])", name) && !uses(text, "(?i:PREFIX)\\s+", name)) {
                        shapes.note(owner, shapes.sh("declare"), declaration);
                        shapes.note(declaration, shapes.sh("prefix"), prefix);
                        declare(
                                name,
                                shapes.terms
                                        .value(shapes.required(declaration, "namespace"))
                                        .stringValue(),
                                declared);
                    }
                }
            }
        }
        return declared.entrySet().stream()
                .map(entry -> "PREFIX " + entry.getKey() + ": <" + entry.getValue() + "> ")
                .collect(Collectors.joining());
    }

    private static boolean uses(String text, String before, String prefix) {
        return text.contains(prefix + ":")
                && Pattern.compile(before + Pattern.quote(prefix) + ":")
                        .matcher(text)
                        .find();
    }

    private static void declare(String prefix, String namespace, Map<String, String> declared) {
        if (!prefix.matches("[\\p{L}\\p{N}_.-]*") || !namespace.matches("[^<>\"{}|^`\\\\\\x00-\\x20]*")) {
            throw new Inapplicable("its prefix '" + prefix + "' for '" + namespace + "' cannot be written in SPARQL");
        } else if (!declared.computeIfAbsent(prefix, absent -> namespace).equals(namespace)) {
            throw new Inapplicable("its sh:prefixes declare " + prefix + ": as both <" + declared.get(prefix)
                    + "> and <" + namespace + ">");
        }
    }

    private static void check(QueryModelNode node) {
        if (node instanceof Service) {
            throw new Inapplicable("it uses SERVICE");
        } else if (node instanceof InGraph
                || (node instanceof StatementPattern triple && triple.getContextVar() != null)) {
            throw new Inapplicable("it uses GRAPH, and a rule reads only the graphs that are queried");
        } else if (node instanceof FunctionCall call && Set.of("RAND", "NOW").contains(call.getURI())) {
            throw new Inapplicable("it uses " + call.getURI() + "(), which has another value each time");
        } else if (node instanceof FunctionCall call
                && !call.getURI().equals(OwnFunctions.CANONICAL)
                && Trees.isRegistered(call)
                && FunctionRegistry.getInstance()
                        .get(call.getURI())
                        .map(function -> function.mustReturnDifferentResult())
                        .orElse(true)) {
            throw new Inapplicable("it calls <" + call.getURI() + ">, which is unknown or has another value each time");
        }
    }

    /** Whether it only keeps the rule from concluding what is there already. */
    private boolean negatesOwnConclusion(Not negation) {
        QueryModelNode above = negation.getParentNode();
        while (above instanceof And) {
            above = above.getParentNode();
        }
        if (!(negation.getArg() instanceof Exists exists)
                || !(above instanceof Filter filter)
                || !QuerySurvey.isInMainGroup(filter)) {
            return false;
        }
        Set<String> bound = new HashSet<>(filter.getArg().getBindingNames());
        bound.add(THIS);
        Set<List<Object>> negated = new HashSet<>();
        for (QueryModelNode part : Trees.find(exists.getSubQuery(), TupleExpr.class)) {
            if (part instanceof StatementPattern triple) {
                negated.add(triple.getVarList().stream()
                        .<Object>map(term -> term.hasValue() ? term.getValue() : term.getName())
                        .toList());
            } else if (!(part instanceof Join)) {
                return false;
            }
        }
        return template.stream()
                .allMatch(names -> names.stream().allMatch(name -> constants.containsKey(name) || bound.contains(name))
                        && negated.contains(names.stream()
                                .<Object>map(name -> constants.containsKey(name) ? constants.get(name) : name)
                                .toList()));
    }

    /** Makes each new blank node and UUID a function of the solution that it is made for. */
    private void fixNewTerms(String salt) {
        int number = 0;
        for (ValueExpr made : Trees.find(tree, ValueExpr.class)) {
            String kind =
                    made instanceof BNodeGenerator ? "BNODE" : made instanceof FunctionCall call ? call.getURI() : "";
            if (!OwnFunctions.KINDS_OF_NEW_TERMS.contains(kind)) {
                continue;
            }
            ValueExpr label = made instanceof BNodeGenerator blank ? blank.getNodeIdExpr() : null;
            FunctionCall call = new FunctionCall(
                    OwnFunctions.NEW_TERM,
                    new ValueConstant(Values.literal(kind)),
                    new ValueConstant(Values.literal(Strings.hash("MD5", salt))),
                    label == null ? new ValueConstant(Values.literal(number++)) : label.clone());
            for (String name : solutionAt(made)) {
                call.addArg(new Coalesce(List.of(Vars.of(name), new ValueConstant(Values.iri(OwnFunctions.NEW_TERM)))));
            }
            made.replaceWith(call);
        }
    }

    private Set<String> solutionAt(QueryModelNode expression) {
        QueryModelNode operator = expression;
        while (!(operator instanceof TupleExpr)) {
            operator = operator.getParentNode();
        }
        Set<String> names =
                new TreeSet<>((operator instanceof UnaryTupleOperator above ? above.getArg() : (TupleExpr) operator)
                        .getBindingNames());
        Trees.find(tree, Var.class).stream().filter(Var::isAnonymous).forEach(term -> names.remove(term.getName()));
        names.addAll(usesThis ? Set.of(THIS) : Set.of());
        return names;
    }
}
