package io.github.rdf4jepp.internal.parser;

import io.github.rdf4jepp.internal.host.Vars;
import io.github.rdf4jepp.internal.syntax.Lexer;
import io.github.rdf4jepp.internal.syntax.Prologue;
import io.github.rdf4jepp.internal.syntax.Source;
import io.github.rdf4jepp.internal.syntax.Token;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.ProjectionElemList;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.helpers.TupleExprs;
import org.eclipse.rdf4j.query.parser.ParsedBooleanQuery;
import org.eclipse.rdf4j.query.parser.ParsedQuery;
import org.eclipse.rdf4j.query.parser.ParsedTupleQuery;
import org.jspecify.annotations.Nullable;

/**
 * Builds the host's algebra for a {@code SELECT} or {@code ASK} of a few triple patterns, which is what most path
 * queries are once their paths are lifted. The host's parser takes longer over one than a selective search does. Any
 * other text is declined, malformed text too, so that all errors stay the host's.
 */
final class BasicQuery {
    private static final int MOST_PATTERNS = 16;
    private static final int MOST_LIMIT_DIGITS = 18;

    private final String text;
    private final Prologue prologue;
    private final Lexer lexer;
    private final Set<String> variables = new LinkedHashSet<>();
    private @Nullable TupleExpr joined;
    private int patterns;

    private BasicQuery(String text) {
        Source source = new Source(text);
        this.text = text;
        this.prologue = new Prologue(source, null, Map.of());
        this.lexer = new Lexer(source, prologue);
    }

    /** The query, or null if it is not of that form. */
    static @Nullable ParsedQuery parse(String text) {
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            // The host has rules of its own for escapes and unusual characters.
            if (c > '~' || c == '\\' || c == '%' || (c < ' ' && c != '\n' && c != '\r' && c != '\t')) {
                return null;
            }
        }
        try {
            return new BasicQuery(text).query();
        } catch (MalformedQueryException e) {
            return null;
        }
    }

    private @Nullable ParsedQuery query() {
        while (lexer.at("PREFIX")) {
            String name = lexer.peekSecond().text();
            int declared = prologue.prefixes().size();
            prologue.readDeclaration(lexer);
            if (name.indexOf(':') != name.length() - 1 || prologue.prefixes().size() == declared) {
                return null;
            }
        }
        boolean asks = lexer.accept("ASK");
        TupleExpr tree = asks ? ask() : select();
        if (tree == null || !lexer.at(Token.Kind.END)) {
            return null;
        }
        QueryRoot root = new QueryRoot(tree);
        return asks ? new ParsedBooleanQuery(text, root) : new ParsedTupleQuery(text, root);
    }

    private @Nullable TupleExpr ask() {
        TupleExpr where = where();
        return where == null ? null : new Slice(where, 0, 1);
    }

    private @Nullable TupleExpr select() {
        if (!lexer.accept("SELECT")) {
            return null;
        }
        boolean distinct = lexer.accept("DISTINCT");
        Set<String> selected = lexer.accept("*") ? variables : new LinkedHashSet<>();
        boolean listed = selected != variables;
        while (listed && lexer.at(Token.Kind.VARIABLE)) {
            if (!selected.add(lexer.next().name())) {
                return null;
            }
        }
        TupleExpr where = where();
        if (where == null || selected.isEmpty()) {
            return null;
        }
        ProjectionElemList columns = new ProjectionElemList();
        selected.forEach(name -> columns.addElement(new ProjectionElem(name)));
        TupleExpr projection = new Projection(where, columns);
        return limited(distinct ? new Distinct(projection) : projection);
    }

    private @Nullable TupleExpr limited(TupleExpr rows) {
        if (!lexer.accept("LIMIT")) {
            return rows;
        }
        String digits = lexer.next().text();
        boolean isCount = !digits.isEmpty()
                && digits.length() <= MOST_LIMIT_DIGITS
                && digits.chars().allMatch(Character::isDigit);
        return isCount ? new Slice(rows, -1, Long.parseLong(digits)) : null;
    }

    private @Nullable TupleExpr where() {
        lexer.accept("WHERE");
        if (!lexer.accept("{")) {
            return null;
        }
        do {
            if (!readProperties(term(false))) {
                return null;
            }
        } while (lexer.accept(".") && !lexer.at("}"));
        return lexer.accept("}") ? joined : null;
    }

    private boolean readProperties(@Nullable Var subject) {
        do {
            Var predicate = lexer.peek().text().equals("a") ? constant(prologue.iri(lexer.next())) : term(false);
            Var object = term(true);
            if (subject == null || predicate == null || object == null || ++patterns > MOST_PATTERNS) {
                return false;
            } else if (repeats(subject, predicate, object)) {
                // The host turns a term that comes twice into a filter.
                return false;
            }
            TupleExpr pattern = new StatementPattern(subject.clone(), predicate, object);
            joined = joined == null ? pattern : new Join(joined, pattern);
        } while (lexer.accept(";"));
        return true;
    }

    private static boolean repeats(Var subject, Var predicate, Var object) {
        return subject.getName().equals(object.getName())
                || predicate.getName().equals(subject.getName())
                || predicate.getName().equals(object.getName());
    }

    private @Nullable Var term(boolean allowsString) {
        Token token = lexer.next();
        return switch (token.kind()) {
            case VARIABLE -> variable(token.name());
            case IRI, PREFIXED_NAME -> constant(prologue.iri(token));
            case STRING -> allowsString ? string(token.text()) : null;
            default -> null;
        };
    }

    private Var variable(String name) {
        variables.add(name);
        return Vars.of(name);
    }

    /** Null for a long string, and for one that is never closed. */
    private static @Nullable Var string(String quoted) {
        int close = quoted.indexOf(quoted.charAt(0), 1);
        return close == quoted.length() - 1
                ? constant(SimpleValueFactory.getInstance().createLiteral(quoted.substring(1, close)))
                : null;
    }

    private static Var constant(Value value) {
        return TupleExprs.createConstVar(value);
    }
}
