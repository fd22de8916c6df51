package io.github.rdf4jepp.internal.cli.input;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.console.Reasons;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.query.MalformedQueryException;

/** The text of a query or an update, decoded and with plain spaces, and where it came from. */
public final class QueryText {
    private static final String GAP = "(?:\\s++|#[^\\r\\n]*+)*+";
    private static final Pattern DECLARATION =
            Pattern.compile("(?i)~(?:BASE|PREFIX~([^\\s:#]*+):)~<([^>]*+)>".replace("~", GAP));
    private static final Pattern FIRST_WORD = Pattern.compile(GAP + "(\\p{Alpha}*+)");
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x1F&&[^\\t\\r\\n]]");
    private static final int CONTROL_PICTURES = 0x2400;
    private static final Set<String> UPDATE_WORDS =
            Set.of("INSERT", "DELETE", "WITH", "LOAD", "CLEAR", "CREATE", "DROP", "COPY", "MOVE", "ADD");

    private final String text;
    private final String label;
    private final String baseIri;
    private final Map<String, String> declaredPrefixes = new LinkedHashMap<>();
    private final boolean update;

    private QueryText(String raw, String label, Path base) {
        this.text = SpaceCleaner.cleanQuery(raw);
        this.label = label;
        this.baseIri = base.toAbsolutePath().normalize().toUri().toString();
        int body = 0;
        Matcher declaration = DECLARATION.matcher(text);
        while (declaration.region(body, text.length()).lookingAt()) {
            if (declaration.group(1) != null) {
                declaredPrefixes.put(declaration.group(1), declaration.group(2));
            }
            body = declaration.end();
        }
        Matcher word = FIRST_WORD.matcher(text).region(body, text.length());
        String keyword = word.lookingAt() ? word.group(1).toUpperCase(Locale.ROOT) : "";
        if (keyword.isEmpty() && word.end() == text.length()) {
            throw new CommandFailure(label + "the query is empty");
        }
        update = UPDATE_WORDS.contains(keyword);
    }

    /** A query given as an argument. Relative IRIs resolve against the working directory. */
    public static QueryText of(String text) {
        return new QueryText(text, "", Path.of(""));
    }

    /** The query in a file, against which relative IRIs resolve. */
    public static QueryText read(Path file) throws IOException {
        try (InputStream in = InputBytes.open(file)) {
            return read(in, file + ": ", file);
        }
    }

    /** The query on standard input. Relative IRIs resolve against the working directory. */
    public static QueryText read(InputStream standardInput) {
        return read(standardInput, "standard input: ", Path.of(""));
    }

    private static QueryText read(InputStream in, String label, Path base) {
        try (InputBytes source = new InputBytes(in, new Expansion(DataLoader.USUAL_MAX_EXPANSION, 0))) {
            StringWriter text = new StringWriter();
            source.text(block -> {}, null).transferTo(text);
            return new QueryText(text.toString(), label, base);
        } catch (BadInput | IOException e) {
            throw new CommandFailure(label + Reasons.of(e), e);
        }
    }

    /** The text as the user wrote it, position for position. */
    public String text() {
        return text;
    }

    /** What relative IRIs resolve against. */
    public String baseIri() {
        return baseIri;
    }

    /** Whether the first keyword after the prologue is that of an update. */
    public boolean isUpdate() {
        return update;
    }

    /** The prefixes that the prologue declares. */
    public Map<String, String> declaredPrefixes() {
        return declaredPrefixes;
    }

    /** The parser's refusal, with the name of the file. */
    public CommandFailure refused(MalformedQueryException refusal) {
        // The message quotes the query, where a pasted escape code would be unseen and would steer the terminal.
        String message = CONTROL.matcher(Reasons.of(refusal))
                .replaceAll(found ->
                        Character.toString(CONTROL_PICTURES + found.group().charAt(0)));
        return new CommandFailure(label + message, refusal);
    }
}
