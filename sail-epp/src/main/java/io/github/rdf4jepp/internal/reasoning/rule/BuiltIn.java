package io.github.rdf4jepp.internal.reasoning.rule;

import io.github.rdf4jepp.internal.graph.Terms;
import java.util.Locale;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** The functions that rule files call, by their names in camel case. */
public enum BuiltIn implements RuleFunction {
    /** The term can be a subject. */
    RESOURCE,
    /** Two terms are not the same. */
    DIFFERENT,
    /** The term is one of {@code rdf:_1}, {@code rdf:_2} and so on. */
    NUMBERED,
    /** A predicate, a subject and an object say that two resources are the same. */
    EQUATES,
    /** They say anything else. */
    RELATES,
    /** The term is a literal whose value has other spellings. */
    SPELLED,
    /** Two terms are the same, or literals of the same value. */
    SAME_VALUE,
    /** Two terms are literals whose values are known to differ. */
    DIFFERENT_VALUES,
    /** The term is the number zero. */
    ZERO,
    /** The term is the number one. */
    ONE,
    /** A literal's value belongs to a datatype. */
    WITHIN,
    /** It is known not to. */
    OUTSIDE,
    /** Gives the one spelling that stands for the term's value. */
    VALUE,
    /** Gives its argument. */
    COPY;

    private static final Pattern MEMBERSHIP = Pattern.compile(Pattern.quote(RDF.NAMESPACE) + "_0*[1-9]\\d*");

    static BuiltIn named(String name) {
        return valueOf(name.replaceAll("(?=[A-Z])", "_").toUpperCase(Locale.ROOT));
    }

    @Override
    public int apply(int[] arguments, RuleContext context) {
        Terms terms = context.terms;
        if (this == COPY) {
            return arguments[0];
        } else if (this == VALUE) {
            Literal spelling = terms.isResource(arguments[0]) ? null : Datatypes.spelling(terms.value(arguments[0]));
            return spelling == null ? arguments[0] : terms.computed(spelling);
        }
        return holds(arguments, terms) ? HOLDS : UNDEFINED;
    }

    private boolean holds(int[] ids, Terms terms) {
        return switch (this) {
            case RESOURCE -> terms.isResource(ids[0]);
            case DIFFERENT -> ids[0] != ids[1];
            case NUMBERED -> isNumbered(terms.value(ids[0]));
            case EQUATES, RELATES ->
                (this == EQUATES)
                        == (terms.value(ids[0]).equals(OWL.SAMEAS)
                                && terms.isResource(ids[1])
                                && terms.isResource(ids[2]));
            case SPELLED -> Datatypes.hasOtherSpellings(terms.value(ids[0]));
            case SAME_VALUE -> ids[0] == ids[1] || Datatypes.areSame(terms.value(ids[0]), terms.value(ids[1]));
            case DIFFERENT_VALUES -> Datatypes.differ(terms.value(ids[0]), terms.value(ids[1]));
            case ZERO, ONE -> Datatypes.areSame(terms.value(ids[0]), Values.literal(this == ONE ? 1 : 0));
            case WITHIN, OUTSIDE ->
                Boolean.valueOf(this == WITHIN).equals(Datatypes.has((IRI) terms.value(ids[1]), terms.value(ids[0])));
            case VALUE, COPY -> true;
        };
    }

    private static boolean isNumbered(Value term) {
        return term instanceof IRI iri
                && iri.getLocalName().startsWith("_")
                && MEMBERSHIP.matcher(iri.stringValue()).matches();
    }
}
