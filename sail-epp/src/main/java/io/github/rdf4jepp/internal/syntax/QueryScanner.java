package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.Shortest;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;

/**
 * Follows SPARQL's structure just far enough to know where a path may stand, and lifts each one out. It passes over
 * whatever else it does not understand, because the host's parser judges that.
 */
final class QueryScanner implements PathParser.Surroundings {
    private final Source source;
    private final Prologue prologue;
    private final Lexer lexer;
    private final Findings findings;
    private final Markers markers;
    private final Outline outline;
    private Rewrite rewrite;
    private Scope scope = new Scope(null);
    private @Nullable Mentions mentions;
    private int depth;
    private boolean inTemplate;
    /** On the Web even a plain path is lifted, so that a refusal can name its steps as they were written. */
    private boolean onWeb;

    /** What the SPARQL of an embedded test uses. */
    private static final class Mentions {
        final Set<Position> positions = EnumSet.noneOf(Position.class);
        final Set<String> outsideGroups = new LinkedHashSet<>();
        final int depth;
        final boolean allowsPositions;

        Mentions(int depth, boolean allowsPositions) {
            this.depth = depth;
            this.allowsPositions = allowsPositions;
        }
    }

    QueryScanner(Source source, Prologue prologue) {
        this(source, prologue, Outline.NONE);
    }

    QueryScanner(Source source, Prologue prologue, Outline outline) {
        this.outline = outline;
        this.source = source;
        this.prologue = prologue;
        this.lexer = new Lexer(source, prologue);
        this.findings = new Findings(source);
        this.markers = findings.markers;
        this.rewrite = new Rewrite(source, 0);
    }

    LiftedQuery operation() {
        while (!lexer.at(Token.Kind.END)) {
            if (lexer.accept("CONSTRUCT") || lexer.accept("INSERT") || lexer.accept("DELETE")) {
                template();
            } else if (!prologue.readDeclaration(lexer)) {
                clausePart();
            }
        }
        return findings.resolve(rewrite, prologue.prefixes());
    }

    LiftedQuery lonePath() {
        while (lexer.at("PATH") || prologue.readDeclaration(lexer)) {
            if (lexer.at("PATH")) {
                definition(false);
            }
        }
        lift(null);
        lexer.expect(Token.Kind.END, "an operator or the end of the path");
        return findings.resolve(rewrite, prologue.prefixes());
    }

    private void template() {
        if (lexer.accept("DATA")) {
            Skips.braces(lexer);
            return;
        }
        lexer.accept("WHERE");
        if (lexer.at("{")) {
            inTemplate = true;
            group();
            inTemplate = false;
        }
    }

    /** One piece of the clauses around a group. Outside templates and data, a brace always opens a group. */
    private void clausePart() {
        if (lexer.at("{")) {
            group();
        } else if (lexer.accept("VALUES")) {
            Skips.braces(lexer);
        } else {
            token();
        }
    }

    /** Reads a group, and tells whether it was closed. */
    private boolean group() {
        descend();
        int start = lexer.next().start();
        Scope outer = scope;
        scope = new Scope(outer);
        boolean subquery = lexer.at("SELECT");
        boolean afterTriples = false;
        while (!lexer.at(Token.Kind.END) && !lexer.at("}")) {
            if (subquery) {
                clausePart();
            } else {
                afterTriples = element(afterTriples);
            }
        }
        scope = outer;
        ascend();
        boolean closed = lexer.accept("}");
        outline.add(Outline.Kind.GROUP, start, lexer.previousEnd());
        return closed;
    }

    /** Reads one element of a group, and tells whether it was triples that no dot has ended yet. */
    private boolean element(boolean afterTriples) {
        int start = lexer.peek().start();
        if (startsTerm()) {
            Token subject = lexer.peek();
            term(true);
            properties(subject);
            outline.add(Outline.Kind.TRIPLES, start, lexer.previousEnd());
            return true;
        } else if (lexer.at("PATH") && !inTemplate) {
            definition(afterTriples);
            outline.add(Outline.Kind.DEFINITION, start, lexer.previousEnd());
        } else if (lexer.at("SHORTEST") && !inTemplate) {
            shortest(afterTriples);
            outline.add(Outline.Kind.SHORTEST, start, lexer.previousEnd());
        } else if (lexer.at("SERVICE")) {
            service();
            outline.add(Outline.Kind.SERVICE, start, lexer.previousEnd());
        } else if (lexer.accept("GRAPH")) {
            token();
        } else if (lexer.accept("FILTER") || lexer.accept("BIND")) {
            while (lexer.at(Token.Kind.WORD) || lexer.peek().isIri()) {
                lexer.next();
            }
            if (lexer.at("(")) {
                parenthesized();
            }
        } else {
            clausePart();
        }
        return false;
    }

    /** Reads an expression in parentheses, and tells whether they were closed. */
    private boolean parenthesized() {
        int open = 0;
        do {
            open += lexer.at("(") ? 1 : lexer.at(")") ? -1 : 0;
            clausePart();
        } while (open > 0 && !lexer.at(Token.Kind.END) && !lexer.at("}"));
        return open == 0;
    }

    /** Takes a token that is not part of a path. */
    private void token() {
        Token token = lexer.next();
        Position position = token.position();
        if (mentions != null && position != null && mentions.allowsPositions) {
            mentions.positions.add(position);
            rewrite.replace(token.start(), token.end(), " ?" + markers.position(position) + " ");
        } else if (mentions != null && token.kind() == Token.Kind.VARIABLE && mentions.depth == depth) {
            mentions.outsideGroups.add(token.name());
        } else if (!Slips.fix(token).isEmpty()) {
            throw source.error(token.start(), "did not expect " + token.describe(), Slips.fix(token));
        }
    }

    private boolean positionsAreTerms() {
        return mentions != null && mentions.allowsPositions;
    }

    private boolean startsTerm() {
        Token token = lexer.peek();
        return switch (token.kind()) {
            case IRI, PREFIXED_NAME, VARIABLE, BLANK_NODE, STRING, NUMBER -> true;
            case WORD -> token.is("true") || token.is("false") || (positionsAreTerms() && token.position() != null);
            default -> token.is("(") || token.is("[") || token.is("<<");
        };
    }

    private void term(boolean isSubject) {
        int start = lexer.peek().start();
        if (lexer.at("[") || lexer.at("(") || lexer.at("<<")) {
            descend();
            Token open = lexer.next();
            if (open.is("[")) {
                properties(open);
            }
            while (!open.is("[") && (startsTerm() || lexer.peek().isIri())) {
                term(false);
            }
            lexer.accept(open.is("[") ? "]" : open.is("(") ? ")" : ">>");
            ascend();
        } else if (lexer.at(Token.Kind.STRING)) {
            int end = lexer.next().end();
            // After a subject, a name that stands apart is a path, not a language tag.
            boolean tagged =
                    lexer.at(Token.Kind.AT_NAME) && (!isSubject || lexer.peek().start() == end);
            if (tagged || lexer.accept("^^")) {
                lexer.next();
            }
        } else {
            token();
        }
        outline.add(Outline.Kind.TERM, start, lexer.previousEnd());
    }

    private void properties(Token subject) {
        do {
            if (PathParser.canStart(lexer.peek())) {
                int start = lexer.peek().start();
                verb(subject);
                outline.add(Outline.Kind.VERB, start, lexer.previousEnd());
                do {
                    if (startsTerm()) {
                        term(false);
                    }
                } while (lexer.accept(","));
            }
        } while (lexer.accept(";"));
    }

    private void verb(Token subject) {
        Token first = lexer.peek();
        boolean isTerm = first.kind() == Token.Kind.VARIABLE
                || (first.isIri() && !first.text().equals("A"));
        if ((isTerm && !PathParser.continues(lexer.peekSecond(), positionsAreTerms()))
                || (positionsAreTerms() && first.position() != null)) {
            token();
        } else if (inTemplate) {
            throw source.error(
                    first.start(),
                    "a path cannot stand in a template",
                    "Match the path in the WHERE clause, and write a single predicate here.");
        } else if (onWeb || outline.records() || !Skips.plainPath(lexer, subject)) {
            int index = lift(null);
            rewrite.replace(first.start(), lexer.previousEnd(), () -> predicateFor(index));
            requireObject();
        }
    }

    private int lift(@Nullable Shortest shortest) {
        int start = lexer.peek().start();
        return findings.addPath(path(), scope, shortest, start, lexer.previousEnd());
    }

    private Path path() {
        PathParser parser = new PathParser(source, lexer, prologue, this, positionsAreTerms());
        Path path = parser.parse();
        findings.extended |= parser.isExtended();
        return path;
    }

    private String predicateFor(int index) {
        return mention(findings.variablesOf(index), " ; ") + " ?" + markers.path(index) + " ";
    }

    private String mention(Collection<String> variables, String after) {
        return variables.isEmpty() ? "" : " ?" + markers.mention() + " ?" + String.join(", ?", variables) + after;
    }

    private void requireObject() {
        if (!startsTerm()) {
            throw lexer.unexpected("an operator or the object of the path");
        }
    }

    private void definition(boolean afterTriples) {
        int start = lexer.next().start();
        Token name = lexer.expect(Token.Kind.AT_NAME, "a name, as in PATH @name AS (...)");
        lexer.expect("AS", "after the name");
        lexer.expect("(", "around the definition");
        Mentions outer = mentions;
        mentions = null;
        Path body = path();
        mentions = outer;
        lexer.expect(")", "to close the definition");
        lexer.accept(".");
        findings.define(name, body, scope);
        rewrite.replace(start, lexer.previousEnd(), afterTriples ? " . " : " ");
    }

    private void shortest(boolean afterTriples) {
        int start = lexer.next().start();
        rewrite.replace(start, lexer.expect("{", "after SHORTEST").end(), afterTriples ? " . " : " ");
        if (!startsTerm()) {
            throw lexer.unexpected("the start of the path");
        }
        term(true);
        int pathStart = lexer.peek().start();
        Path path = path();
        int pathEnd = lexer.previousEnd();
        int[] index = new int[1];
        rewrite.replace(pathStart, pathEnd, () -> predicateFor(index[0]));
        requireObject();
        term(false);
        int tail = lexer.previousEnd();
        lexer.accept(".");
        lexer.expect("}", "because SHORTEST holds one path pattern");
        Shortest clauses = ShortestParser.parse(source, lexer);
        lexer.accept(".");
        index[0] = findings.addPath(path, scope, clauses, pathStart, pathEnd);
        findings.extended = true;
        rewrite.replace(tail, lexer.previousEnd(), " ;" + mention(clauses.variables(), " . "));
    }

    private void service() {
        lexer.next();
        lexer.accept("SILENT");
        Token target = lexer.peek();
        boolean isWeb = (target.kind() == Token.Kind.IRI
                        || (target.kind() == Token.Kind.PREFIXED_NAME && prologue.knows(target)))
                && prologue.iri(target).stringValue().equals(LiftedQuery.WEB_SERVICE);
        token();
        findings.extended |= isWeb;
        if (!lexer.at("{")) {
            return;
        }
        boolean wasOnWeb = onWeb;
        onWeb = isWeb;
        if (isWeb) {
            group();
        } else {
            remoteGroup();
        }
        onWeb = wasOnWeb;
    }

    /** A remote service gets its pattern as the user wrote it. The host only needs to see the variables. */
    private void remoteGroup() {
        Rewrite outer = rewrite;
        boolean wasExtended = findings.extended;
        int start = lexer.peek().start();
        rewrite = new Rewrite(source, start);
        findings.extended = false;
        group();
        rewrite = outer;
        int end = lexer.previousEnd();
        if (findings.extended) {
            String marker = " ?" + markers.service(findings.services.size());
            findings.services.add(source.original(start, end));
            Set<String> variables =
                    tokensBetween(start, end, Token.Kind.VARIABLE, Token::name).keySet();
            rewrite.replace(start, end, "{ []" + marker + " [] ;" + mention(variables, "") + " }");
        }
        findings.extended |= wasExtended;
    }

    @Override
    public TripleTest condition() {
        if (!lexer.at("(")) {
            throw lexer.unexpected("'(' after T");
        } else if (lexer.peekSecond().is(")")) {
            lexer.next();
            throw lexer.unexpected("an expression, as in T(_o > 1)");
        }
        return embedded(
                true,
                "",
                (text, found, references) -> new TripleTest.Condition(
                        text.substring(1, text.length() - 1),
                        Set.copyOf(found.positions),
                        Collections.unmodifiableSet(found.outsideGroups),
                        references));
    }

    @Override
    public TripleTest constraint(Position position, Token variable, boolean exported) {
        if (!lexer.at("{")) {
            throw lexer.unexpected("a pattern in braces");
        }
        return embedded(
                false,
                "EXISTS ",
                (text, found, references) ->
                        new TripleTest.Constraint(position, variable.name(), text, exported, references));
    }

    /** Makes the test from what its SPARQL turned out to hold. */
    private interface TestMaker {
        TripleTest make(String text, Mentions mentions, Set<String> references);
    }

    private TripleTest embedded(boolean isExpression, String keyword, TestMaker maker) {
        Rewrite outerRewrite = rewrite;
        Mentions outerMentions = mentions;
        int references = findings.referenceCount();
        int start = lexer.peek().start();
        descend();
        Mentions found = new Mentions(depth, isExpression);
        mentions = found;
        rewrite = new Rewrite(source, start);
        boolean closed = isExpression ? parenthesized() : group();
        ascend();
        int end = lexer.previousEnd();
        if (!closed) {
            throw source.error(start, "this " + source.text().charAt(start) + " is never closed");
        }
        StringBuilder declarations = new StringBuilder();
        for (String prefix : tokensBetween(start, end, Token.Kind.PREFIXED_NAME, Prologue::prefixOf)
                .keySet()) {
            if (prologue.declares(prefix)) {
                declarations.append(
                        "PREFIX " + prefix + ": <" + prologue.prefixes().get(prefix) + "> ");
            }
        }
        rewrite.close(end, declarations + "ASK { FILTER " + keyword, " }");
        TripleTest test = maker.make(source.original(start, end), found, findings.referencesSince(references));
        outline.addTest(test, start, end);
        findings.fragments.put(
                test,
                new Fragment(rewrite, prologue.base(), tokensBetween(start, end, Token.Kind.VARIABLE, Token::name)));
        rewrite = outerRewrite;
        mentions = outerMentions;
        return test;
    }

    private Map<String, Token> tokensBetween(int start, int end, Token.Kind kind, Function<Token, String> key) {
        Map<String, Token> tokens = new LinkedHashMap<>();
        Lexer again = new Lexer(source, prologue, start);
        while (again.peek().start() < end) {
            Token token = again.next();
            if (token.kind() == kind) {
                tokens.putIfAbsent(key.apply(token), token);
            }
        }
        return tokens;
    }

    @Override
    public void reference(Token name) {
        findings.addReference(name, scope);
    }

    @Override
    public void descend() {
        if (++depth > SyntaxLimits.NESTING) {
            throw source.tooLarge(lexer.peek().start(), "the nesting here", SyntaxLimits.NESTING);
        }
    }

    @Override
    public void ascend() {
        depth--;
    }
}
