package io.github.rdf4jepp.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Cuts a request into its operations, and notices where the host would lose track of their declarations. */
final class OperationReader {
    private static final List<String> QUERY_FORMS = List.of("SELECT", "ASK", "CONSTRUCT", "DESCRIBE");

    private final Prologue prologue;
    private final Lexer lexer;
    private final Corrections corrections;
    private List<Token> tokens = List.of();
    private Map<String, String> prefixes = Map.of();
    /** The host knows only the prefixes of the last operation that declared any. */
    private Set<String> knownToHost = Set.of();

    private boolean followsDeleteData;
    private boolean misleadsHost;

    OperationReader(Prologue prologue, Lexer lexer, Corrections corrections) {

        this.prologue = prologue;
        this.lexer = lexer;
        this.corrections = corrections;
    }

    /** Reads up to the semicolon after the next operation. */
    OperationText read() {
        int start = lexer.previousEnd();
        declarations();
        Map<String, String> inForce = prefixes;
        String base = prologue.base();
        Rewrite.Edit declarations = new Rewrite.Edit(start, lexer.previousEnd(), () -> {
            StringBuilder text = new StringBuilder(base == null ? "" : "BASE <" + base + "> ");
            inForce.forEach((prefix, namespace) -> text.append("PREFIX " + prefix + ": <" + namespace + "> "));
            return text.toString();
        });

        tokens = new ArrayList<>();
        boolean deletes = lexer.at("DELETE");
        boolean isData = (deletes || lexer.at("INSERT")) && lexer.peekSecond().is("DATA");
        DataCorrector data = new DataCorrector(corrections);
        boolean hasUsing = false;
        int depth = 0;
        while (!lexer.at(Token.Kind.END) && (depth > 0 || !lexer.at(";"))) {
            Token token = lexer.next();
            depth += Tokens.opens(token) ? 1 : Tokens.closes(token) ? -1 : 0;
            hasUsing |= token.is("USING");
            misleadsHost |= token.kind() == Token.Kind.PREFIXED_NAME && isForgotten(token);
            if (isData && depth > 0) {
                data.read(token, lexer.peek());
                // Once the host has read a DELETE DATA, it refuses blank nodes in all later data.
                misleadsHost |= followsDeleteData && (token.kind() == Token.Kind.BLANK_NODE || token.is("["));
            } else {
                tokens.add(token);
            }
        }
        followsDeleteData |= isData && deletes;
        return new OperationText(declarations, lexer.peek().start(), tokens.isEmpty(), hasUsing);
    }

    /** Those of the last operation, without its declarations and its block of data. */
    Tokens tokens() {
        return new Tokens(tokens);
    }

    /** Whether the host must get each operation on its own, with the declarations that are in force. */
    boolean misleadsHost() {
        return misleadsHost;
    }

    /** Stops at a malformed declaration, which the host then reports. */
    private void declarations() {
        Set<String> declared = new HashSet<>();
        boolean hasRelativePrefix = false;
        for (boolean isFirst = true; ; isFirst = false) {
            int start = lexer.previousEnd();
            boolean isBase = lexer.accept("BASE");
            Token name = !isBase && lexer.accept("PREFIX") ? lexer.next() : null;
            Token iri = lexer.peek();
            lexer.rewind(start);
            if (iri.kind() != Token.Kind.IRI || !(isBase || (name != null && isPrefix(name)))) {
                break;
            }
            prologue.readDeclaration(lexer);
            if (name == null) {
                // The host applies the first base to all declarations, and does not resolve it.
                misleadsHost |= !isFirst || !iri.text().equals("<" + prologue.base() + ">");
            } else {
                String prefix = Prologue.prefixOf(name);
                misleadsHost |= !declared.add(prefix);
                hasRelativePrefix |=
                        !iri.text().equals("<" + prologue.prefixes().get(prefix) + ">");
            }
        }
        misleadsHost |= hasRelativePrefix && QUERY_FORMS.stream().noneMatch(lexer::at);
        if (!declared.isEmpty()) {
            knownToHost = declared;
            prefixes = new LinkedHashMap<>(prologue.prefixes());
        }
    }

    private static boolean isPrefix(Token name) {
        return name.kind() == Token.Kind.PREFIXED_NAME
                && name.text().indexOf(':') == name.text().length() - 1;
    }

    private boolean isForgotten(Token name) {
        return knownToHost.size() < prefixes.size()
                && prefixes.containsKey(Prologue.prefixOf(name))
                && !knownToHost.contains(Prologue.prefixOf(name));
    }
}
