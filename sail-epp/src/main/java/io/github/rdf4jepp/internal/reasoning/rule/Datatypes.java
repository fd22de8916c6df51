package io.github.rdf4jepp.internal.reasoning.rule;

import io.github.rdf4jepp.internal.value.DateTime;
import io.github.rdf4jepp.internal.value.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.datatypes.XMLDatatypeUtil;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/**
 * The datatypes of OWL 2 RL, and the values of their literals. As there, decimals and integers share their values, while
 * floats, doubles and IRIs as literals each have their own.
 */
public final class Datatypes {
    private static final IRI PLAIN = Values.iri(RDF.NAMESPACE, "PlainLiteral");
    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

    private static final List<IRI> STRINGS = xsd("string normalizedString token language Name NCName NMTOKEN");
    private static final List<IRI> DECIMALS =
            xsd("decimal integer nonNegativeInteger nonPositiveInteger positiveInteger"
                    + " negativeInteger long int short byte unsignedLong unsignedInt unsignedShort unsignedByte");
    private static final List<IRI> OTHERS =
            xsd("float double boolean hexBinary base64Binary anyURI dateTime dateTimeStamp");

    /** All of them. */
    static final List<IRI> ALL = Stream.of(List.of(RDFS.LITERAL, PLAIN, RDF.XMLLITERAL), STRINGS, DECIMALS, OTHERS)
            .flatMap(List::stream)
            .toList();

    private Datatypes() {}

    /** Whether the text of a literal is one that its datatype allows. */
    public static boolean isWellFormed(Literal literal) {
        IRI datatype = literal.getDatatype();
        if (DECIMALS.contains(datatype) || datatype.equals(XSD.FLOAT) || datatype.equals(XSD.DOUBLE)) {
            return Numbers.of(literal) != null && XMLDatatypeUtil.isValidValue(literal.getLabel(), datatype);
        } else if (datatype.equals(XSD.HEXBINARY) || datatype.equals(XSD.BASE64BINARY)) {
            return spelling(literal) != null;
        }
        return XMLDatatypeUtil.isValidValue(literal.getLabel(), datatype);
    }

    /** The one literal that stands for the term's value; null if it is no literal, or that value is not known. */
    static @Nullable Literal spelling(Value term) {
        if (!(term instanceof Literal literal)) {
            return null;
        }
        IRI datatype = literal.getDatatype();
        String text = literal.getLabel();
        if (datatype.equals(XSD.STRING) || literal.getLanguage().isPresent()) {
            return literal;
        } else if (datatype.equals(XSD.HEXBINARY)) {
            return text.length() % 2 == 0 && text.matches("\\p{XDigit}*")
                    ? VALUES.createLiteral(text.toUpperCase(Locale.ROOT), datatype)
                    : null;
        } else if (datatype.equals(XSD.BASE64BINARY)) {
            String packed = text.replaceAll("\\s", "");
            return packed.length() % 4 == 0 && packed.matches("[A-Za-z0-9+/]*={0,2}")
                    ? VALUES.createLiteral(packed, datatype)
                    : null;
        } else if (datatype.equals(PLAIN)) {
            int at = text.lastIndexOf('@');
            return at < 0
                    ? null
                    : at == text.length() - 1
                            ? VALUES.createLiteral(text.substring(0, at))
                            : VALUES.createLiteral(text.substring(0, at), text.substring(at + 1));
        }
        return ALL.contains(datatype) && isWellFormed(literal) ? normalized(literal) : null;
    }

    /** A string can be written with a derived datatype too. That is so rare that rules do not look for it. */
    static boolean hasOtherSpellings(Value term) {
        return term instanceof Literal literal
                && !literal.getDatatype().equals(XSD.STRING)
                && literal.getLanguage().isEmpty()
                && spelling(literal) != null;
    }

    /** Whether two terms are literals of the same value. */
    public static boolean areSame(Value one, Value other) {
        Literal value = spelling(one);
        return value != null && value.equals(spelling(other));
    }

    static boolean differ(Value one, Value other) {
        Literal value = spelling(one);
        Literal otherValue = spelling(other);
        return value != null && otherValue != null && !value.equals(otherValue);
    }

    /** Whether the datatype has the term's value. Null for a term that is no literal, or has a datatype of its own. */
    static @Nullable Boolean has(IRI datatype, Value term) {
        if (!(term instanceof Literal literal)) {
            return null;
        }
        Literal value = spelling(literal);
        if (value == null) {
            boolean isKnown = ALL.contains(literal.getDatatype());
            return datatype.equals(RDFS.LITERAL) && !isKnown ? Boolean.TRUE : isKnown ? Boolean.FALSE : null;
        }
        IRI family = value.getDatatype();
        if (datatype.equals(RDFS.LITERAL) || datatype.equals(family)) {
            return true;
        } else if (datatype.equals(PLAIN)) {
            return family.equals(XSD.STRING) || value.getLanguage().isPresent();
        } else if (datatype.equals(XSD.DATETIMESTAMP)) {
            return family.equals(XSD.DATETIME) && value.getLabel().endsWith("Z");
        }
        List<IRI> derived = family.equals(XSD.STRING) ? STRINGS : family.equals(XSD.DECIMAL) ? DECIMALS : List.of();
        return derived.contains(datatype) && XMLDatatypeUtil.isValidValue(value.getLabel(), datatype);
    }

    private static @Nullable Literal normalized(Literal literal) {
        IRI datatype = literal.getDatatype();
        Number number = Numbers.of(literal);
        if (number != null) {
            return Numbers.isFloating(number)
                    ? VALUES.createLiteral(number.toString(), datatype)
                    : VALUES.createLiteral(
                            Numbers.decimalOf(number).stripTrailingZeros().toPlainString(), XSD.DECIMAL);
        } else if (datatype.equals(XSD.BOOLEAN)) {
            return VALUES.createLiteral(literal.booleanValue());
        } else if (datatype.equals(XSD.DATETIME) || datatype.equals(XSD.DATETIMESTAMP)) {
            DateTime time = DateTime.parse(literal.getLabel(), DateTime.Type.DATE_TIME);
            return time == null
                    ? null
                    : (time.hasOffset() ? new DateTime(time.type(), time.instant(), time.nanos(), 0) : time).literal();
        }
        return STRINGS.contains(datatype) ? VALUES.createLiteral(literal.getLabel()) : literal;
    }

    private static List<IRI> xsd(String names) {
        return Stream.of(names.split(" "))
                .map(name -> Values.iri(XSD.NAMESPACE, name))
                .toList();
    }
}
