package io.github.rdf4jepp.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.query.MalformedQueryException;

/** A stretch of the user's text with some parts replaced, for the host's parser, and the way back for its errors. */
public final class Rewrite {
    private static final Pattern HOST_POSITION = Pattern.compile("at line (\\d{1,9}), column (\\d{1,9})");
    private static final Pattern HOST_PREFIX_ERROR = Pattern.compile("QName '(.*)' uses an undefined prefix");

    private final Source source;
    private final int start;
    private final List<Edit> edits = new ArrayList<>();
    private int end;

    private record Edit(int start, int end, Supplier<String> replacement) {}

    Rewrite(Source source, int start) {
        this.source = source;
        this.start = start;
        this.end = source.text().length();
    }

    /** The text for the host. */
    public String text() {
        StringBuilder text = new StringBuilder();
        int at = start;
        for (Edit edit : edits) {
            text.append(source.original(at, edit.start)).append(edit.replacement.get());
            at = edit.end;
        }
        return text.append(source.original(at, end)).toString();
    }

    /** The host's complaint about {@link #text}, restated for the text that the user wrote. */
    public MalformedQueryException restate(MalformedQueryException hostError) {
        String message = String.valueOf(hostError.getMessage());
        Matcher prefix = HOST_PREFIX_ERROR.matcher(message);
        Matcher position = HOST_POSITION.matcher(message);
        Prologue prologue = new Prologue(source, null, Map.of());
        Lexer lexer = new Lexer(source, prologue);
        if (prefix.find()) {
            lexer.rewind(start);
            return undeclared(prefix.group(1), lexer, hostError);
        } else if (position.find()) {
            int offset = sourceOffset(Integer.parseInt(position.group(1)), Integer.parseInt(position.group(2)));
            lexer.rewind(start);
            // The host points after a word that it does not know, or at the last token if the text ends too soon.
            int slack = message.contains("Lexical error") && !message.contains("after : \"\"") ? 1 : 0;
            boolean endedTooSoon = message.contains("Encountered \"<EOF>\"");
            while (!lexer.at(Token.Kind.END) && (endedTooSoon || lexer.peek().end() + slack <= offset)) {
                lexer.next();
            }
            Token token = lexer.peek();
            String fix = Slips.fix(token);
            return source.error(
                    token.start(), "did not expect " + token.describe(), fix.isEmpty() ? hint(message) : fix);
        }
        return hostError;
    }

    boolean isEdited() {
        return !edits.isEmpty();
    }

    /** Edits come in the order of the text. */
    void replace(int from, int to, String replacement) {
        replace(from, to, () -> replacement);
    }

    /** An edit whose text is known only when the whole query is read. */
    void replace(int from, int to, Supplier<String> replacement) {
        edits.add(new Edit(from, to, replacement));
    }

    /** Ends the stretch, and puts text around it. */
    void close(int at, String before, String after) {
        end = at;
        edits.add(0, new Edit(start, start, () -> before));
        edits.add(new Edit(at, at, () -> after));
    }

    /** In an update, the host forgets earlier prefixes at each operation that declares some, so this does too. */
    private MalformedQueryException undeclared(String name, Lexer lexer, MalformedQueryException hostError) {
        Prologue latest = new Prologue(source, null, Map.of());
        while (!lexer.at(Token.Kind.END)) {
            if (!latest.readDeclaration(lexer)) {
                Token token = lexer.next();
                if (token.kind() == Token.Kind.PREFIXED_NAME && token.text().equals(name) && !latest.knows(token)) {
                    return latest.undeclared(token);
                } else if (token.is(";") && lexer.at("PREFIX")) {
                    latest = new Prologue(source, null, Map.of());
                }
            }
        }
        return hostError;
    }

    private static String hint(String hostMessage) {
        int list = hostMessage.indexOf("Was expecting");
        if (list < 0) {
            return "";
        }
        List<String> expected = hostMessage
                .substring(list)
                .lines()
                .skip(1)
                .map(line -> line.replace("...", "").strip())
                .filter(line -> !line.isEmpty())
                .distinct()
                .toList();
        return expected.isEmpty() || expected.size() > 12 ? "" : "Expected " + String.join(" or ", expected) + ".";
    }

    private int sourceOffset(int line, int column) {
        String text = text();
        int remaining = 0;
        for (int at = 0, seen = 1; at < text.length() && seen < line; at++) {
            if (Source.endsLine(text, at)) {
                seen++;
                remaining = at + 1;
            }
        }
        remaining += Math.max(0, column - 1);
        int at = start;
        for (Edit edit : edits) {
            int kept = source.original(at, edit.start).length();
            int length = kept + edit.replacement.get().length();
            if (remaining < length) {
                return Math.min(at + remaining, edit.start);
            }
            remaining -= length;
            at = edit.end;
        }
        return Math.min(at + remaining, end);
    }
}
