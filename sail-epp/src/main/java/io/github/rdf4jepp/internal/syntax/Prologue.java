package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.host.LanguageTags;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.jspecify.annotations.Nullable;

/** The base IRI and the prefixes declared so far, and the terms that tokens stand for under them. */
public final class Prologue {
    /** RDF4J's parser knows these without a declaration. */
    public static final Map<String, String> HOST_PREFIXES = Map.of(
            "rdf", RDF.NAMESPACE,
            "rdfs", RDFS.NAMESPACE,
            "owl", OWL.NAMESPACE,
            "xsd", XSD.NAMESPACE,
            "fn", FN.NAMESPACE,
            "rdf4j", RDF4J.NAMESPACE,
            "sesame", "http://www.openrdf.org/schema/sesame#");

    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

    private final Source source;
    private final Map<String, String> prefixes;
    private @Nullable String base;

    /** A prologue that starts with the given declarations. */
    public Prologue(Source source, @Nullable String base, Map<String, String> prefixes) {
        this.source = source;
        this.base = base;
        this.prefixes = new LinkedHashMap<>(prefixes);
    }

    /** The declared prefixes, without their colons. */
    public Map<String, String> prefixes() {
        return Collections.unmodifiableMap(prefixes);
    }

    /** The base IRI, if there is one. */
    public @Nullable String base() {
        return base;
    }

    boolean declares(String prefix) {
        return prefixes.containsKey(prefix);
    }

    /** Takes a {@code PREFIX} or {@code BASE} declaration, if one is next. The host reports a malformed one. */
    public boolean readDeclaration(Lexer lexer) {
        if (lexer.accept("BASE")) {
            if (lexer.at(Token.Kind.IRI)) {
                base = resolve(lexer.next());
            }
            return true;
        } else if (!lexer.accept("PREFIX")) {
            return false;
        }
        if (lexer.at(Token.Kind.PREFIXED_NAME) && lexer.peekSecond().kind() == Token.Kind.IRI) {
            prefixes.put(prefixOf(lexer.next()), resolve(lexer.next()));
        }
        return true;
    }

    static String prefixOf(Token name) {
        return name.text().substring(0, name.text().indexOf(':'));
    }

    /** The IRI that a token stands for. */
    public IRI iri(Token token) {
        if (token.kind() == Token.Kind.WORD) {
            return RDF.TYPE;
        }
        String iri = token.kind() == Token.Kind.IRI ? resolve(token) : expand(token);
        if (iri.indexOf(':') < 0) {
            throw source.error(token.start(), token.describe() + " is not an absolute IRI", "Declare a BASE for it.");
        }
        return VALUES.createIRI(iri);
    }

    /** Takes the literal that is next; null if none is. */
    @Nullable
    Literal readLiteral(Lexer lexer) {
        Token token = lexer.peek();
        if (token.is("true") || token.is("false")) {
            return VALUES.createLiteral(lexer.next().is("true"));
        } else if (token.kind() == Token.Kind.NUMBER) {
            String number = lexer.next().text();
            boolean hasExponent = number.contains("e") || number.contains("E");
            return VALUES.createLiteral(
                    number, hasExponent ? XSD.DOUBLE : number.contains(".") ? XSD.DECIMAL : XSD.INTEGER);
        } else if (token.kind() != Token.Kind.STRING) {
            return null;
        }
        String label = unquote(lexer.next());
        try {
            if (lexer.at(Token.Kind.AT_NAME)) {
                return LanguageTags.literal(label, lexer.next().name());
            } else if (!lexer.accept("^^")) {
                return VALUES.createLiteral(label);
            } else if (!lexer.peek().isIri()) {
                throw lexer.unexpected("a datatype");
            }
            return VALUES.createLiteral(label, iri(lexer.next()));
        } catch (IllegalArgumentException e) {
            throw source.error(token.start(), "this is no literal: " + e.getMessage());
        }
    }

    private String unquote(Token string) {
        String text = string.text();
        String quote =
                text.startsWith("\"\"\"") || text.startsWith("'''") ? text.substring(0, 3) : text.substring(0, 1);
        int end = text.length() - quote.length();
        if (end < quote.length() || !text.endsWith(quote)) {
            throw source.error(string.start(), "this string is never closed");
        }
        StringBuilder label = new StringBuilder();
        int at = quote.length();
        while (at < end) {
            char c = text.charAt(at++);
            if (c == '\\') {
                int escape = at < end ? "tbnrf\"'\\".indexOf(text.charAt(at++)) : -1;
                if (escape < 0) {
                    throw source.error(string.start(), "this string has an unknown escape");
                }
                c = "\t\b\n\r\f\"'\\".charAt(escape);
            }
            label.append(c);
        }
        return label.toString();
    }

    private String expand(Token name) {
        String prefix = prefixOf(name);
        String namespace = prefixes.getOrDefault(prefix, HOST_PREFIXES.get(prefix));
        if (namespace == null) {
            throw undeclared(name);
        }
        return namespace + name.text().substring(prefix.length() + 1).replace("\\", "");
    }

    boolean knows(Token name) {
        return declares(prefixOf(name)) || HOST_PREFIXES.containsKey(prefixOf(name));
    }

    /** Whether the token spells this IRI. */
    boolean names(Token token, String wanted) {
        return (token.kind() == Token.Kind.IRI || (token.kind() == Token.Kind.PREFIXED_NAME && knows(token)))
                && iri(token).stringValue().equals(wanted);
    }

    MalformedQueryException undeclared(Token name) {
        String prefix = prefixOf(name) + ":";
        return source.error(
                name.start(),
                "the prefix " + prefix + " is not declared",
                "Declare it with PREFIX " + prefix + " <...>.");
    }

    private String resolve(Token token) {
        String iri = token.text().substring(1, token.text().length() - 1);
        try {
            return base == null ? iri : ParsedIRI.create(base).resolve(iri);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw source.error(token.start(), token.describe() + " does not resolve against the base " + base);
        }
    }
}
