package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.host.LanguageTags;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/** Small numbers for the datatypes and language tags of literals, so that a {@link Tags tag} can name one. Any thread may use it. */
public final class TypeCodes {
    /** The code of a datatype or language for which no other was left. The term itself must then be asked. */
    public static final int UNLISTED = 0;

    private static final CoreDatatype.XSD[] BUILT_IN = CoreDatatype.XSD.values();
    private static final int FIRST_LISTED = BUILT_IN.length + 1;
    private static final int BYTES_PER_NAME = 160;

    /** Queries can make up names, so long ones are not listed. */
    private static final int LONGEST_NAME = 200;

    /** The keys are the IRIs of datatypes and the strings of language tags, in the letter case in which they are written. */
    private final Map<Object, Integer> codes = new ConcurrentHashMap<>();

    private final List<Object> names = new CopyOnWriteArrayList<>();
    private final int mostNames;

    /** It lists only as many names as fit in {@code room} bytes. */
    TypeCodes(long room) {
        this.mostNames = (int) Math.min(Tags.CODES - FIRST_LISTED, room / BYTES_PER_NAME);
    }

    /** The code of one of XML Schema's datatypes, which is the same everywhere. */
    public static int of(CoreDatatype.XSD datatype) {
        return datatype.ordinal() + 1;
    }

    /** The code of the literal's language tag if it has one, and otherwise of its datatype. */
    public int of(Literal literal) {
        if (literal.getCoreDatatype() instanceof CoreDatatype.XSD datatype) {
            return of(datatype);
        }
        Optional<String> language = LanguageTags.of(literal);
        return listed(language.isPresent() ? language.get() : literal.getDatatype());
    }

    /** The datatype of a code other than {@link #UNLISTED}. */
    public IRI datatype(int code) {
        return code < FIRST_LISTED ? BUILT_IN[code - 1].getIri() : (IRI) names.get(code - FIRST_LISTED);
    }

    /** The language tag of a code other than {@link #UNLISTED}. */
    public String language(int code) {
        return (String) names.get(code - FIRST_LISTED);
    }

    /** The datatypes and languages that have codes of their own, in the order of those.  A first character tells which. */
    List<String> names() {
        return names.stream()
                .map(name -> name instanceof IRI ? "<" + name : "@" + name)
                .toList();
    }

    /** Gives some {@link #names} their codes again, before any other has one. Tells whether all have found room. */
    boolean restore(List<String> saved) {
        return saved.stream()
                .allMatch(name -> UNLISTED
                        != listed(
                                name.startsWith("@")
                                        ? name.substring(1)
                                        : SimpleValueFactory.getInstance().createIRI(name.substring(1))));
    }

    long bytes() {
        return (long) BYTES_PER_NAME * names.size();
    }

    private int listed(Object name) {
        Integer known = codes.get(name);
        if (known != null) {
            return known;
        }
        synchronized (this) {
            if (names.size() >= mostNames || name.toString().length() > LONGEST_NAME) {
                return UNLISTED;
            }
            // A store's own IRI may keep much else alive.
            Object plain =
                    name instanceof IRI iri ? SimpleValueFactory.getInstance().createIRI(iri.stringValue()) : name;
            return codes.computeIfAbsent(plain, key -> {
                names.add(key);
                return FIRST_LISTED + names.size() - 1;
            });
        }
    }
}
