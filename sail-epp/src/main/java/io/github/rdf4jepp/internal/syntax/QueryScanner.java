package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.path.Walks;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows SPARQL's structure just far enough to know where a path may stand, and lifts each one out. It passes over
 * whatever else it does not understand, because the host's parser judges that.
 */
final class QueryScanner implements PathParser.Surroundings {
    private final ScopeMarks marks;
    private final Source source;
    private final Prologue prologue;
    private final Lexer lexer;
    private final Findings findings;
    private final Markers markers;
    private final Outline outline;
    private Rewrite rewrite;
    private Scope scope = new Scope(null);
    private @Nullable TestMentions mentions;
    private int depth;
    private int subqueries;
    private boolean inTemplate;
    /** On the Web even a plain path is lifted, so that a refusal can name its steps as they were written. */
    private boolean onWeb;

    QueryScanner(Source source, Prologue prologue) {
        this(source, prologue, Outline.NONE);
    }

    QueryScanner(Source source, Prologue prologue, Outline outline) {
        this.outline = outline;
        this.source = source;
        this.prologue = prologue;
        this.lexer = new Lexer(source, prologue);
        this.findings = new Findings(source, prologue.base());
        this.markers = findings.markers;
        this.marks = new ScopeMarks(source, prologue, markers);
        this.rewrite = new Rewrite(source, 0, findings.corrections);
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

    /** If there is a variable for the total, the cost follows the path. */
    LiftedQuery lonePath(@Nullable String total) {
        while (lexer.at("PATH") || prologue.readDeclaration(lexer)) {
            if (lexer.at("PATH")) {
                definition(false);
            }
        }
        lift(() -> total == null ? null : clauseParser().loneCost(total));
        lexer.expect(Token.Kind.END, total == null ? "an operator or the end of the path" : "the end of the cost");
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
        } else if (lexer.accept("VALUES") || lexer.accept("BINDINGS")) {
            Skips.braces(lexer);
        } else if (lexer.accept("SELECT")) {
            projection();
        } else if (lexer.at("EXISTS") && lexer.peekSecond().is("{") && liftsPatterns()) {
            lexer.next();
            liftedGroup();
        } else {
            token();
        }
    }

    private void projection() {
        if (!lexer.accept("DISTINCT")) {
            lexer.accept("REDUCED");
        }
        ScopeMarks.Marks wildcard = lexer.accept("*") ? marks.wildcard(lexer.previousEnd()) : null;
        while (wildcard != null && !lexer.at("{") && !lexer.at("}") && !lexer.at(Token.Kind.END)) {
            token();
        }
        if (wildcard != null && lexer.at("{")) {
            markedGroup(lexer.peek().start(), wildcard, false);
        }
    }

    private boolean liftsPatterns() {
        return marks.mayAssign() && !outline.records();
    }

    /** Reads a group that the host will parse on its own, and tells whether it was closed. */
    private boolean liftedGroup() {
        Rewrite outer = rewrite;
        int start = lexer.peek().start();
        rewrite = new Rewrite(source, start, findings.corrections);
        boolean isClosed = group();
        if (isClosed) {
            outer.replace(start, lexer.previousEnd(), "{ [] ?" + markers.pattern(findings.patterns.size()) + " [] }");
            findings.patterns.add(since(start).fragment(rewrite, "EXISTS "));
        }
        rewrite = outer;
        return isClosed;
    }

    private void graph() {
        Token name = lexer.peek();
        boolean isMarked = lexer.peekSecond().is("{") && !inTemplate;
        boolean isReplaced = isMarked && name.kind() == Token.Kind.VARIABLE && marks.mayAssign();
        token();
        if (isReplaced) {
            rewrite.replace(name.start(), name.end(), "?" + markers.graphAlias());
        }
        if (isMarked) {
            markedGroup(lexer.peek().start(), marks.graph(isReplaced ? name : null), false);
        }
    }

    /** Reads a group, and tells whether it was closed. */
    private boolean group() {
        descend();
        int start = lexer.next().start();
        Scope outer = scope;
        scope = new Scope(outer);
        boolean subquery = lexer.at("SELECT");
        subqueries += subquery ? 1 : 0;
        boolean afterTriples = false;
        while (!lexer.at(Token.Kind.END) && !lexer.at("}")) {
            if (subquery) {
                clausePart();
            } else {
                afterTriples = element(afterTriples);
            }
        }
        subqueries -= subquery ? 1 : 0;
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
        } else if (WalksParser.begins(lexer) && !inTemplate) {
            walks(afterTriples);
            outline.add(Outline.Kind.WALKS, start, lexer.previousEnd());
        } else if (lexer.at("SERVICE")) {
            service();
            outline.add(Outline.Kind.SERVICE, start, lexer.previousEnd());
        } else if (lexer.accept("GRAPH")) {
            graph();
        } else if ((lexer.at("OPTIONAL") || lexer.at("MINUS"))
                && lexer.peekSecond().is("{")
                && !inTemplate) {
            boolean isHidden = lexer.at("MINUS") && subqueries > 0 && liftsPatterns();
            markedGroup(lexer.next().start(), marks.dependent(), isHidden);
        } else if (lexer.accept("FILTER") || lexer.accept("BIND")) {
            Skips.functionName(lexer);
            if (lexer.at("(")) {
                parenthesized();
            }
        } else {
            clausePart();
        }
        return false;
    }

    private void markedGroup(int start, ScopeMarks.Marks around, boolean isLifted) {
        rewrite.replace(start, start, around.before());
        if (isLifted ? liftedGroup() : group()) {
            rewrite.replace(lexer.previousEnd(), lexer.previousEnd(), around.after());
        }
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
        return lexer.peek().startsTerm(positionsAreTerms());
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
            if (open.is("<<")) {
                reifier();
            }
            lexer.accept(open.is("[") ? "]" : open.is("(") ? ")" : ">>");
            ascend();
        } else if (lexer.at(Token.Kind.STRING)) {
            Skips.literal(lexer, isSubject);
        } else {
            token();
        }
        outline.add(Outline.Kind.TERM, start, lexer.previousEnd());
    }

    private void properties(Token subject) {
        do {
            if (PathParser.canStart(lexer.peek())) {
                int start = lexer.peek().start();
                boolean isPath = verb(subject);
                outline.add(Outline.Kind.VERB, start, lexer.previousEnd());
                do {
                    if (startsTerm()) {
                        term(false);
                        annotations(isPath);
                    }
                } while (lexer.accept(","));
            }
        } while (lexer.accept(";"));
    }

    /** SPARQL 1.2's, after an object. The host would take a path's marker for a predicate, and accept them there. */
    private void annotations(boolean afterPath) {
        while (lexer.at("~") || lexer.at("{|")) {
            Token first = lexer.peek();
            if (afterPath) {
                throw source.error(first.start(), first.describe() + " can follow a single triple, but not a path");
            } else if (lexer.accept("{|")) {
                descend();
                properties(first);
                lexer.accept("|}");
                ascend();
            } else {
                reifier();
            }
            outline.add(Outline.Kind.TERM, first.start(), lexer.previousEnd());
        }
    }

    private void reifier() {
        if (lexer.accept("~") && startsTerm()) {
            term(false);
        }
    }

    /** Reads a predicate or a path, and tells whether it was a path. */
    private boolean verb(Token subject) {
        Token first = lexer.peek();
        boolean isTerm = first.kind() == Token.Kind.VARIABLE
                || (first.isIri() && !first.text().equals("A"));
        if ((isTerm && !PathParser.continues(lexer.peekSecond(), positionsAreTerms()))
                || (positionsAreTerms() && first.position() != null)) {
            token();
            return false;
        } else if (inTemplate) {
            throw source.error(
                    first.start(),
                    "a path cannot stand in a template",
                    "Match the path in the WHERE clause, and write a single predicate here.");
        } else if (onWeb || outline.records() || !Skips.plainPath(lexer, subject)) {
            int index = lift(() -> null);
            rewrite.replace(first.start(), lexer.previousEnd(), () -> predicateFor(index));
            requireObject();
        }
        return true;
    }

    private int lift(Supplier<@Nullable Walks> clauses) {
        int start = lexer.peek().start();
        Path path = path();
        int end = lexer.previousEnd();
        return findings.addPath(path, scope, clauses.get(), start, end);
    }

    private Path path() {
        PathParser parser = new PathParser(source, lexer, prologue, this, positionsAreTerms());
        Path path = parser.parse();
        findings.extended |= parser.isExtended();
        return path;
    }

    private String predicateFor(int index) {
        return markers.mentioning(findings.variablesOf(index), " ; ") + " ?" + markers.path(index) + " ";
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
        TestMentions outer = mentions;
        mentions = null;
        Path body = path();
        mentions = outer;
        lexer.expect(")", "to close the definition");
        lexer.accept(".");
        findings.define(name, body, scope);
        rewrite.replace(start, lexer.previousEnd(), afterTriples ? " . " : " ");
    }

    private void walks(boolean afterTriples) {
        int start = lexer.peek().start();
        WalksParser parser = new WalksParser(source, lexer);
        rewrite.replace(start, lexer.previousEnd(), afterTriples ? " . " : " ");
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
        Walks clauses = parser.clauses(clauseParser());
        findings.checkLater(scope, grammar -> parser.requireEnd(clauses, path, grammar));
        index[0] = findings.addPath(path, scope, clauses, pathStart, pathEnd);
        findings.extended = true;
        rewrite.replace(tail, lexer.previousEnd(), " ;" + markers.mentioning(clauses.variables(), "") + " . ");
    }

    private void service() {
        lexer.next();
        lexer.accept("SILENT");
        boolean isWeb = prologue.names(lexer.peek(), LiftedQuery.WEB_SERVICE);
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
        rewrite = new Rewrite(source, start, findings.corrections);
        findings.extended = false;
        group();
        Rewrite marked = rewrite;
        rewrite = outer;
        int end = lexer.previousEnd();
        findings.extended |= ExpressionCorrector.needsOwnFunction(new Lexer(source, prologue, start), end);
        // Without the edits, which must not reach the service, the host refuses some standard patterns too.
        if (findings.extended || (marked.hasOwnEdits() && !outline.records())) {
            String marker = "{ [] ?" + markers.service(findings.services.size()) + " [] ";
            findings.services.add(source.original(start, end));
            rewrite.replace(start, end, () -> marker + marked.part(start, end).text() + " }");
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
        return embedded(true, true, TestMentions::condition);
    }

    @Override
    public TripleTest constraint(Position position, Token variable, boolean exported) {
        if (!lexer.at("{")) {
            throw lexer.unexpected("a pattern in braces");
        }
        return embedded(
                false,
                false,
                (found, text, references) ->
                        new TripleTest.Constraint(position, variable.name(), text, exported, references));
    }

    private ClauseParser clauseParser() {
        return new ClauseParser(source, prologue, lexer, () -> embedded(false, true, TestMentions::cost));
    }

    private <T extends TripleTest> T embedded(
            boolean isExpression, boolean allowsPositions, TestMentions.Maker<T> maker) {
        Rewrite outerRewrite = rewrite;
        TestMentions outerMentions = mentions;
        int references = findings.referenceCount();
        int start = lexer.peek().start();
        descend();
        TestMentions found = new TestMentions(depth, allowsPositions);
        mentions = found;
        rewrite = new Rewrite(source, start, findings.corrections);
        boolean closed = isExpression ? parenthesized() : group();
        ascend();
        int end = lexer.previousEnd();
        if (!closed) {
            throw source.error(start, "this " + source.text().charAt(start) + " is never closed");
        }
        T test = maker.make(found, source.original(start, end), findings.referencesSince(references));
        outline.addTest(test, start, end);
        findings.fragments.put(test, since(start).fragment(rewrite, isExpression ? "" : "EXISTS "));
        rewrite = outerRewrite;
        mentions = outerMentions;
        return test;
    }

    private Excerpt since(int start) {
        return new Excerpt(source, prologue, start, lexer.previousEnd());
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
