package io.github.rdf4jepp.internal.endpoint;

import com.carrotsearch.hppc.IntHashSet;
import io.github.rdf4jepp.internal.endpoint.client.Address;
import io.github.rdf4jepp.internal.endpoint.client.EndpointException;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.http.Excerpts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.datatypes.XMLDatatypeUtil;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/**
 * Many endpoints store a typed literal's value, and spell it their own way or round it. The engine compares spellings,
 * and would lose rows in two ways: by not knowing a constant of the query in an answer, and by asking for a spelling that
 * the endpoint gives but does not find. This mends the first and reports the second. The endpoint is the judge of both.
 */
final class Spellings {
    /** Virtuoso writes six digits of a double. */
    private static final double ROUNDING = 1e-5;

    private final TermTable terms;
    private final Address endpoint;
    private final Consumer<Collection<LookUp>> fetch;
    private final Map<IRI, Set<Literal>> constants = new HashMap<>();
    private final Set<FetchedLinks> tables = new LinkedHashSet<>();
    private final IntHashSet askedFor = new IntHashSet();

    /** What a triple has besides its object. */
    private record Holder(int subject, int predicate, int context) {
        static Holder at(int[] ids, int at) {
            return new Holder(ids[at], ids[at + 1], ids[at + 3]);
        }
    }

    Spellings(TermTable terms, Address endpoint, Consumer<Collection<LookUp>> fetch) {
        this.terms = terms;
        this.endpoint = endpoint;
        this.fetch = fetch;
    }

    /** Notes a term that the query may compare with the object of a triple. */
    void expect(Value constant) {
        if (constant instanceof Literal literal
                && isTyped(literal)
                && literal.getDatatype().getNamespace().equals(XSD.NAMESPACE)) {
            constants
                    .computeIfAbsent(literal.getDatatype(), absent -> new LinkedHashSet<>())
                    .add(literal);
        }
    }

    /** Notes a look-up whose answer is kept. */
    void note(LookUp lookUp) {
        tables.add(lookUp.table());
        if (lookUp.kind() == LookUp.Question.OBJECT && isTyped(terms.value(lookUp.argument()))) {
            askedFor.add(lookUp.argument());
        }
    }

    /**
     * Puts the query's constants in place of the endpoint's spellings of them.
     *
     * @param answers the ids of the triples that look-ups gave, which are changed in place
     * @param whole false if the endpoint cut a scan short
     */
    void adoptConstants(Map<LookUp, int[]> answers, boolean whole) {
        if (constants.isEmpty()) {
            return;
        }
        Map<FetchedLinks, List<int[]>> byTable = new LinkedHashMap<>();
        answers.forEach((lookUp, ids) -> byTable.computeIfAbsent(lookUp.table(), absent -> new ArrayList<>())
                .add(ids));
        List<LookUp> doubts = new ArrayList<>();
        byTable.forEach((table, read) -> doubtedConstants(read)
                .forEach(constant -> doubts.add(new LookUp(table, LookUp.Question.OBJECT, terms.id(constant)))));
        fetchMissing(doubts);
        Map<FetchedLinks, Map<Holder, List<Literal>>> held = new HashMap<>();
        for (LookUp doubt : doubts) {
            Map<Holder, List<Literal>> inTable = held.computeIfAbsent(doubt.table(), absent -> new HashMap<>());
            holders(doubt.table().answerFor(doubt.argument()))
                    .forEach(holder -> inTable.computeIfAbsent(holder, absent -> new ArrayList<>())
                            .add((Literal) terms.value(doubt.argument())));
        }
        answers.forEach((lookUp, ids) -> adopt(
                held.getOrDefault(lookUp.table(), Map.of()),
                ids,
                whole && (!lookUp.isLimited() || ids.length / FetchedLinks.IDS_PER_TRIPLE < lookUp.argument())));
    }

    /** Throws unless each literal that was asked for finds again the triples that it was read in. */
    void requireRoundTrips() {
        if (askedFor.isEmpty()) {
            return;
        }
        Map<LookUp, List<Holder>> readIn = new LinkedHashMap<>();
        for (FetchedLinks table : tables) {
            table.forEachReadObject(triple -> {
                if (askedFor.contains(triple.object)) {
                    readIn.computeIfAbsent(
                                    new LookUp(table, LookUp.Question.OBJECT, triple.object),
                                    absent -> new ArrayList<>())
                            .add(new Holder(triple.subject, triple.predicate, triple.context));
                }
            });
        }
        fetchMissing(readIn.keySet());
        readIn.forEach((lookUp, read) -> {
            Set<Holder> found = holders(lookUp.table().answerFor(lookUp.argument()));
            // A blank subject has another label in each answer.
            if (found.isEmpty()
                    || read.stream()
                            .anyMatch(holder -> !found.contains(holder)
                                    && !terms.value(holder.subject).isBNode())) {
                throw failure(
                        "gives the literal " + terms.value(lookUp.argument()) + " but does not find it when asked. It"
                                + " respells or rounds what it stores, so a step back from there would lose rows",
                        "Keep the path off such literals, as with T(!isLiteral(_o))");
            }
        });
    }

    private Set<Literal> doubtedConstants(List<int[]> answers) {
        Set<Literal> doubted = new LinkedHashSet<>();
        Map<IRI, Boolean> allHaveOneSpelling = new HashMap<>();
        for (int[] ids : answers) {
            for (int at = 2; at < ids.length; at += FetchedLinks.IDS_PER_TRIPLE) {
                if (terms.value(ids[at]) instanceof Literal read && mayStandForConstant(read)) {
                    allHaveOneSpelling.merge(read.getDatatype(), isOnlySpelling(read), Boolean::logicalAnd);
                }
            }
        }
        allHaveOneSpelling.forEach((datatype, plain) -> constants.getOrDefault(datatype, Set.of()).stream()
                .filter(constant -> !plain || !isOnlySpelling(constant))
                .forEach(doubted::add));
        return doubted;
    }

    private void adopt(Map<Holder, List<Literal>> held, int[] ids, boolean whole) {
        Map<Holder, List<Integer>> objects = new HashMap<>();
        for (int at = 0; at < ids.length && !held.isEmpty(); at += FetchedLinks.IDS_PER_TRIPLE) {
            if (held.containsKey(Holder.at(ids, at))) {
                objects.computeIfAbsent(Holder.at(ids, at), absent -> new ArrayList<>())
                        .add(at + 2);
            }
        }
        objects.forEach((holder, places) ->
                held.getOrDefault(holder, List.of()).forEach(constant -> adopt(constant, ids, places, whole)));
    }

    /** The endpoint says that one of the objects at these places is the constant. */
    private void adopt(Literal constant, int[] ids, List<Integer> places, boolean whole) {
        int id = terms.id(constant);
        List<Integer> alike = places.stream()
                .filter(at -> terms.value(ids[at]) instanceof Literal read
                        && read.getDatatype().equals(constant.getDatatype()))
                .toList();
        if (alike.isEmpty() || alike.stream().anyMatch(at -> ids[at] == id)) {
            return;
        }
        List<Integer> fitting = alike.stream()
                .filter(at -> terms.value(ids[at]) instanceof Literal read
                        && mayStandForConstant(read)
                        && ((whole && places.size() == 1) || isNear(read, constant)))
                .toList();
        if (fitting.size() == 1) {
            ids[fitting.get(0)] = id;
        } else if (whole) {
            throw failure(
                    "respells the literal " + constant + ", and its answer does not show which value that is",
                    "Write the literal as the endpoint gives it");
        }
    }

    private boolean mayStandForConstant(Literal read) {
        Set<Literal> ofType = constants.get(read.getDatatype());
        return ofType != null && !ofType.contains(read);
    }

    private void fetchMissing(Collection<LookUp> lookUps) {
        fetch.accept(lookUps.stream()
                .filter(lookUp -> !lookUp.table().hasAnswerFor(lookUp.argument()))
                .toList());
    }

    private static Set<Holder> holders(int[] ids) {
        Set<Holder> holders = new LinkedHashSet<>();
        for (int at = 0; at < ids.length; at += FetchedLinks.IDS_PER_TRIPLE) {
            holders.add(Holder.at(ids, at));
        }
        return holders;
    }

    /** Strings are stored as they are written. */
    private static boolean isTyped(Value term) {
        return term instanceof Literal literal
                && literal.getLanguage().isEmpty()
                && !literal.getDatatype().equals(XSD.STRING);
    }

    /** Two such literals that differ have different values, on any endpoint. */
    private static boolean isOnlySpelling(Literal literal) {
        return literal.getDatatype().equals(XSD.BOOLEAN)
                ? literal.getLabel().matches("true|false")
                : XMLDatatypeUtil.isIntegerDatatype(literal.getDatatype())
                        && literal.getLabel().matches("0|-?[1-9]\\d{0,17}");
    }

    private static boolean isNear(Literal read, Literal constant) {
        IRI datatype = constant.getDatatype();
        try {
            if (XMLDatatypeUtil.isFloatingPointDatatype(datatype) || datatype.equals(XSD.DECIMAL)) {
                return Math.abs(read.doubleValue() - constant.doubleValue())
                        <= ROUNDING * Math.abs(constant.doubleValue());
            } else if (XMLDatatypeUtil.isCalendarDatatype(datatype)) {
                return read.calendarValue().equals(constant.calendarValue());
            }
            return XMLDatatypeUtil.normalize(read.getLabel(), datatype)
                    .equals(XMLDatatypeUtil.normalize(constant.getLabel(), datatype));
        } catch (IllegalArgumentException illTyped) {
            return false;
        }
    }

    private EndpointException failure(String problem, String advice) {
        return new EndpointException(endpoint, Excerpts.PLAIN.of(problem) + ". " + advice);
    }
}
