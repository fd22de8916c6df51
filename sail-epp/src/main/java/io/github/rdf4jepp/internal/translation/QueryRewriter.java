package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.syntax.LiftedQuery;
import io.github.rdf4jepp.internal.syntax.Outline;
import io.github.rdf4jepp.internal.syntax.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Copies the user's text, with translations in place of the triple patterns that need one. */
final class QueryRewriter {
    final OutlinedQuery query;
    final Target target;
    final Names names;

    /** Whether anything had to be translated. */
    boolean changed;

    QueryRewriter(OutlinedQuery query, Target target) {
        this.query = query;
        this.target = target;
        this.names = new Names(query.source.text(), query.prologue.prefixes());
    }

    String copy(Outline.Part part, Place place) {
        List<OutlinedQuery.Piece> pieces = query.pieces(part);
        boolean isForm = part.start() == query.formStart;
        boolean selects = isForm || (pieces.size() > 1 && pieces.get(1).is("SELECT"));
        if (selects && !isForm && (place.inExists() || place.inGraph())) {
            target.avoid("a sub-select inside EXISTS or GRAPH");
        }
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            try {
                texts.add(text(pieces, i, selects ? place.select() : place));
            } catch (Refusal refusal) {
                throw refusal.at(query.source, pieces.get(i).token().start());
            }
        }
        if (selects && changed && names.hasMadeVariables()) {
            hideGeneratedVariables(pieces, texts, place, isForm);
        }
        return join(part, pieces, texts);
    }

    /** Keeps the user's spacing and comments, but gives a translation of several lines its own. */
    private String join(Outline.Part part, List<OutlinedQuery.Piece> pieces, List<String> texts) {
        StringBuilder text = new StringBuilder();
        int at = part.start();
        boolean afterLines = false;
        for (int i = 0; i < pieces.size(); i++) {
            OutlinedQuery.Piece piece = pieces.get(i);
            int start = piece.token().start();
            String gap = query.source.original(at, start);
            at = piece.end();
            // A translation ends with its own dot.
            if (piece.is(".")
                    && pieces.get(i - 1).is(Outline.Kind.TRIPLES)
                    && isClosed(texts.get(i - 1), pieces.get(i - 1))) {
                text.append(gap.isBlank() ? "" : gap);
                continue;
            }
            boolean isLines = piece.is(Outline.Kind.TRIPLES) && texts.get(i).indexOf(Pattern.BREAK) >= 0;
            if ((isLines || afterLines) && gap.isBlank() && !gap.contains("\n")) {
                String indentation = query.indentationAt(start);
                gap = Pattern.BREAK
                        + (piece.is("}")
                                ? indentation.substring(0, Math.max(0, indentation.length() - 2))
                                : indentation);
            }
            text.append(gap).append(texts.get(i));
            afterLines = isLines;
        }
        return text.append(query.source.original(at, part.end())).toString();
    }

    private boolean isClosed(String text, OutlinedQuery.Piece triples) {
        return !text.equals(query.original(triples.asPart()));
    }

    private String text(List<OutlinedQuery.Piece> pieces, int index, Place place) {
        OutlinedQuery.Piece piece = pieces.get(index);
        if (piece.part() == null) {
            return token(piece.token(), place);
        }
        Outline.Part part = piece.asPart();
        List<OutlinedQuery.Piece> before = pieces.subList(0, index);
        return switch (part.kind()) {
            case TRIPLES -> new TriplesRewriter(this, place, before).rewrite(part);
            case DEFINITION -> {
                changed = true;
                OutlinedQuery.Piece last = pieces.get(index - 1);
                boolean open = last.is(Outline.Kind.TRIPLES) && !isClosed(text(pieces, index - 1, place), last);
                yield open ? "." : "";
            }
            case WALKS -> throw new Refusal("standard SPARQL cannot measure or list the walks of " + selector(part));
            case SERVICE -> service(part, place);
            default -> pieces.get(index - 1).is("CONSTRUCT") ? query.original(part) : group(part, pieces, index, place);
        };
    }

    private String selector(Outline.Part walks) {
        return query.tokens(walks).stream()
                .takeWhile(token -> !token.is("{"))
                .map(token -> token.text().toUpperCase(Locale.ROOT))
                .collect(Collectors.joining(" "));
    }

    private String token(Token token, Place place) {
        if ((token.is("FROM") || token.is("GRAPH")) && target.usesPhi()) {
            throw new Refusal("reasoning reads the schema from every graph, and " + token.text()
                    + " hides the others from a standard query");
        }
        Term renamed = token.kind() == Token.Kind.VARIABLE || token.position() != null
                ? place.renamed().get(Place.key(token))
                : null;
        return renamed == null ? query.source.original(token.start(), token.end()) : renamed.text();
    }

    private String group(Outline.Part group, List<OutlinedQuery.Piece> pieces, int index, Place place) {
        OutlinedQuery.Piece before = pieces.get(index - 1);
        if (before.is("EXISTS")) {
            return copy(group, place.seeing(InScope.of(query, pieces)).exists());
        } else if (before.is("OPTIONAL")) {
            return copy(group, place.nested().seeing(InScope.of(query, pieces.subList(0, index))));
        }
        boolean inGraph = index > 1 && pieces.get(index - 2).is("GRAPH");
        return copy(group, inGraph ? place.nested().graph() : place.nested());
    }

    private String service(Outline.Part service, Place place) {
        target.avoid("SERVICE");
        Token name = query.tokens(service).stream()
                .filter(token -> token.kind() != Token.Kind.WORD)
                .findFirst()
                .orElseThrow();
        if (name.isIri() && query.prologue.iri(name).stringValue().equals(LiftedQuery.WEB_SERVICE)) {
            throw new Refusal("standard SPARQL cannot look IRIs up on the Web");
        } else if (service.children().stream().map(query::original).anyMatch(query.lifted.services()::contains)) {
            throw new Refusal("a SERVICE gets its pattern as it is written, and this one is not standard");
        }
        StringBuilder text = new StringBuilder();
        int at = service.start();
        for (Token token : query.tokens(service)) {
            boolean ownDataset = token.is("GRAPH");
            text.append(query.source.original(at, token.start()))
                    .append(ownDataset ? token.text() : token(token, place));
            at = token.end();
        }
        return text.toString();
    }

    /** Spells out each {@code *} that would take in a generated variable. */
    private void hideGeneratedVariables(
            List<OutlinedQuery.Piece> clauses, List<String> texts, Place place, boolean isForm) {
        int where = InScope.whereIndex(clauses);
        for (int i = 1; i < clauses.size() && where >= 0; i++) {
            OutlinedQuery.Piece before = clauses.get(i - 1);
            boolean counted = i > 1 && clauses.get(i - 2).is("(");
            if (!clauses.get(i).is("*")
                    || !(before.is("SELECT")
                            || before.is("DESCRIBE")
                            || before.is("DISTINCT")
                            || before.is("REDUCED"))) {
                continue;
            }
            String columns = InScope.ofStar(query, clauses).stream()
                    .map(name -> place.variable(name).text())
                    .collect(Collectors.joining(" "));
            if (columns.isEmpty() && isForm && !counted) {
                throw new Refusal(
                                "* stands for no variable here, and standard SPARQL cannot then hide the generated ones."
                                        + " Use ASK or COUNT(*)")
                        .at(query.source, clauses.get(i).token().start());
            }
            columns = columns.isEmpty() ? names.fresh().text() : columns;
            texts.set(counted ? where : i, counted ? "{ SELECT " + columns + " " + texts.get(where) + " }" : columns);
        }
    }
}
