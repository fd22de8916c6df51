package io.github.rdf4jepp.internal.reasoning.rule;

import com.carrotsearch.hppc.IntHashSet;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;

/**
 * Makes a rule of each template for each way in which the schema matches its patterns in square brackets. Those triples
 * stay with the rule, for its proofs. Lists are read as they are stated.
 */
public final class Specializer {
    private static final int BYTES_PER_RULE = 400;

    public final RuleFile file;

    private final RuleContext context;
    private final IntFunction<Links> stated;
    private final int[] ids;
    private final Map<Integer, RdfList> lists = new HashMap<>();
    private final IntHashSet cells = new IntHashSet();
    private final Set<String> faults = new LinkedHashSet<>();

    /** {@code stated} gives the stated triples of a predicate in the graphs that hold the lists. */
    public Specializer(RuleFile file, IntFunction<Links> stated, RuleContext context) {
        this.file = file;
        this.context = context;
        this.stated = stated;
        this.ids = file.constants.stream().mapToInt(context.terms::id).toArray();
    }

    /** The rules that derive triples. */
    public Set<Rule> rules(Relations schema) {
        return collect(schema, template -> !template.flags().contains(Template.REDUNDANT));
    }

    /** Those of them whose template has a pattern which the program may give more matches than are stored. */
    public Set<Rule> rulesChangedBy(Program program, Relations schema) {
        return collect(
                schema,
                template -> !template.flags().contains(Template.REDUNDANT)
                        && template.itemsOf(Template.Specialized.class).stream()
                                .map(Template.Specialized::atom)
                                .anyMatch(pattern -> pattern.layer() != Layers.STATED
                                        && !program.rulesGiving(
                                                        program.keyOf(pattern.layer(), ids[pattern.predicate()]))
                                                .isEmpty()));
    }

    /** The rules that only proofs use. */
    public Set<Rule> redundantRules(Relations schema) {
        return collect(schema, template -> template.flags().contains(Template.REDUNDANT));
    }

    /** Gives each rule that finds contradictions: those made from the data, or else those made from the schema. */
    public void forEachConstraint(Relations source, boolean ofData, Consumer<Rule> action) {
        for (Template template : file.templates) {
            if (template.findsContradictions() && template.flags().contains(Template.ASSERTION) == ofData) {
                specialize(template, source, action);
            }
        }
    }

    /** The patterns whose matches {@link #rules} depends on. */
    public Set<Atom> patterns() {
        return file.templates.stream()
                .filter(template -> !template.findsContradictions())
                .flatMap(template -> template.itemsOf(Template.Specialized.class).stream())
                .map(item -> item.atom().with(term -> Rule.isVariable(term) ? Graph.ANY : ids[term]))
                .collect(Collectors.toSet());
    }

    /** The cells of the lists that were read. */
    public IntHashSet cells() {
        return cells;
    }

    /** What was skipped, each as a sentence for the log. */
    public List<String> faults() {
        return List.copyOf(faults);
    }

    private Set<Rule> collect(Relations schema, Predicate<Template> isWanted) {
        Set<Rule> rules = new LinkedHashSet<>();
        Guard memory = context.guard.child();
        for (Template template : file.templates) {
            if (!template.findsContradictions() && isWanted.test(template)) {
                specialize(template, schema, rule -> memory.charge(rules.add(rule) ? BYTES_PER_RULE : 0));
            }
        }
        memory.releaseAll();
        return rules;
    }

    private void specialize(Template template, Relations schema, Consumer<Rule> action) {
        List<Premise> patterns = new ArrayList<>();
        template.itemsOf(Template.Specialized.class)
                .forEach(item -> patterns.add(item.atom().with(this::id)));
        int last = Rule.variable(template.variables());
        Rule query = new Rule("", Rule.Kind.PLAIN, new Atom(last, last, last), patterns, List.of(), true);
        boolean needsOneMatch = isOnlyGuarded(template);
        List<Template.EachDatatype> datatypes = template.itemsOf(Template.EachDatatype.class);
        for (IRI datatype : datatypes.isEmpty() ? List.of(RDFS.LITERAL) : Datatypes.ALL) {
            int variable = datatypes.isEmpty() ? last : datatypes.get(0).variable();
            int id = datatypes.isEmpty() ? 0 : context.terms.id(datatype);
            Rule fixed = query.with(atom -> atom.with(term -> term == variable && term != last ? id : term));
            new BodyMatches(schema, schema, context).forEach(fixed, row -> {
                int[] values = row.clone();
                values[~variable] = id;
                return !expand(template, values, action) || !needsOneMatch;
            });
        }
    }

    /** Whether its patterns on the schema share no variable with what stays, so that one match is as good as all. */
    private static boolean isOnlyGuarded(Template template) {
        Set<Integer> used = new HashSet<>();
        template.heads().forEach(head -> used.addAll(head.terms()));
        template.itemsOf(Template.Kept.class).stream()
                .filter(item -> item.premise() instanceof Atom)
                .forEach(item -> used.addAll(item.premise().terms()));
        used.removeIf(term -> !Rule.isVariable(term));
        return template.itemsOf(Template.Specialized.class).stream()
                .allMatch(item -> !item.isShown()
                        && Collections.disjoint(used, item.atom().terms()));
    }

    /** Tells whether it made any rule. */
    private boolean expand(Template template, int[] values, Consumer<Rule> action) {
        Template.OverList over = null;
        for (Template.Item item : template.items()) {
            over = item instanceof Template.OverList reader ? reader : over;
        }
        RdfList list = over == null ? new RdfList(List.of(), List.of(), null) : list(template, over, values);
        if (list == null) {
            return false;
        }
        if (!(over instanceof Template.Each each)) {
            return instantiate(template, values, list, action);
        }
        List<Integer> members = list.members();
        for (int i = 0; i < members.size(); i++) {
            values[~each.members().get(0)] = members.get(i);
            if (each.members().size() == 1) {
                instantiate(template, values, list, action);
            }
            for (int k = i + 1; each.members().size() == 2 && k < members.size(); k++) {
                values[~each.members().get(1)] = members.get(k);
                instantiate(template, values, list, action);
            }
        }
        return true;
    }

    private boolean instantiate(Template template, int[] values, RdfList list, Consumer<Rule> action) {
        context.guard.tick();
        IntUnaryOperator bound = term -> Rule.isVariable(term) && values[~term] != Graph.ANY ? values[~term] : id(term);
        List<Premise> body = new ArrayList<>();
        List<Atom> shown = new ArrayList<>();
        int shownBeforeList = -1;
        for (Template.Item item : template.items()) {
            int before = body.size();
            if (item instanceof Template.Specialized pattern && pattern.isShown()) {
                Atom triple = pattern.atom().with(bound);
                boolean inSchema = !template.flags().contains(Template.ASSERTION);
                shown.add(new Atom(triple.subject(), triple.predicate(), triple.object(), triple.layer(), inSchema));
            } else if (item instanceof Template.Kept kept
                    && !keep(kept.premise().with(bound), body)) {
                return false;
            } else if (item instanceof Template.OverList over) {
                shownBeforeList = shown.size();
                addOver(over, template, list.members(), bound, body);
            }
            for (Premise premise : body.subList(before, body.size())) {
                if (premise instanceof Atom atom) {
                    shown.add(atom);
                }
            }
        }
        List<Atom> premises = shownBeforeList < 0 ? shown : spliced(shown, shownBeforeList, list, template);
        Rule.Kind kind = template.flags().contains(Template.CLOSING) ? Rule.Kind.CLOSING : Rule.Kind.PLAIN;
        for (Atom written : template.heads()) {
            Atom head = written.with(bound);
            if (!body.contains(head)) {
                action.accept(new Rule(template.name(), kind, head, body, premises, file.allowsLiteralSubjects()));
            }
        }
        return true;
    }

    /** The list is not copied, since a long one makes many rules. */
    private static List<Atom> spliced(List<Atom> shown, int at, RdfList list, Template template) {
        List<Atom> triples = list.triples();
        boolean inSchema = !template.flags().contains(Template.ASSERTION);
        return new AbstractList<>() {
            @Override
            public Atom get(int index) {
                if (index < at || index >= at + triples.size()) {
                    return shown.get(index < at ? index : index - triples.size());
                }
                Atom cell = triples.get(index - at);
                return new Atom(cell.subject(), cell.predicate(), cell.object(), cell.layer(), inSchema);
            }

            @Override
            public int size() {
                return shown.size() + triples.size();
            }
        };
    }

    /** Adds the premise, unless it can be decided now. Tells whether it may hold. */
    private boolean keep(Premise premise, List<Premise> body) {
        if (premise instanceof Call call && call.inputs().stream().noneMatch(Rule::isVariable)) {
            int[] arguments = call.inputs().stream().mapToInt(Integer::intValue).toArray();
            return call.function().apply(arguments, context) != RuleFunction.UNDEFINED;
        }
        return body.add(premise);
    }

    private static void addOver(
            Template.OverList over,
            Template template,
            List<Integer> members,
            IntUnaryOperator bound,
            List<Premise> body) {
        int count = template.variables();
        if (over instanceof Template.Chain chain) {
            for (int i = 0; i < members.size(); i++) {
                int from = i == 0 ? chain.from() : Rule.variable(count + i);
                body.add(new Atom(
                        from, members.get(i), i == members.size() - 1 ? chain.to() : Rule.variable(count + i + 1)));
            }
        } else if (over instanceof Template.All all) {
            List<Integer> shared = template.heads().get(0).terms();
            for (int i = 0; i < members.size(); i++) {
                int member = members.get(i);
                int offset = i * count;
                IntUnaryOperator own = term ->
                        !Rule.isVariable(term) || shared.contains(term) ? bound.applyAsInt(term) : term - offset;
                all.atoms()
                        .forEach(atom ->
                                body.add(atom.with(term -> term == all.member() ? member : own.applyAsInt(term))));
            }
        }
    }

    /** Null if it is broken. */
    private @Nullable RdfList list(Template template, Template.OverList over, int[] values) {
        Terms terms = context.terms;
        RdfList list = lists.computeIfAbsent(values[~over.list()], head -> RdfList.read(head, this::objects, terms));
        String fault = list.fault() == null && list.members().isEmpty() ? "is empty" : list.fault();
        for (int member : file.allowsLiteralSubjects() ? List.<Integer>of() : list.members()) {
            fault = terms.isResource(member) ? fault : "has the literal " + RdfList.name(member, terms);
        }
        for (Template.Specialized item :
                fault == null ? List.<Template.Specialized>of() : template.itemsOf(Template.Specialized.class)) {
            if (item.atom().object() == over.list()) {
                faults.add("Skipped the owl:"
                        + file.constants.get(item.atom().predicate()).getLocalName() + " of "
                        + RdfList.name(values[~item.atom().subject()], terms) + ": its list " + fault);
            }
        }
        return fault == null ? list : null;
    }

    private Collection<Integer> objects(int cell, int predicate) {
        context.guard.tick();
        cells.add(cell);
        Set<Integer> objects = new LinkedHashSet<>(2);
        stated.apply(predicate).match(cell, Graph.ANY).forEach(triple -> objects.add(triple.object));
        return objects;
    }

    private int id(int term) {
        return Rule.isVariable(term) ? term : ids[term];
    }
}
