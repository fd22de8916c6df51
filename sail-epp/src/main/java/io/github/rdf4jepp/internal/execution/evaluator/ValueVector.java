package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.SortKeys;
import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.Tags.Tagged;
import io.github.rdf4jepp.internal.graph.TypeCodes;
import io.github.rdf4jepp.internal.graph.Utf8Texts;
import io.github.rdf4jepp.internal.host.LanguageTags;
import io.github.rdf4jepp.internal.value.Arithmetic;
import io.github.rdf4jepp.internal.value.DateTime;
import io.github.rdf4jepp.internal.value.Numbers;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/**
 * A value for each row of a batch, as a {@link Tags tag and a number}. Only the rows that were selected have one. The two
 * spare bits of a tag say where the value's term is, so that a term keeps its spelling and a computed value needs no term.
 */
public final class ValueVector {
    /** It is the term of the row's id. */
    private static final int HAS_ID = 0;

    /** It is spelled from the tag and the number, or for a string or a long number from the row's object, when it is asked for. */
    private static final int COMPUTED = 1 << 4;

    /** It is the row's object. */
    private static final int HAS_TERM = 2 << 4;

    /** It is a string that is cut from the text of the row's id. The number holds both ends. */
    private static final int PART = 3 << 4;

    private static final int ORIGIN = 3 << 4;

    /** The number of a {@link #PART} that is the whole text. */
    private static final long WHOLE = -1;

    static final int BOOLEAN = computed(Tags.BOOLEAN, CoreDatatype.XSD.BOOLEAN);
    static final int INTEGER = computed(Tags.INTEGER, CoreDatatype.XSD.INTEGER);
    static final int DECIMAL = computed(Tags.DECIMAL, CoreDatatype.XSD.DECIMAL);
    static final int FLOAT = computed(Tags.FLOAT, CoreDatatype.XSD.FLOAT);
    static final int DOUBLE = computed(Tags.DOUBLE, CoreDatatype.XSD.DOUBLE);

    /** With its length of zero, this is the tag of the empty string, which needs no object. */
    static final int STRING = computed(Tags.STRING, CoreDatatype.XSD.STRING);

    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
    private static final int[] NO_INTS = {};
    private static final long[] NO_LONGS = {};
    private static final Object[] NO_OBJECTS = {};

    public int[] tags = NO_INTS;
    public long[] numbers = NO_LONGS;

    private final Workspace space;

    /** Whether its values are still needed after the rows for which they were made. */
    private final boolean isLasting;

    private int[] ids = NO_INTS;
    private Object[] objects = NO_OBJECTS;

    private int[] idsOfTexts = NO_INTS;
    private @Nullable Utf8Texts located;
    private @Nullable ComputedIds computedIds;

    ValueVector(Workspace space, boolean isLasting) {
        this.space = space;
        this.isLasting = isLasting;
    }

    private static int computed(int kind, CoreDatatype.XSD datatype) {
        return Tags.of(kind, TypeCodes.of(datatype), 0) | COMPUTED;
    }

    /** The tag of a computed decimal. */
    static int decimal(int scale) {
        return DECIMAL | Tags.of(0, 0, scale);
    }

    /** Whether the value is the term of an id, which {@link #id} then only reads. */
    static boolean hasId(int tag) {
        return (tag & ORIGIN) == HAS_ID;
    }

    /** Whether the number of a text is its sort key. */
    static boolean hasKey(int tag) {
        return (tag & COMPUTED) == 0;
    }

    /** Makes room for the current rows, and may drop what it holds. */
    ValueVector prepared() {
        if (tags.length < space.rows.size) {
            tags = space.room(tags);
            numbers = new long[tags.length];
        }
        return this;
    }

    /** Makes room for so many values, and keeps those that it has. */
    void growTo(int size) {
        if (tags.length < size) {
            tags = Arrays.copyOf(tags, Math.max(size, 2 * tags.length));
            numbers = Arrays.copyOf(numbers, tags.length);
        }
    }

    /** Takes the terms of a column of ids. The vector must not be written to in any other way. */
    void read(int[] column, int[] selected, int count) {
        ids = column;
        space.reader.read(column, selected, count, tags, numbers);
    }

    /** The row's id, which is new if its term is, or {@link Graph#ANY} if it has no value. */
    public int id(int row) {
        int tag = tags[row];
        if (tag == Tags.NONE) {
            return Graph.ANY;
        } else if (hasId(tag)) {
            return ids[row];
        }
        if (tag == INTEGER) {
            return space.execution.integers.id(numbers[row]);
        }
        if (computedIds == null) {
            computedIds = new ComputedIds(space.execution.terms);
        }
        if (hasKey(tag) || Tags.kind(tag) == Tags.OTHER) {
            return space.execution.terms.computed(term(row));
        }
        return Tags.isText(tag) ? computedIds.ofText(this, row) : computedIds.ofPrimitive(this, row);
    }

    /** Whether the row's object holds its term, its text or its number. */
    private static boolean hasObject(int tag) {
        return (tag & ORIGIN) == HAS_TERM
                || ((tag & ORIGIN) == COMPUTED
                        && ((Tags.isText(tag) && tag != STRING) || Tags.kind(tag) == Tags.OTHER));
    }

    /** The term of a row that has a value. */
    public Value term(int row) {
        int tag = tags[row];
        if (hasId(tag)) {
            return space.reader.term(ids[row]);
        } else if ((tag & ORIGIN) == HAS_TERM) {
            return (Value) objects[row];
        }
        return switch (Tags.kind(tag)) {
            case Tags.STRING, Tags.LANGUAGE_STRING -> literal(row, text(row));
            case Tags.BOOLEAN -> VALUES.createLiteral(numbers[row] != 0);
            case Tags.TIME -> Tags.timeOf(tag, numbers[row]).literal();
            default -> Arithmetic.literal(Objects.requireNonNull(number(row)));
        };
    }

    /** The literal of a text with the language, if any, of a row that is a string. */
    Literal literal(int row, String text) {
        return Tags.kind(tags[row]) == Tags.STRING
                ? VALUES.createLiteral(text)
                : LanguageTags.literal(text, language(row));
    }

    /** The {@link SortKeys sort key} of a row's value. */
    public long sortKey(int row) {
        int tag = tags[row];
        return !hasKey(tag) && (Tags.isText(tag) || hasObject(tag))
                ? SortKeys.of(term(row))
                : SortKeys.of(tag, numbers[row]);
    }

    /** The row's value in the form that {@link Numbers} gives, or null if it is no number. */
    public @Nullable Number number(int row) {
        long number = numbers[row];
        return switch (Tags.kind(tags[row])) {
            case Tags.INTEGER -> (Number) number;
            case Tags.DECIMAL -> BigDecimal.valueOf(number, Tags.detail(tags[row]));
            case Tags.FLOAT -> (Number) (float) Double.longBitsToDouble(number);
            case Tags.DOUBLE -> (Number) Double.longBitsToDouble(number);
            case Tags.OTHER -> hasKey(tags[row]) ? Numbers.of((Literal) term(row)) : (Number) objects[row];
            default -> null;
        };
    }

    /** The row's date or time, or null if it is none. */
    @Nullable
    DateTime time(int row) {
        int kind = Tags.kind(tags[row]);
        if (kind == Tags.TIME) {
            return Tags.timeOf(tags[row], numbers[row]);
        }
        return kind == Tags.OTHER ? DateTime.of((Literal) term(row)) : null;
    }

    /** The label or the IRI of a row that has a value. */
    String text(int row) {
        int tag = tags[row];
        if (hasId(tag)) {
            return space.reader.text(ids[row]);
        } else if ((tag & ORIGIN) == PART) {
            long ends = numbers[row];
            return ends == WHOLE
                    ? space.reader.text(ids[row])
                    : space.reader.text(ids[row], (int) (ends >>> Integer.SIZE), (int) ends);
        }
        if (hasKey(tag) || !Tags.isText(tag)) {
            return term(row).stringValue();
        }
        return tag == STRING ? "" : (String) objects[row];
    }

    /** The id whose text is that of a row with a value, or {@link Graph#ANY} if there is none. */
    int idOfText(int row) {
        int tag = tags[row];
        return hasId(tag) || ((tag & ORIGIN) == PART && numbers[row] == WHOLE) ? ids[row] : Graph.ANY;
    }

    /** Finds the bytes of the selected rows that are strings, as far as the columns have them. */
    Utf8Texts locateTexts(int[] selected, int count) {
        if (located == null) {
            located = new Utf8Texts();
        }
        idsOfTexts = space.room(idsOfTexts);
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            idsOfTexts[row] = Tags.isText(tags[row]) ? idOfText(row) : Graph.ANY;
        }
        space.reader.locateTexts(idsOfTexts, selected, count, located);
        return located;
    }

    /** The language tag of a row that is a {@link Tags#LANGUAGE_STRING}. */
    String language(int row) {
        int code = Tags.code(tags[row]);
        return code == TypeCodes.UNLISTED
                ? LanguageTags.of((Literal) term(row)).orElseThrow()
                : space.reader.codes().language(code);
    }

    /** Whether two strings have the same language, in any letter case, or both have none. */
    boolean hasLanguageOf(int row, ValueVector other, int otherRow) {
        int tag = tags[row];
        int otherTag = other.tags[otherRow];
        if (Tags.kind(tag) != Tags.kind(otherTag)) {
            return false;
        }
        return (Tags.code(tag) == Tags.code(otherTag) && Tags.code(tag) != TypeCodes.UNLISTED)
                || language(row).equalsIgnoreCase(other.language(otherRow));
    }

    /** Whether this row and the other's are strings, of which the second may be searched for in the first. */
    boolean maySearchFor(int row, ValueVector part, int partRow) {
        return Tags.isText(tags[row])
                && (Tags.kind(part.tags[partRow]) == Tags.STRING || hasLanguageOf(row, part, partRow));
    }

    void set(int row, int tag, long number) {
        tags[row] = tag;
        numbers[row] = number;
    }

    void setError(int row) {
        tags[row] = Tags.NONE;
    }

    /** Takes a float or a double, as the tag says. */
    void setFloating(int row, int tag, double value) {
        set(row, tag, Double.doubleToRawLongBits(value));
    }

    /** Takes a term, or with null an error. */
    void setTerm(int row, @Nullable Value term) {
        if (term == null) {
            setError(row);
            return;
        }
        Tagged parsed = Tags.parse(term, space.reader.codes());
        set(row, parsed.tag() | HAS_TERM, parsed.number());
        setObject(row, term);
        space.characters += term.stringValue().length();
    }

    /** Takes a computed number, or with null an error. */
    void setNumber(int row, @Nullable Number number) {
        Tagged fitting = number == null ? null : Tags.ofNumber(number, TypeCodes.of(Arithmetic.datatype(number)));
        if (number == null) {
            setError(row);
        } else if (fitting == null) {
            tags[row] = computed(Tags.OTHER, Arithmetic.datatype(number));
            setObject(row, number);
            space.characters += Numbers.decimalOf(number).precision();
        } else {
            set(row, fitting.tag() | COMPUTED, fitting.number());
        }
    }

    /** Takes a computed date or time, or with null an error. */
    void setTime(int row, @Nullable DateTime time) {
        Tagged fitting =
                time == null ? null : Tags.ofTime(time, TypeCodes.of(time.type().datatype()));
        if (fitting == null) {
            setTerm(row, time == null ? null : time.literal());
        } else {
            set(row, fitting.tag() | COMPUTED, fitting.number());
        }
    }

    void setEmptyString(int row) {
        tags[row] = STRING;
    }

    /** Takes a string without a language. */
    void setString(int row, String text) {
        setText(row, STRING, text);
    }

    /** Takes a string with the language, if any, of the same row of another vector. */
    void setTextLike(int row, ValueVector like, String text) {
        if (Tags.code(like.tags[row]) == TypeCodes.UNLISTED) {
            setTerm(row, LanguageTags.literal(text, like.language(row)));
        } else {
            setText(row, like.tags[row], text);
        }
    }

    /** Takes the characters from one index to another of the string in the same row of a vector, with its language. */
    void setPartOf(int row, ValueVector whole, int from, int to) {
        int tag = whole.tags[row];
        if (whole.idOfText(row) != Graph.ANY && Tags.code(tag) != TypeCodes.UNLISTED) {
            int length = Tags.hasLength(tag) ? to - from : Tags.NO_LENGTH;
            set(row, Tags.of(Tags.kind(tag), Tags.code(tag), length) | PART, (long) from << Integer.SIZE | to);
            setId(row, whole.ids[row]);
        } else {
            setTextLike(row, whole, whole.text(row).substring(from, to));
        }
    }

    /** Takes the text of an IRI or a literal in the same row of a vector, as a string without a language. */
    void setTextOf(int row, ValueVector source) {
        int tag = source.tags[row];
        if (Tags.kind(tag) == Tags.STRING) {
            copy(row, source, row);
        } else if (hasId(tag)) {
            int length = Tags.isText(tag) || Tags.kind(tag) == Tags.IRI ? Tags.detail(tag) : Tags.NO_LENGTH;
            set(row, STRING | Tags.of(0, 0, length) | PART, WHOLE);
            setId(row, source.ids[row]);
        } else {
            setString(row, source.text(row));
        }
    }

    void copy(int row, ValueVector source, int sourceRow) {
        int tag = source.tags[sourceRow];
        set(row, tag, source.numbers[sourceRow]);
        if ((tag & ORIGIN) == PART || (hasId(tag) && tag != Tags.NONE)) {
            setId(row, source.ids[sourceRow]);
        } else if (hasObject(tag)) {
            setObject(row, source.objects[sourceRow]);
        }
    }

    private void setText(int row, int like, String text) {
        tags[row] = Tags.of(Tags.kind(like), Tags.code(like), text.isEmpty() ? 0 : Tags.NO_LENGTH) | COMPUTED;
        setObject(row, text);
        space.characters += text.length();
    }

    private void setId(int row, int id) {
        if (ids.length < tags.length) {
            ids = Arrays.copyOf(ids, tags.length);
        }
        ids[row] = id;
    }

    private void setObject(int row, Object object) {
        if (objects.length < tags.length) {
            objects = Arrays.copyOf(objects, tags.length);
            if (!isLasting) {
                space.noteObjects(objects);
            }
        }
        objects[row] = object;
    }
}
