package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.syntax.LiftedPath;
import io.github.rdf4jepp.internal.syntax.Outline;
import io.github.rdf4jepp.internal.syntax.Token;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** SPARQL's variables in scope, as the user wrote the query. */
final class InScope {
    private final OutlinedQuery query;
    private final Set<String> names = new LinkedHashSet<>();

    private InScope(OutlinedQuery query) {
        this.query = query;
    }

    /** The names that some elements of a group put in scope, in order. */
    static Set<String> of(OutlinedQuery query, List<OutlinedQuery.Piece> elements) {
        InScope scope = new InScope(query);
        scope.elements(elements);
        return scope.names;
    }

    /** The names that {@code *} stands for in a query or sub-select. */
    static Set<String> ofStar(OutlinedQuery query, List<OutlinedQuery.Piece> clauses) {
        InScope scope = new InScope(query);
        scope.star(clauses);
        return scope.names;
    }

    /** The index of the {@code WHERE} clause's group among the clauses of a query, or -1. */
    static int whereIndex(List<OutlinedQuery.Piece> clauses) {
        for (int i = 1; i < clauses.size(); i++) {
            OutlinedQuery.Piece before = clauses.get(i - 1);
            if (clauses.get(i).is(Outline.Kind.GROUP) && !before.is("EXISTS") && !before.is("CONSTRUCT")) {
                return i;
            }
        }
        return -1;
    }

    private void star(List<OutlinedQuery.Piece> clauses) {
        int where = whereIndex(clauses);
        if (where >= 0) {
            group(clauses.get(where).asPart());
            int values = where;
            while (values < clauses.size() && !clauses.get(values).is("VALUES")) {
                values++;
            }
            elements(clauses.subList(values, clauses.size()));
        }
    }

    private void group(Outline.Part group) {
        List<OutlinedQuery.Piece> pieces = query.pieces(group);
        if (!pieces.get(1).is("SELECT")) {
            elements(pieces);
            return;
        }
        int depth = 0;
        for (int i = 2; i < whereIndex(pieces); i++) {
            OutlinedQuery.Piece piece = pieces.get(i);
            depth += piece.is("(") ? 1 : piece.is(")") ? -1 : 0;
            if (piece.is("*") && depth == 0) {
                star(pieces);
            } else if (piece.isVariable() && (depth == 0 || pieces.get(i - 1).is("AS"))) {
                names.add(piece.token().name());
            }
        }
    }

    private void elements(List<OutlinedQuery.Piece> pieces) {
        boolean inValues = false;
        OutlinedQuery.Piece before = null;
        for (OutlinedQuery.Piece piece : pieces) {
            inValues = piece.is("VALUES") || (inValues && !piece.is("{"));
            boolean hidden = before != null && (before.is("EXISTS") || before.is("MINUS"));
            boolean introduced = before != null && (before.is("AS") || before.is("GRAPH"));
            if (piece.isVariable() && (inValues || introduced)) {
                names.add(piece.token().name());
            } else if (piece.is(Outline.Kind.GROUP) && !hidden) {
                group(piece.asPart());
            } else if (piece.is(Outline.Kind.TRIPLES)) {
                triples(piece.asPart());
            } else if (piece.is(Outline.Kind.SERVICE)) {
                elements(query.pieces(piece.asPart()));
            }
            before = piece;
        }
    }

    private void triples(Outline.Part part) {
        LiftedPath path = part.kind() == Outline.Kind.VERB ? query.path(part) : null;
        Token first = query.first(part);
        if (path != null) {
            names.addAll(path.grammar().variables(path.path()).keySet());
        } else if (part.children().isEmpty() && first.kind() == Token.Kind.VARIABLE) {
            names.add(first.name());
        } else {
            part.children().forEach(this::triples);
        }
    }
}
