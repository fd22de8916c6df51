package io.github.rdf4jepp.internal.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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
    private final Corrections corrections;
    private int end;
    private boolean isClosed;

    record Edit(int start, int end, Supplier<String> replacement) {
        static final Comparator<Edit> IN_TEXT_ORDER =
                Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end);
    }

    Rewrite(Source source, int start, Corrections corrections) {
        this.source = source;
        this.corrections = corrections;
        this.start = start;
        this.end = source.text().length();
    }

    /** The text for the host. */
    public String text() {
        StringBuilder text = new StringBuilder();
        int at = start;
        for (Edit edit : withCorrections()) {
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
        return hasOwnEdits() || corrections.areNeeded();
    }

    boolean hasOwnEdits() {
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
        isClosed = true;
        edits.add(0, new Edit(start, start, () -> before));
        edits.add(new Edit(at, at, () -> after));
    }

    /** A part of the stretch, with the edits in it. */
    Rewrite part(int from, int to) {
        Rewrite part = new Rewrite(source, from, corrections);
        part.end = to;
        part.edits.addAll(between(edits, from, to));
        return part;
    }

    /** A correction inside replaced text belongs to another rewrite, as does one that follows a closed stretch. */
    private List<Edit> withCorrections() {
        List<Edit> all = new ArrayList<>(edits);
        all.addAll(between(corrections.edits(), start, isClosed ? end - 1 : end));
        all.sort(Edit.IN_TEXT_ORDER);
        List<Edit> outermost = new ArrayList<>();
        int at = start;
        for (Edit edit : all) {
            if (edit.start >= at) {
                outermost.add(edit);
                at = edit.end;
            }
        }
        return outermost;
    }

    /** Of edits in the order of the text, those that start at or between the offsets. */
    private static List<Edit> between(List<Edit> sorted, int from, int to) {
        return sorted.subList(firstFrom(sorted, from), firstFrom(sorted, to + 1));
    }

    private static int firstFrom(List<Edit> sorted, int offset) {
        // This key equals no edit, so the search gives the place before all that start at the offset.
        return -1 - Collections.binarySearch(sorted, new Edit(offset, -1, () -> ""), Edit.IN_TEXT_ORDER);
    }

    private MalformedQueryException undeclared(String name, Lexer lexer, MalformedQueryException hostError) {
        Prologue declared = new Prologue(source, null, Map.of());
        while (!lexer.at(Token.Kind.END)) {
            if (!declared.readDeclaration(lexer)) {
                Token token = lexer.next();
                if (token.start() >= start && token.text().equals(name) && !declared.knows(token)) {
                    return declared.undeclared(token);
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
        for (Edit edit : withCorrections()) {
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
