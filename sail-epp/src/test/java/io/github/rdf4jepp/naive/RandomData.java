package io.github.rdf4jepp.naive;

import io.github.rdf4jepp.testing.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Random statements over a small vocabulary, and terms to ask about them. */
public final class RandomData {
    /** The contexts besides the null one. */
    public static final List<IRI> GRAPHS = iris("g1", "g2", "g3");

    private static final List<IRI> PROPERTIES = iris("p", "q", "r");
    private static final List<IRI> CLASSES = iris("A", "B", "C", "D");
    private static final List<IRI> VOCABULARY =
            List.of(RDF.TYPE, RDFS.SUBCLASSOF, RDFS.SUBPROPERTYOF, RDFS.DOMAIN, RDFS.RANGE);
    private static final List<Value> MIXED_LITERALS = List.of(
            Operators.integer(0),
            Operators.integer(1),
            Operators.integer(1),
            Operators.integer(2),
            Values.literal("01", XSD.INTEGER),
            Values.literal("1.0", XSD.DECIMAL),
            Values.literal("2.0", XSD.DECIMAL),
            Values.literal("2.5", XSD.DECIMAL),
            Values.literal("1"));
    private static final IRI ABSENT = Terms.iri("absent");

    /** How much schema the data has. */
    public enum Schema {
        NONE,
        /** About classes and properties, some of them blank. */
        ORDINARY,
        /** About the RDFS vocabulary too. */
        REFLECTIVE
    }

    private final Dice dice;
    private final List<IRI> nodes;
    private final Schema schema;
    private final boolean graphs;
    private final boolean mixedLiterals;

    /** Data over so many nodes, spread over {@link #GRAPHS} or else all in the null context. */
    public RandomData(Dice dice, int nodeCount, Schema schema, boolean graphs) {
        this(dice, nodeCount, schema, graphs, false);
    }

    /** Mixed literals are more frequent than the usual small integers, and some are equal in value but not as terms. */
    public RandomData(Dice dice, int nodeCount, Schema schema, boolean graphs, boolean mixedLiterals) {
        this.mixedLiterals = mixedLiterals;
        this.dice = dice;
        this.schema = schema;
        this.graphs = graphs;
        nodes = IntStream.range(0, nodeCount)
                .mapToObj(i -> Terms.iri(i < 6 ? "abcdef".substring(i, i + 1) : "n" + i))
                .toList();
    }

    /** A few statements a node, and a few of schema. Some triples lie in two contexts. */
    public Model model() {
        Model model = new LinkedHashModel();
        int facts = nodes.size() + dice.below((dice.oneIn(4) ? 5 : 2) * nodes.size());
        int rules = schema == Schema.NONE ? 0 : 2 + dice.below(7);
        for (int i = 0; i < facts + rules; i++) {
            Statement statement = i < facts ? fact() : rule();
            model.add(statement);
            if (graphs && dice.oneIn(5)) {
                model.add(statement.getSubject(), statement.getPredicate(), statement.getObject(), context());
            }
        }
        return model;
    }

    /** For most of the triples, a cost or two on the quoted triple or its subject. Some sums of these tie only if they are exact. */
    public List<Statement> costsOf(Collection<Statement> triples) {
        List<Statement> costs = new ArrayList<>();
        for (Statement triple : triples) {
            Resource quoted = Values.triple(triple);
            for (int count = dice.oneOf(0, 1, 1, 1, 1, 2); count > 0; count--) {
                Value cost = dice.oneIn(4)
                        ? Operators.integer(dice.below(2))
                        : Values.literal(dice.oneOf("0.1", "0.2", "0.3", "0.7", "0.0000001"), XSD.DECIMAL);
                costs.add(Statements.statement(
                        dice.oneIn(5) ? triple.getSubject() : quoted, Terms.iri("cost"), cost, triple.getContext()));
            }
        }
        return costs;
    }

    /** A statement of data or, less often, of schema. */
    public Statement statement() {
        return schema != Schema.NONE && dice.oneIn(3) ? rule() : fact();
    }

    /** A term that query text can hold, most often a node. */
    public Value constant() {
        return switch (dice.below(12)) {
            case 0 -> ABSENT;
            case 1 -> predicate();
            case 2 -> number();
            case 3, 4 -> dice.pick(schema == Schema.NONE ? nodes : CLASSES);
            default -> dice.pick(nodes);
        };
    }

    /** A predicate to ask for. */
    public IRI predicate() {
        if (schema != Schema.NONE && dice.oneIn(3)) {
            return dice.oneIn(2) ? RDF.TYPE : dice.pick(VOCABULARY);
        }
        return dice.oneIn(40) ? ABSENT : dice.pick(PROPERTIES);
    }

    boolean hasGraphs() {
        return graphs;
    }

    Value number() {
        return mixedLiterals ? dice.pick(MIXED_LITERALS) : Operators.integer(1 + dice.below(6));
    }

    private Statement fact() {
        Resource subject =
                dice.oneIn(15) ? dice.oneOf(dice.pick(PROPERTIES), dice.pick(PROPERTIES), dice.pick(GRAPHS)) : node();
        if (schema != Schema.NONE && dice.oneIn(5)) {
            return statement(subject, RDF.TYPE, type());
        }
        Value object = dice.oneIn(mixedLiterals ? 3 : 7) ? number() : dice.oneIn(20) ? dice.pick(PROPERTIES) : node();
        return statement(subject, dice.pick(PROPERTIES), object);
    }

    private Statement rule() {
        return switch (dice.below(schema == Schema.REFLECTIVE ? 9 : 6)) {
            case 0, 1 -> statement(type(), RDFS.SUBCLASSOF, type());
            case 2, 3 -> statement(property(), RDFS.SUBPROPERTYOF, property());
            case 4 -> statement(property(), RDFS.DOMAIN, type());
            case 5 -> statement(property(), RDFS.RANGE, type());
            case 6 -> statement(dice.pick(PROPERTIES), RDFS.SUBPROPERTYOF, dice.pick(VOCABULARY));
            case 7 -> statement(dice.oneOf(type(), property()), dice.pick(PROPERTIES), dice.oneOf(type(), property()));
            default -> statement(dice.oneOf(type(), property()), dice.pick(VOCABULARY), constant());
        };
    }

    private Resource node() {
        return dice.oneIn(25) ? Values.bnode("node") : dice.pick(nodes);
    }

    private Resource type() {
        return dice.oneIn(12) ? Values.bnode("class") : dice.pick(CLASSES);
    }

    private Resource property() {
        if (schema == Schema.REFLECTIVE && dice.oneIn(3)) {
            return dice.pick(VOCABULARY);
        }
        return dice.oneIn(6) ? Values.bnode("property") : dice.pick(PROPERTIES);
    }

    private Resource context() {
        return !graphs || dice.oneIn(5) ? null : GRAPHS.get(dice.below(5) / 2);
    }

    private Statement statement(Resource subject, IRI predicate, Value object) {
        return Statements.statement(subject, predicate, object, context());
    }

    private static List<IRI> iris(String... names) {
        return Stream.of(names).map(Terms::iri).toList();
    }
}
